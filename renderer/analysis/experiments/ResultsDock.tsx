import { FileOutput } from 'lucide-react'
import { useMemo } from 'react'
import type { Outcomes } from '../../../common/bridge/experiments'
import { agreementChart } from '../../../common/charts/agreementChart'
import {
  scoredRegions,
  type ExperimentResult,
  type ScoredRegion,
} from '../../../common/results/ExperimentResult'
import { notice } from '../../../common/messages/Notice'
import { methodName } from '../../../common/results/methods'
import type { Experiment } from '../../../common/stored/experiments'
import { experimentIntervalTables } from '../../../common/tables/experimentTable'
import { Chart } from '../../charts/Chart'
import { TableSections } from '../../charts/TableView'
import { useSelection } from '../../exporting/ContentsList'
import { goTo } from '../../Screen'
import { Button } from '../../ui/Button'
import { Callout, Warnings } from '../../ui/Callout'
import { Dock, Section } from '../../ui/layout'
import { useT } from '../../appearance'
import { CurveSection } from './CurveSection'
import { ErrorMaps } from './ErrorMaps'
import { ResultsTable } from './ResultsTable'
import { runExperiment } from './RunBar'

interface ResultsDockProps {
  experiment: Experiment
  outcomes: Outcomes
  /** The region whose errors are on show. */
  row: ScoredRegion | undefined
}

export function ResultsDock({ experiment, outcomes, row }: ResultsDockProps) {
  const t = useT()
  const { value: result, stale, running } = outcomes.result
  if (!result) return null
  const title = t('experiments.results', { method: methodName(result.settings.method) })
  const toExport = (
    <Button kind="quiet" icon={FileOutput} onClick={() => showInExport(experiment)}>
      {t('experiments.toExport')}
    </Button>
  )
  const again = (
    <Button disabled={running} onClick={() => runExperiment(experiment.id)}>
      {t('experiments.runAgain')}
    </Button>
  )
  return (
    <Dock label={title}>
      {stale && (
        <div className="stale-note">
          <Callout level="warning" action={again}>
            {t('experiments.stale')}
          </Callout>
        </div>
      )}
      <Section title={title} actions={toExport}>
        <ResultsTable name={experiment.name} result={result} shown={row?.region} />
        {row?.summary.explanation && (
          <p className="hint">
            {t('experiments.aboutRegion', { name: row.region, text: row.summary.explanation })}
          </p>
        )}
        <Warnings
          of={row?.summary.warnings.map((text) =>
            notice('experiments.aboutRegion', { name: row.region, text }),
          )}
        />
      </Section>
      {row && <ErrorMaps result={result} shown={row.region} />}
      {row && <Agreement result={result} row={row} />}
      <CurveSection experiment={experiment} outcome={outcomes.curve} />
      <TableSections tables={experimentIntervalTables(result)} />
    </Dock>
  )
}

function showInExport({ id }: Experiment): void {
  useSelection.setState({ part: `experiment-${id}`, item: null })
  goTo('exporting')
}

function Agreement({ result, row }: { result: ExperimentResult; row: ScoredRegion }) {
  const t = useT()
  const data = useMemo(
    () => ({
      measured: result.evaluation.cells.rssi,
      estimates: [{ label: row.region, rssi: row.estimates, series: result.results.indexOf(row) }],
      others: scoredRegions(result).map((each) => each.estimates),
    }),
    [result, row],
  )
  return (
    <Section title={t('chart.agreement')}>
      <div className="agreement">
        <Chart of={agreementChart} data={data} />
      </div>
    </Section>
  )
}
