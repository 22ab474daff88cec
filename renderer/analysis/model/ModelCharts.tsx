import { useMemo } from 'react'
import { cloudChart } from '../../../common/charts/cloudChart'
import { modelsChart } from '../../../common/charts/modelsChart'
import { pathLossChart } from '../../../common/charts/pathLossChart'
import {
  directionsChart,
  fittedVariogramOf,
  hasDirections,
  variogramChart,
} from '../../../common/charts/variogramChart'
import { formatNumber } from '../../../common/format'
import type { Inspection } from '../../../common/results/Inspection'
import { practicalRangeM } from '../../../common/results/variogram'
import { useT } from '../../appearance'
import { Chart } from '../../charts/Chart'
import { DataTable } from '../../charts/TableView'
import { Button } from '../../ui/Button'
import { Warnings } from '../../ui/Callout'
import { Section } from '../../ui/layout'
import { setVariogram, type VariogramChoice } from '../modelSettings'

interface ModelChartsProps {
  inspection: Inspection
  /** The model whose own fit the map shows, if any. */
  inUse: VariogramChoice | null
}

export function ModelCharts({ inspection, inUse }: ModelChartsProps) {
  const t = useT()
  const { summary, fits } = inspection
  const data = useMemo(() => chartData(inspection), [inspection])
  return (
    <>
      <Section title={t('chart.fitted')}>
        <Chart of={variogramChart} data={data.fitted} />
        {summary.method === 'auto' && <p className="hint">{t('chart.expectedCaption')}</p>}
        {summary.explanation && <p className="hint">{t.of(summary.explanation)}</p>}
        <Warnings of={summary.warnings} />
      </Section>
      {hasDirections(inspection) && (
        <Section title={t('chart.directions')}>
          <Chart of={directionsChart} data={inspection.byDirection} />
          <p className="hint">{t('chart.directionsCaption')}</p>
        </Section>
      )}
      <Section title={t('chart.pathLoss')}>
        <Chart of={pathLossChart} data={data.pathLoss} />
      </Section>
      <Section title={t('chart.cloud')}>
        <Chart of={cloudChart} data={data.cloud} />
      </Section>
      {fits.length > 0 && (
        <Section title={t('chart.compared')}>
          <Chart of={modelsChart} data={data.compared} />
          <FitsTable inspection={inspection} inUse={inUse} />
          <p className="hint">{t('inspection.misfitHint')}</p>
        </Section>
      )}
    </>
  )
}

function chartData(inspection: Inspection) {
  const { summary, cells, cloud, fits } = inspection
  const { trend, variogram } = summary
  const { bins } = variogram
  return {
    fitted: { ...fittedVariogramOf(inspection), counts: true },
    pathLoss: { cells, trend },
    cloud: { cloud, bins },
    compared: { bins, variograms: fits.map((fit) => fit.variogram) },
  }
}

function FitsTable({ inspection: { fits }, inUse }: ModelChartsProps) {
  const t = useT()
  const head = [
    t('inspection.model'),
    t('inspection.misfit'),
    `${t('map.nugget')} (dB²)`,
    `${t('report.practicalRange')} (m)`,
  ]
  return (
    <DataTable className="fits" label={t('chart.compared')} head={head}>
      {fits
        .toSorted((a, b) => a.misfit - b.misfit)
        .map(({ variogram, misfit }) => (
          <tr key={variogram.model}>
            <th scope="row">
              <Button aria-pressed={variogram.model === inUse} onClick={() => setVariogram(variogram.model)}>
                {t(`chart.model.${variogram.model}`)}
              </Button>
            </th>
            <td>{formatNumber(misfit, 2)}</td>
            <td>{formatNumber(variogram.nugget, 1)}</td>
            <td>{formatNumber(practicalRangeM(variogram))}</td>
          </tr>
        ))}
    </DataTable>
  )
}
