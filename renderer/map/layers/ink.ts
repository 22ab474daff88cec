import { PathLayer, ScatterplotLayer, type PathLayerProps, type ScatterplotLayerProps } from '@deck.gl/layers'
import { rgb } from 'd3-color'
import { seriesLook, windowStyle } from '../../../common/charts/ChartStyle'
import type { Rgb } from '../../../common/colour/ColourScale'
import { useTheme } from '../../appearance'
import { useMapStore } from '../mapStore'

export interface Ink {
  theme: 'light' | 'dark'
  line: Rgb
  paper: Rgb
}

const ON_LIGHT: Ink = { theme: 'light', line: [26, 33, 43], paper: [255, 255, 255] }
const ON_DARK: Ink = { theme: 'dark', line: [230, 234, 240], paper: [18, 22, 28] }

/** Colours for outlines and labels that stand out on the basemap, or else on the theme's background. */
export function useInk(): Ink {
  const theme = useTheme()
  const basemapIsDark = useMapStore((state) => state.basemap?.dark)
  return (basemapIsDark ?? theme === 'dark') ? ON_DARK : ON_LIGHT
}

/** Dots of one size at any zoom, with a white rim. */
export function markerLayer<Place>(id: string, places: Place[], look: Partial<ScatterplotLayerProps<Place>>) {
  return new ScatterplotLayer<Place>({
    id,
    data: places,
    radiusUnits: 'pixels',
    lineWidthUnits: 'pixels',
    getRadius: 6.5,

    stroked: true,
    billboard: true,
    getLineColor: [255, 255, 255],
    getLineWidth: 2.2,
    parameters: FLAT,
    ...look,
  })
}

/** Lines of one width at any zoom. */
export function pathLayer<Line>(id: string, lines: Line[], look: Partial<PathLayerProps<Line>>) {
  return new PathLayer<Line>({
    id,
    data: lines,
    widthUnits: 'pixels',
    jointRounded: true,
    parameters: FLAT,
    ...look,
  })
}

/** For layers that lie on the ground: they are drawn in order, and never fight each other for depth. */
export const FLAT = { depthCompare: 'always', depthWriteEnabled: false } as const

/** The colour that a series has in the window's charts. Without one, it is the ink's. */
export function seriesColour(theme: Ink['theme'], series?: number): Rgb {
  const style = windowStyle(0, theme)
  const { r, g, b } = rgb(series === undefined ? style.ink : seriesLook(style, series).colour)
  return [r, g, b]
}
