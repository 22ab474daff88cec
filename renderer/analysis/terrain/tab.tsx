import { FilePlus2, Mountain } from 'lucide-react'
import { useMemo, useState } from 'react'
import type { LatLon } from '../../../common/geo/LatLon'
import { useT } from '../../appearance'
import { useManifest, useStation, useTopic, useTopics } from '../../bridge/workbench'
import { chooseSurveyFiles } from '../../importing/draftActions'
import { useMapContent, useMapTool } from '../../map/mapStore'
import type { Screen } from '../../Screen'
import { Button } from '../../ui/Button'
import { Section, SidePanel } from '../../ui/layout'
import { StationSelect } from '../overview/StationSection'
import { GroundSection } from './GroundSection'
import { NewStationSection } from './NewStationSection'
import { ProfileDock } from './ProfileDock'
import { ProposalSection } from './ProposalSection'
import { ReliefLayer } from './ReliefLayer'

function TerrainTab() {
  const t = useT()
  const placement = useManifest('placement')
  const surveyed = Boolean(useManifest('surveys')?.length)
  const station = useStation()
  const hasSites = Boolean(useManifest('planning')?.sites.length)
  const folder = useTopic('project')?.folder
  const [clicked, setClicked] = useState<{ place: LatLon; folder?: string } | null>(null)
  const place = station && clicked?.folder === folder && clicked?.place
  useMapTool(station && { onClick: (each) => setClicked({ place: each, folder }) })
  if (!placement) return null
  return (
    <>
      <SidePanel label={t('terrain.tab')}>
        <GroundSection placement={placement} />
        {station && (
          <Section title={t('path.title')}>
            <StationSelect />
            <p className="hint">{t('path.hint')}</p>
          </Section>
        )}
        <NewStationSection placement={placement} surveyed={surveyed} />
        {(station || hasSites) && <ProposalSection placement={placement} surveyed={surveyed} />}
        {!surveyed && (
          <div className="section">
            <Button icon={FilePlus2} onClick={chooseSurveyFiles}>
              {t('shell.openSurvey')}
            </Button>
          </div>
        )}
      </SidePanel>
      {place && <ProfileDock place={place} onClose={() => setClicked(null)} />}
    </>
  )
}

/** A map from physics alone says so in every workspace, and in a picture that is saved of it. */
function TerrainLayers() {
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

export const tab: Screen = {
  id: 'terrain',
  order: 6.5,
  title: 'terrain.tab',
  icon: Mountain,
  View: TerrainTab,
  ofNetwork: true,
  Always: TerrainLayers,
}
