import type { Layer } from '@deck.gl/core'
import { TextLayer } from '@deck.gl/layers'
import type { Map as MapLibreMap } from 'maplibre-gl'
import { longitudeNear } from '../../../common/geo/LocalFrame'
import type { Bounds, Vertex } from '../../../common/geo/polygons'
import type { MapContent } from '../mapStore'
import {
  LABEL_KINDS,
  placeLabels,
  type LabelView,
  type MapLabel,
  type Pixel,
  type PlacedLabel,
} from '../placeLabels'
import { metresPerPixel } from '../useCamera'
import { FLAT, type Ink } from './ink'

/** These only help to find one's way, so they are lighter than the names of what is being studied. */
const QUIET_KINDS: MapLabel['kind'][] = ['building', 'ring']

/** The labels of all that is on the map, where they have room in the present view. They take any script. */
export function labelLayers(map: MapLibreMap, contents: MapContent[], ink: Ink): Layer[] {
  const placed = placeLabels(
    contents.flatMap(({ labels }) => labels ?? []),
    contents.flatMap(({ markers }) => markers ?? []),
    viewOf(map),
  )
  return [true, false].flatMap((quiet) => {
    const data = placed.filter(({ kind }) => QUIET_KINDS.includes(kind) === quiet)
    if (data.length === 0) return []
    return new TextLayer<PlacedLabel>({
      id: quiet ? 'quiet-labels' : 'labels',
      data,
      characterSet: 'auto',
      fontFamily: getComputedStyle(document.body).fontFamily,
      fontSettings: { fontSize: 24 },
      fontWeight: quiet ? 400 : 600,
      getSize: ({ kind }) => LABEL_KINDS[kind].fontSize,
      getColor: ink.line,
      getPixelOffset: ({ offset }) => offset,
      background: true,
      getBackgroundColor: [...ink.paper, quiet ? 185 : 225],
      backgroundPadding: quiet ? [3, 1] : [4, 2],
      backgroundBorderRadius: 3,
      parameters: { ...FLAT, cullMode: 'none' },
    })
  })
}

function viewOf(map: MapLibreMap): LabelView {
  const { x, y, width, height } = map.getContainer().getBoundingClientRect()
  const covered = Array.from(
    document.querySelectorAll('.map-corner > *, .map-overlay > *, .map-chooser'),
    (control): Bounds => {
      const { left, top, right, bottom } = control.getBoundingClientRect()
      return [left - x, top - y, right - x, bottom - y]
    },
  )
  const { lng } = map.getCenter()
  function pixelOf([lon, lat]: Vertex): Pixel {
    const point = map.project([longitudeNear(lon, lng), lat])
    return [point.x, point.y]
  }
  return { size: [width, height], pixelOf, pixelM: metresPerPixel(map), covered }
}
