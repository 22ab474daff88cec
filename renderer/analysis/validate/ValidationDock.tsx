import { FileOutput } from 'lucide-react'
import { useMemo } from 'react'
import { agreementChart } from '../../../common/charts/agreementChart'
import { errorByDistanceChart } from '../../../common/charts/errorByDistanceChart'
import { describeValidation, failuresOf } from '../../../common/data/describeValidation'
import { seriesOf, type ScoredMethod, type Validation } from '../../../common/data/Validation'
import { leaveOneOutTable, validationTable } from '../../../common/tables/validationTables'
import { Chart } from '../../charts/Chart'
import { TableView } from '../../charts/TableView'
import { goTo } from '../../shell/Screen'
import { Button } from '../../ui/Button'
import { Callout, Warnings } from '../../ui/Callout'
import { Dock, Section } from '../../ui/layout'
import { useT } from '../../useT'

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
    <Button kind="quiet" icon={FileOutput} onClick={() => goTo('export')}>
      {t('validate.toExport')}
    </Button>
  )
  const again = (
    <Button disabled={running} onClick={onRun}>
      {t('validate.runAgain')}
    </Button>
  )
  return (
    <Dock label={t('validate.blocks')}>
      <Section title={t('validate.blocks')} actions={toExport}>
        {stale && (
          <Callout level="warning" action={again}>
            {t('validate.stale')}
          </Callout>
        )}
        <p>{describeValidation(validation).map(t.of).join(' ')}</p>
        <TableView table={validationTable(validation)} />
        <Warnings of={failuresOf(validation)} />
      </Section>
      <Section title={t('validate.leaveOneOut')}>
        <TableView table={leaveOneOutTable(validation)} />
      </Section>
      {shown && (
        <>
          <Section title={t('validate.byDistance')}>
            <Chart of={errorByDistanceChart} data={validation} />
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
      estimates: [{ label: t(`validate.method.${method}`), rssi, series: seriesOf(method) }],
    }
  }, [measured, result, t])
  return (
    <Section title={t('validate.agreement')}>
      <Chart of={agreementChart} data={data} />
    </Section>
  )
}
