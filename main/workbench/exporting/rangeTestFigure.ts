import { rangeTestChart } from '../../../common/charts/rangeTestChart'
import { notice } from '../../../common/messages/Notice'
import { userError } from '../../../common/messages/UserError'
import { describeRangeTest, type RangeTest } from '../../../common/survey/RangeTest'
import { exportablesOf, type Exportable } from '../../report/Exportable'
import type { Figure } from '../../report/ReportPart'
import type { Results } from '../core/Results'
import { loadStudy } from '../study/loadStudy'
import type { Study } from '../study/Study'
import { reportSource } from './reportSource'

/** The one figure of a table of distances, and the study with no packets that it is laid out for. */
export async function rangeTestFigure(
  test: RangeTest,
  format: string,
  results: Results,
): Promise<{ study: Study; figure: Exportable }> {
  // A chart shows no position, so any will do.
  const study = await loadStudy([], { station: { lat: 0, lon: 0 } })
  const chart: Figure = {
    name: 'path-loss',
    title: notice('chart.pathLoss'),
    caption: describeRangeTest(test),
    chart: (t, style) => rangeTestChart(test, t, style),
  }
  const figure = exportablesOf({ figures: [chart] }, reportSource(study, results).context)[0]!
  const { name, formats } = figure.item
  if (!formats.includes(format))
    throw userError('exporting.otherFormat', { name, format, formats: formats.join(', ') })
  return { study, figure }
}
