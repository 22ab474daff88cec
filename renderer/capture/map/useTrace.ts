import { useMemo } from 'react'
import type { WalkTrace } from '../../../common/bridge/capture'
import { fitText } from '../../../common/charts/textWidth'
import { useT } from '../../appearance'
import { markerLayer, pathLayer, useInk } from '../../map/layers/ink'
import { useMapContent, type MapContent, type ReadoutRows } from '../../map/mapStore'
import type { MapLabel } from '../../map/placeLabels'

const WIDEST_NOTE_PIXELS = 200

/** Draws a walk's track, a ring wherever a beacon was lost, and its notes. */
export function useTrace(id: string, trace: WalkTrace | null | undefined): void {
  const t = useT()
  const ink = useInk()
  const content = useMemo((): MapContent | null => {
    if (!trace) return null
    const { lat, lon } = trace.losses
    const track = pathLayer<Float64Array>(`${id}-track`, trace.track, {
      getPath: (stretch) => stretch,
      positionFormat: 'XY',
      getWidth: 1.5,
      getColor: [...ink.line, 170],
    })
    const places = Array.from(lat, (each, row) => ({ position: [lon[row]!, each] }))
    const losses = markerLayer(`${id}-losses`, places, {
      billboard: false,
      getRadius: 3.5,
      getFillColor: [255, 255, 255],

      getLineColor: [200, 20, 20],
      getLineWidth: 1.5,
      pickable: true,
    })
    const labels = trace.notes.flatMap(({ position, text }): MapLabel[] =>
      position
        ? [{ kind: 'place', places: [[position.lon, position.lat]], text: fitText(text, WIDEST_NOTE_PIXELS) }]
        : [],
    )
    return {
      level: 'features',
      layers: [track, losses],
      labels,
      describe: (_, picked): ReadoutRows => (picked ? [[t('capture.beacon'), t('capture.lostHere')]] : []),
    }
  }, [id, trace, ink, t])
  useMapContent(content)
}
