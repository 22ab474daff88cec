import { Building2, Play } from 'lucide-react'
import { wallChart } from '../../../common/charts/wallChart'
import {
  HIDDEN_DEPTH_M,
  OBSERVED_DEPTH_M,
  type BuildingResults,
} from '../../../common/results/BuildingResults'
import { buildingsTable } from '../../../common/tables/buildingTables'
import { useManifest } from '../../bridge/workbench'
import { call, useTopic } from '../../bridge/workbench'
import { Chart } from '../../charts/Chart'
import { TableView } from '../../charts/TableView'
import type { Screen } from '../../Screen'
import { Button } from '../../ui/Button'
import { Callout } from '../../ui/Callout'
import { Dock, Section, SidePanel } from '../../ui/layout'
import { useT } from '../../appearance'
import { BuildingLayers } from './BuildingLayers'
import { FootprintSections } from './FootprintSections'

function Buildings() {
  const t = useT()
  const planning = useManifest('planning')
  const run = useTopic('buildings')
  if (!planning) return null
  return (
    <>
      <SidePanel label={t('figure.buildings')}>
        <FootprintSections planning={planning} />
        <Section title={t('buildings.experiment')}>
          <p className="hint">
            {t('buildings.method', { hidden: HIDDEN_DEPTH_M, observed: OBSERVED_DEPTH_M })}
          </p>
          <Button
            kind="primary"
            icon={Play}
            disabled={planning.buildings.length === 0 || run?.running}
            onClick={() => call('buildings.run')}
          >
            {t('buildings.run')}
          </Button>
        </Section>
      </SidePanel>
      {run?.value && <Results results={run.value} stale={run.stale} />}
    </>
  )
}

function Results({ results, stale }: { results: BuildingResults; stale: boolean }) {
  const t = useT()
  return (
    <Dock label={t('buildings.results')}>
      <Section title={t('buildings.experiment')}>
        {stale && <Callout level="warning">{t('buildings.stale')}</Callout>}
        <TableView table={buildingsTable(results, false)} />
      </Section>
      {results.byWall.length > 0 && (
        <Section title={t('buildings.byWall')}>
          <Chart of={wallChart} data={results.byWall} />
          <p className="hint">{t('buildings.byWallNote')}</p>
        </Section>
      )}
    </Dock>
  )
}

export const tab: Screen = {
  id: 'buildings',
  order: 5,
  title: 'figure.buildings',
  icon: Building2,
  View: Buildings,
  Always: BuildingLayers,
}
