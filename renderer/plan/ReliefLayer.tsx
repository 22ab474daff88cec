import { useMemo } from 'react'
import { formatNumber } from '../../common/format'
import { sampleGrid } from '../../common/geo/Grid'
import { LocalFrame } from '../../common/geo/LocalFrame'
import { knownHeightsM, shadeRelief } from '../../common/map/terrainMaps'
import { useT } from '../appearance'
import { useManifest, useTopic, useTopics } from '../bridge/workbench'
import { gridLayer } from '../map/layers/gridLayer'
import { useMapContent, type MapContent, type ReadoutRows } from '../map/mapStore'

/** The project's ground, shaded over whatever the map shows. */
function ReliefLayer() {
  const t = useT()
  const relief = useTopic('relief')
  const credits = useManifest('terrain')?.credits
  const shown = useManifest('placement')?.showRelief
  const content = useMemo((): MapContent | null => {
    if (!relief) return null
    // The estimate rests on the terrain even where the relief is not drawn.
    if (!shown) return { layers: [], credits }
    const frame = new LocalFrame(relief.grid.origin)
    const heightsM = knownHeightsM(relief)
    return {
      level: 'guides',
      layers: [gridLayer('relief', relief.grid, shadeRelief(relief))],
      relief,
      credits,
      describe({ lat, lon }): ReadoutRows {
        const heightM = sampleGrid(relief.grid, heightsM, ...frame.toLocal(lat, lon))
        return heightM === null ? [] : [[t('terrain.ground'), `${formatNumber(heightM)} m`]]
      },
    }
  }, [relief, credits, shown, t])
  useMapContent(content)
  return null
}

/** A map from physics alone says so in every workspace, and in a picture that is saved of it. */
export function TerrainLayers() {
  const t = useT()
  const uncalibrated = useTopics(({ network, surface, study }) =>
    network ? !network.calibrated : Boolean(surface && study?.stations.every(({ packets }) => packets === 0)),
  )
  useMapContent(
    useMemo(
      () => (uncalibrated ? { layers: [], credits: [t('placement.mapUncalibrated')] } : null),
      [uncalibrated, t],
    ),
  )
  return <ReliefLayer />
}
