import { ScatterplotLayer } from '@deck.gl/layers'
import { useEffect, useMemo } from 'react'
import type { ColourScale } from '../../common/colour/ColourScale'
import { formatNumber } from '../../common/format'
import { longitudeNear } from '../../common/geo/LocalFrame'
import { toLocal } from '../../common/geo/Points'
import { notice } from '../../common/messages/Notice'
import { selectRows, thinnedRows } from '../../common/survey/Packets'
import { useT } from '../appearance'
import { call, useConnected, useTopic } from '../bridge/workbench'
import { useStationScreen } from '../Screen'
import { useZoomToNewSurveys } from './camera'
import { colouredPoints } from './layers/cellsLayer'
import { FLAT } from './layers/ink'
import { useRingContent, useStationContent } from './layers/useStationContent'
import { useMapContent, useMapStore, type MapContent, type ReadoutRows } from './mapStore'
import { useDescribedMap, useLayerMap, useShownLayer, type DrawnMap } from './useDescribedMap'
import { useRssiScale, useView } from './useRssiScale'

/** Draws the open project on the map, in every workspace. */
export function ProjectLayers() {
  const view = useView()
  const dbm = useRssiScale()
  const hasCells = Boolean(useTopic('cells')?.rssi.length)
  const fieldHidden = useMapStore(({ content }) => Object.values(content).some(({ hides }) => hides))
  const dataHidden = useMapStore(({ content }) =>
    Object.values(content).some(({ hides }) => hides === 'data'),
  )

  const { name = null, ofNetwork, hidesCells } = useShownLayer() ?? {}
  const layer = useLayerMap(fieldHidden || name === 'measured' ? null : name)
  useDescribedMap(layer, { level: 'field' })

  useMeasuredPlaces(Boolean(ofNetwork && layer) && !dataHidden && view.cells !== 'none')

  const showsCells = !dataHidden && !ofNetwork && view.cells !== 'none' && !(layer && hidesCells)
  const flat = layer || fieldHidden ? 'dots' : 'squares'
  useDescribedMap(useLayerMap(showsCells && hasCells ? 'measured' : null), {
    level: 'measurements',
    cells: view.cells === 'columns' ? 'columns' : flat,
  })
  // Until there are cells, the packets are all there is to see.
  useMapContent(usePacketContent(!dataHidden && (view.packets || !(ofNetwork ? layer : hasCells)), dbm))
  useMapContent(useRingContent())
  useMapContent(useStationContent())
  useZoomToNewSurveys()
  useWatch()
  return null
}

const MOST_PLACES = 8000

/** Where any station heard a packet, as dots with no colour to be mistaken for a layer's. */
function useMeasuredPlaces(shown: boolean): void {
  const packets = useTopic('packets')
  const map = useMemo((): DrawnMap | null => {
    if (!shown || !packets?.total) return null
    const { lat, lon } = packets
    const origin = { lat: lat[0]!, lon: lon[0]! }
    const at = toLocal(selectRows({ lat, lon }, thinnedRows(lat.length, MOST_PLACES)), origin)
    return { origin, marks: [{ kind: 'points', at, faint: true }] }
  }, [shown, packets])
  useDescribedMap(map, { level: 'measurements' })
}

/** Tells the workbench whose maps are wanted. Of several windows, the one in use has its way. */
function useWatch(): void {
  const alone = useStationScreen()
  const connected = useConnected()
  useEffect(() => {
    if (!connected) return undefined
    // A lost connection has its own warning, and this is sent again when it is back.
    const tell = () => void call('network.watch', { alone }).catch(() => {})
    tell()
    window.addEventListener('focus', tell)
    return () => window.removeEventListener('focus', tell)
  }, [alone, connected])
}

function usePacketContent(shown: boolean, dbm: ColourScale): MapContent | null {
  const t = useT()
  const packets = useTopic('packets')
  return useMemo(() => {
    if (!shown || !packets?.total) return null
    const { lat, lon, rssi } = packets
    const layer = new ScatterplotLayer({
      id: 'packets',
      data: colouredPoints(rssi, dbm, (index) => [longitudeNear(lon[index]!, lon[0]!), lat[index]!]),
      radiusUnits: 'pixels',
      getRadius: rssi.length > 50_000 ? 1.5 : 2.5,
      pickable: true,
      parameters: FLAT,
    })
    return {
      level: 'measurements',
      layers: [layer],
      legend: { title: notice('figure.measuredRssi'), scale: dbm },
      describe: (_, picked): ReadoutRows =>
        picked
          ? [[t('map.readout.packet'), `${formatNumber(rssi[picked.index], 1)}  ${t('level.unit')}`]]
          : [],
    }
  }, [shown, packets, dbm, t])
}
