import { Download, FileOutput } from 'lucide-react'
import { useMemo } from 'react'
import { agreementChart } from '../../../common/charts/agreementChart'
import { errorByDistanceChart, errorCdfChart } from '../../../common/charts/validationCharts'
import { methodName, paragraphOf, seriesOf } from '../../../common/results/methods'
import {
  describeValidation,
  failuresOf,
  type ScoredMethod,
  type Validation,
} from '../../../common/results/Validation'
import {
  differenceTables,
  hiddenCellsTable,
  leaveOneOutTable,
  taskTables,
  validationTable,
} from '../../../common/tables/validationTables'
import { csvRows } from '../../../common/tables/tableCsv'
import { useT } from '../../appearance'
import { saveFile } from '../../bridge/files'
import { Chart } from '../../charts/Chart'
import { TableSections, TableView } from '../../charts/TableView'
import { goTo } from '../../Screen'
import { Button } from '../../ui/Button'
import { Callout, Warnings } from '../../ui/Callout'
import { Dock, Section } from '../../ui/layout'

interface ValidationDockProps {
  validation: Validation
  /** The method whose errors are on the map. */
  shown: ScoredMethod | undefined
  stale: boolean
  running: boolean
  onRun: () => Promise<void>
}

export function ValidationDock({ validation, shown, stale, running, onRun }: ValidationDockProps) {
  const t = useT()
  const toExport = (
    <Button kind="quiet" icon={FileOutput} onClick={() => goTo('exporting')}>
      {t('shell.exporting')}
    </Button>
  )
  const saveCells = () =>
    saveFile({
      name: 'hidden-cells.csv',
      bytes: new TextEncoder().encode(csvRows(hiddenCellsTable(validation), t)),
    })
  const again = (
    <Button disabled={running} onClick={onRun}>
      {t('experiments.runAgain')}
    </Button>
  )
  return (
    <Dock label={t('validation.blocks')}>
      <Section title={t('validation.blocks')} actions={toExport}>
        {stale && (
          <Callout level="warning" action={again}>
            {t('validation.stale')}
          </Callout>
        )}
        <p>{t.of(paragraphOf(describeValidation(validation)))}</p>
        <TableView table={validationTable(validation)} />
        <Warnings of={failuresOf(validation)} />
        <Button icon={Download} onClick={saveCells}>
          {t('validation.saveCells')}
        </Button>
      </Section>
      <TableSections
        tables={[...differenceTables(validation), ...taskTables(validation), leaveOneOutTable(validation)]}
      />
      {shown && (
        <>
          <Section title={t('validation.byDistance')}>
            <Chart of={errorByDistanceChart} data={validation} />
          </Section>
          <Section title={t('errorCdf.title')}>
            <Chart of={errorCdfChart} data={validation} />
          </Section>
          <Agreement measured={validation.cells.rssi} result={shown} />
        </>
      )}
    </Dock>
  )
}

function Agreement({ measured, result }: { measured: Float64Array; result: ScoredMethod }) {
  const t = useT()
  const data = useMemo(() => {
    const { method, estimates: rssi } = result
    return {
      measured,
      estimates: [{ label: t.of(methodName(method)), rssi, series: seriesOf(method) }],
    }
  }, [measured, result, t])
  return (
    <Section title={t('validation.agreement')}>
      <Chart of={agreementChart} data={data} />
    </Section>
  )
}
