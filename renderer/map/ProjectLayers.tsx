import { useTopic } from '../bridge/workbench'
import { useZoomToNewSurveys } from './camera'
import { useHeatmapContent, useSurfaceContent } from './layers/useFieldContent'
import { useCellContent, usePacketContent } from './layers/useMeasuredContent'
import { useRingContent, useStationContent } from './layers/useStationContent'
import { useMapContent, useMapStore } from './mapStore'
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

  const surface = useSurfaceContent(view, dbm)
  const heatmap = useHeatmapContent(view, dbm)
  const field = surface ?? heatmap
  useMapContent(fieldHidden ? null : field)
  useMapContent(useCellContent(dataHidden ? 'none' : view.cells, field !== null || fieldHidden, dbm))
  // Until there are cells, the packets are all there is to see.
  useMapContent(usePacketContent(!dataHidden && (view.packets || !hasCells), dbm))
  const guides = useRingContent()
  useMapContent(guides && guides.rings)
  useMapContent(guides && guides.labels)
  useMapContent(useStationContent())
  useZoomToNewSurveys()
  return null
}
