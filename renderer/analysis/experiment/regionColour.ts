import { rgb } from 'd3-color'
import { windowStyle } from '../../../common/charts/ChartStyle'
import { seriesLook } from '../../../common/charts/seriesLook'
import type { Rgb } from '../../../common/colour/ColourScale'
import { observationRegions } from '../../../common/data/regions'
import type { Region } from '../../../common/stored/experiments'

/** An observation region has the colour of its series in the charts. The evaluation area is in ink. */
export function regionColour(name: string, regions: Region[], theme: 'light' | 'dark'): Rgb {
  const style = windowStyle(0, theme)
  const series = observationRegions(regions).findIndex((region) => region.name === name)
  const { r, g, b } = rgb(series < 0 ? style.ink : seriesLook(style, series).colour)
  return [r, g, b]
}
