import { FileOutput } from 'lucide-react'
import { useMemo } from 'react'
import type { Outcomes } from '../../../common/bridge/experiments'
import { agreementChart } from '../../../common/charts/agreementChart'
import { notice } from '../../../common/messages/Notice'
import {
  scoredRegions,
  type ExperimentResult,
  type ScoredRegion,
} from '../../../common/results/ExperimentResult'
import { methodName } from '../../../common/results/methods'
import type { Experiment } from '../../../common/stored/experiments'
import { experimentIntervalTables, experimentTable } from '../../../common/tables/experimentTable'
import { cellText } from '../../../common/tables/Table'
import { useT } from '../../appearance'
import { Chart } from '../../charts/Chart'
import { TableSections } from '../../charts/TableView'
import { useSelection } from '../../exporting/ContentsList'
import { goTo } from '../../Screen'
import { Button } from '../../ui/Button'
import { Callout, Warnings } from '../../ui/Callout'
import { Dock, Section } from '../../ui/layout'
import { CurveSection } from './CurveSection'
import { ErrorMaps } from './ErrorMaps'
import { showErrors } from './experimentView'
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

/** The report's table, where a row can be chosen and a reason takes the place of the missing numbers. */
function ResultsTable({
  name,
  result,
  shown,
}: {
  name: string
  result: ExperimentResult
  shown: string | undefined
}) {
  const t = useT()
  const { title, columns, rows, note } = experimentTable(result, name)
  const numeric = columns.flatMap((column, index) =>
    column.decimals === undefined ? [] : [{ column, index }],
  )
  return (
    <>
      <div className="results-table">
        <table className="table" aria-label={t.of(title)}>
          <thead>
            <tr>
              {columns.slice(0, numeric.length + 1).map((column) => (
                <th key={column.id} scope="col">
                  {t.of(column.title).replace(' (', '\n(')}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {result.results.map(({ region, failure }, row) => (
              <tr key={region} aria-current={region === shown}>
                <th scope="row" title={region}>
                  <button
                    type="button"
                    className="ellipsis"
                    disabled={failure !== null}
                    onClick={() => showErrors(region)}
                  >
                    {region}
                  </button>
                </th>
                {numeric.slice(0, failure ? 1 : undefined).map(({ column, index }) => (
                  <td key={column.id} className={column.id}>
                    {cellText(rows[row]![index]!, column, t)}
                  </td>
                ))}
                {failure && (
                  <td className="text reason" colSpan={numeric.length - 1}>
                    {t.of(failure)}
                  </td>
                )}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {note && <p className="hint">{t.of(note)}</p>}
    </>
  )
}
