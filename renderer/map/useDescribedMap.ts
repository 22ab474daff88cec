import { useId, useMemo } from 'react'
import { useShallow } from 'zustand/react/shallow'
import type { SymbolName } from '../../common/charts/ChartStyle'
import type { Scale } from '../../common/colour/ColourScale'
import { PERCENT_SCALE } from '../../common/colour/scales'
import { LocalFrame } from '../../common/geo/LocalFrame'
import { verticesOf } from '../../common/geo/Points'
import type { Vertex } from '../../common/geo/polygons'
import { nameAt, type MapDescription } from '../../common/map/MapDescription'
import type { MapLayer } from '../../common/map/MapLayer'
import { MAP_LAYERS, shownLayer, type LayerName } from '../../common/map/mapLayers'
import { placeMarks, type NamedPlace } from '../../common/map/placeMaps'
import type { LiveResults } from '../../common/results/ResultValues'
import { useT } from '../appearance'
import { useTopic, useTopics } from '../bridge/workbench'
import { deckLayers, readMark } from './deckLayers'
import type { CellStyle } from './layers/cellsLayer'
import { useInk } from './layers/ink'
import { useMapContent, type MapContent, type ReadoutRows } from './mapStore'
import type { MapLabel } from './placeLabels'
import { useView } from './useRssiScale'

type Look = Pick<MapContent, 'level' | 'hides'> & { cells?: CellStyle }
export type DrawnMap = Pick<MapDescription, 'origin' | 'marks' | 'legend' | 'namedReadouts'>

/** Draws a map's description while the calling component is mounted. Memoise it. */
export function useDescribedMap(map: DrawnMap | null | undefined, { level, hides, cells }: Look = {}): void {
  const id = useId()
  const t = useT()
  const ink = useInk()
  const { opacity } = useView()
  const content = useMemo((): MapContent | null => {
    if (!map) return null
    const frame = new LocalFrame(map.origin)
    const scale: Scale = map.legend?.scale ?? PERCENT_SCALE
    const lonLat = (vertex: Vertex) => frame.toLonLat(...vertex)
    const marks = map.marks.filter(({ printOnly }) => !printOnly)
    const drawn = marks.map((mark, index) => ({
      mark,
      layers: deckLayers(`${id}-${index}-${mark.kind}`, mark, { frame, scale, ink, opacity, cells }),
    }))
    const labels = marks.flatMap((mark) =>
      mark.kind === 'labels'
        ? mark.labels.map(({ text, at }): MapLabel => ({
            kind: mark.beside ? 'place' : 'area',
            text: t.of(text),
            places: [lonLat(at)],
          }))
        : [],
    )
    const markers = marks.flatMap((mark) =>
      mark.kind === 'points' && mark.symbol ? verticesOf(mark.at).map(lonLat) : [],
    )

    const describe: MapContent['describe'] = ({ lat, lon }, picked) => {
      const at = frame.toLocal(lat, lon)
      const names = (map.namedReadouts ?? []).flatMap((readout): ReadoutRows => {
        const name = nameAt(readout, at)
        return name === undefined ? [] : [[t.of(readout.label), t.of(name)]]
      })
      const values = drawn.flatMap(({ mark, layers }) =>
        readMark(mark, at, picked && layers[0]?.id === picked.layer?.id ? picked.index : null, t),
      )
      return [...names, ...values]
    }
    return {
      level,
      hides,
      layers: drawn.flatMap(({ layers }) => layers),
      labels,
      markers,
      legend: map.legend,
      describe,
    }
  }, [map, id, level, hides, cells, ink, t, opacity])
  useMapContent(content)
}

/** The layer that the map shows, with its name. */
export function useShownLayer(): (MapLayer & { name: LayerName }) | null {
  const view = useView()
  const settings = useTopic('mapSettings')
  if (!settings) return null
  const name = shownLayer(view, settings)
  return { ...MAP_LAYERS[name], name }
}

/** A layer's map, once the results that it needs have arrived. */
export function useLayerMap(name: LayerName | null): MapDescription | null {
  const layer = name && MAP_LAYERS[name]
  const settings = useTopic('mapSettings')
  const results = useTopics(
    useShallow((topics) => Object.fromEntries(layer?.needs.map((need) => [need, topics[need]]) ?? [])),
  )
  return useMemo(() => {
    const ready = layer && settings && Object.values(results).every(Boolean)
    return ready ? layer.draw(results as unknown as LiveResults, settings) : null
  }, [layer, results, settings])
}

/** Markers in the colour of a series, or else in ink, with any names beside them. `places` must be memoised. */
export function usePlaceMarkers(
  places: NamedPlace[] | undefined,
  series?: number,
  symbol: SymbolName = 'diamond',
): void {
  const map = useMemo(
    () =>
      places?.[0] && {
        origin: places[0],
        marks: placeMarks(places, places[0], '').map((mark) => ({ ...mark, series, symbol })),
      },
    [places, series, symbol],
  )
  useDescribedMap(map, { level: 'markers' })
}
