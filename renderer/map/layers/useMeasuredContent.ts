import { ColumnLayer, ScatterplotLayer } from '@deck.gl/layers'
import { useMemo } from 'react'
import { paint, type ColourScale } from '../../../common/colour/ColourScale'
import { formatNumber } from '../../../common/format'
import { LocalFrame, longitudeNear } from '../../../common/geo/LocalFrame'
import type { ViewSettings } from '../../../common/stored/view'
import { rangeOf } from '../../../common/data/rangeOf'
import { useTopic } from '../../bridge/workbench'
import { useT } from '../../useT'
import type { MapContent, Readout } from '../mapStore'
import { FLAT } from './gridLayer'

/** The tallest column, as a share of the survey's width. */
const COLUMN_HEIGHT = 0.16

function packed(count: number, lonLatOf: (index: number) => [number, number]): Float64Array {
  const positions = new Float64Array(count * 2)
  for (let index = 0; index < count; index++) positions.set(lonLatOf(index), index * 2)
  return positions
}

/** Binary attributes go to the GPU as they are, which keeps a million points quick. */
function coloured(positions: Float64Array, rssi: Float64Array, scale: ColourScale) {
  return {
    length: rssi.length,
    attributes: {
      getPosition: { value: positions, size: 2 },
      getFillColor: { value: paint(rssi, scale), size: 4, normalized: true },
    },
  }
}

export function usePacketContent(shown: boolean, dbm: ColourScale): MapContent | null {
  const t = useT()
  const packets = useTopic('packets')
  return useMemo(() => {
    if (!shown || !packets?.total) return null
    const { lat, lon, rssi } = packets
    const positions = packed(rssi.length, (index) => [longitudeNear(lon[index]!, lon[0]!), lat[index]!])
    const layer = new ScatterplotLayer({
      id: 'packets',
      data: coloured(positions, rssi, dbm),
      radiusUnits: 'pixels',
      getRadius: rssi.length > 50_000 ? 1.5 : 2.5,
      pickable: true,
      parameters: FLAT,
    })
    return {
      level: 'measurements',
      layers: [layer],
      legend: { title: t('map.legend.rssi'), scale: dbm },
      describe: (_, picked): Readout =>
        picked ? [[t('map.readout.packet'), `${formatNumber(rssi[picked.index], 1)} dBm`]] : [],
    }
  }, [shown, packets, dbm, t])
}

/** Over a surface, flat cells shrink to outlined dots so that the estimate between them shows. */
export function useCellContent(
  style: ViewSettings['cells'],
  overSurface: boolean,
  dbm: ColourScale,
): MapContent | null {
  const t = useT()
  const cells = useTopic('cells')
  return useMemo(() => {
    if (style === 'none' || !cells?.rssi.length) return null
    const { east, north, rssi, sizeM } = cells
    const dots = style === 'flat' && overSurface
    const frame = new LocalFrame(cells.station)
    const place = (metres: number) => (dots ? metres : (Math.floor(metres / sizeM) + 0.5) * sizeM)
    const positions = packed(rssi.length, (cell) => frame.toLonLat(place(east[cell]!), place(north[cell]!)))
    const data = coloured(positions, rssi, dbm)
    const widthM = Math.max(10 * sizeM, ...[rangeOf(east), rangeOf(north)].map(([low, high]) => high - low))
    const strength = (cell: number) =>
      Math.min(1, Math.max(0.02, (rssi[cell]! - dbm.low) / (dbm.high - dbm.low)))

    const layer = dots
      ? new ScatterplotLayer({
          id: 'cell-dots',
          data,
          getRadius: sizeM * 0.24,
          radiusMinPixels: 1,
          radiusMaxPixels: 9,
          stroked: true,
          getLineColor: [255, 255, 255, 170],
          getLineWidth: sizeM * 0.07,
          lineWidthMaxPixels: 1.2,
          pickable: true,
          parameters: FLAT,
        })
      : new ColumnLayer({
          id: `cell-${style}`,
          data,
          diskResolution: 4,
          angle: 45,
          radius: sizeM * Math.SQRT1_2,
          coverage: style === 'columns' ? 0.8 : 0.94,
          extruded: style === 'columns',
          flatShading: true,
          material: { ambient: 0.6, diffuse: 0.5, shininess: 1, specularColor: [0, 0, 0] },
          getElevation: (_: unknown, { index }: { index: number }) =>
            COLUMN_HEIGHT * widthM * strength(index),
          pickable: true,
          parameters: style === 'columns' ? {} : FLAT,
        })
    return {
      level: 'measurements',
      layers: [layer],
      legend: { title: t('map.legend.rssi'), scale: dbm },
      describe: (_, picked): Readout => {
        if (!picked) return []
        const label = t('map.readout.cell', { packets: cells.packets[picked.index]! })
        return [[label, `${formatNumber(rssi[picked.index], 1)} dBm`]]
      },
    }
  }, [style, overSurface, cells, dbm, t])
}
