import { TextLayer } from '@deck.gl/layers'
import { LineLayer } from '@deck.gl/layers'
import { useEffect, useMemo, useRef, useState } from 'react'
import type { LatLon, Positions } from '../../../common/geo/LatLon'
import type { Ring, Vertex } from '../../../common/geo/polygons'
import type { Probe, WeightedCell } from '../../../common/results/Probe'
import { useAnswer } from '../../bridge/useAnswer'
import { call, useManifest, useStation, useTopic } from '../../bridge/workbench'
import { FLAT, markerLayer, pathLayer } from '../../map/layers/ink'
import { useMapContent, useMapTool, type MapContent } from '../../map/mapStore'
import { PacketSection } from './PacketSection'
import { PointSection } from './PointSection'

/** In no colour ramp, so that it shows on every surface. */
const MARK = [255, 45, 149] as const
const WHITE = [255, 255, 255] as const

/** The chosen point and its cell, with a line to each cell that weighs in its estimate, as thick as its weight. */
function useProbeContent(place: LatLon | null, probe: Probe | undefined, square: Ring | undefined) {
  return useMemo((): MapContent | null => {
    if (!place) return null
    const point: Vertex = [place.lon, place.lat]
    const cells = probe?.cells ?? []
    const dot = { billboard: false, getLineWidth: 1.5 }
    return {
      level: 'markers',
      layers: [
        pathLayer('probe-square', square ? [{ path: square }] : [], { getColor: WHITE, getWidth: 1.5 }),
        new LineLayer<WeightedCell>({
          id: 'probe-weights',
          data: cells,
          getSourcePosition: point,
          getTargetPosition: ({ position }) => position,
          getColor: MARK,
          getWidth: ({ weight }) => 1 + 8 * Math.min(1, Math.abs(weight)),
          parameters: FLAT,
        }),
        markerLayer('probe-cells', cells, {
          ...dot,
          getRadius: 3.5,
          getFillColor: WHITE,
          getLineColor: MARK,
        }),
        markerLayer('probe-point', [{ position: point }], { ...dot, getRadius: 5, getFillColor: MARK }),
      ],
    }
  }, [place, probe, square])
}

/** What a click on the map finds. The packets need no model, so a bad one can be excluded when the fit fails. */
export function PointInspector({ hasModel }: { hasModel: boolean }) {
  const [place, setPlace] = useState<LatLon | null>(null)
  const top = useRef<HTMLDivElement>(null)
  const station = useStation()
  const cellM = useManifest('model')?.cellM
  const modelVersion = useModelVersion()
  const packetsVersion = JSON.stringify([useTopic('study')?.surveys, useManifest('surveys')])

  const probe = useAnswer(place && hasModel ? 'probe' : null, JSON.stringify([place, modelVersion]), () =>
    call('inspection.probe', place!),
  )
  const cell = useAnswer(
    place && station && 'cell',
    JSON.stringify([place, station, cellM, packetsVersion]),
    () => call('inspection.cell', place!),
  )
  const excluded = useAnswer('excluded', packetsVersion, () => call('inspection.excluded'))

  useMapTool({ onClick: setPlace })
  useMapContent(useProbeContent(place, probe.busy ? undefined : probe.value, cell.value?.outline))
  useMapContent(useExcludedContent(excluded.value))
  const [hasProbe, hasCell] = [Boolean(probe.value), Boolean(cell.value)]
  useEffect(() => {
    if (place && (hasProbe || hasCell)) top.current?.scrollIntoView({ block: 'start' })
  }, [place, hasProbe, hasCell])
  return (
    <div ref={top}>
      <PointSection place={place} probe={probe} onPlace={setPlace} />
      {cell.value && <PacketSection packets={cell.value.packets} />}
    </div>
  )
}

/** Changes when the model does, and not each time the same model is published. */
export function useModelVersion(): string {
  const model = useTopic('model')
  return JSON.stringify([model && 'summary' in model ? model.summary : model, useManifest('model')])
}

/** A cross on each packet that was excluded by hand, so that it can be found again. */
function useExcludedContent(excluded: Positions | undefined) {
  return useMemo((): MapContent | null => {
    if (!excluded?.lat.length) return null
    const crosses = new TextLayer<Vertex>({
      id: 'excluded-packets',
      data: Array.from(excluded.lat, (lat, row): Vertex => [excluded.lon[row]!, lat]),
      characterSet: '×',
      fontFamily: 'sans-serif',
      fontWeight: 700,
      getText: () => '×',
      getPosition: (position) => position,
      getSize: 18,
      getColor: MARK,
      parameters: { ...FLAT, cullMode: 'none' },
    })
    return { layers: [crosses] }
  }, [excluded])
}
