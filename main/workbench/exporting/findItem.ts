import { rangeTestChart } from '../../../common/charts/pathLossChart'
import { notice, type Notice } from '../../../common/messages/Notice'
import { noticeOf, userError } from '../../../common/messages/UserError'
import { describeRangeTest, type RangeTest } from '../../../common/survey/RangeTest'
import { exportablesOf, FileNames, type Exportable } from '../../report/Exportable'
import { ITEM_NAMES, familyHolding, familyOf, mayHold } from '../../report/parts/itemNames'
import { reportParts } from '../../report/parts/reportParts'
import type { Figure, ReportPart, ReportSource } from '../../report/ReportPart'
import { Results } from '../core/Results'
import { loadStudy } from '../study/loadStudy'
import type { Study } from '../study/Study'
import { reportSource } from './reportSource'

const OF_EXPERIMENT = ['experiment', 'learning']

/** Those that some study may have. */
export const ALL_NAMES = [...new Set(Object.values(ITEM_NAMES).flat())]

/** Every figure, table and data file of a study. It computes them all, and `warn` hears of a part that fails. */
export async function allItems(source: ReportSource, warn: (reason: Notice) => void): Promise<Exportable[]> {
  const [names, items] = [new FileNames(), [] as Exportable[]]
  for (const { title, compute } of reportParts(source)) {
    try {
      items.push(...exportablesOf(await compute(source), source.context, names))
    } catch (error) {
      warn(notice('report.missing', { title, reason: noticeOf(error) }))
    }
  }
  return items
}

/** One of them by its name in a report, and the kind of part that holds it. Only the parts that may hold it are computed. */
export async function findItem(
  source: ReportSource,
  name: string,
  format: string,
): Promise<Exportable & { part: string }> {
  // Among several experiments, each puts its own name first.
  const tails = name.split('-').map((_, at, words) => words.slice(at).join('-'))
  const isUsual = (part: ReportPart) => familyOf(part) === familyHolding(name)
  const likely = reportParts(source)
    .filter((part) =>
      (OF_EXPERIMENT.includes(familyOf(part)) ? tails : [name]).some((each) => mayHold(part, each)),
    )
    .sort((a, b) => Number(isUsual(b)) - Number(isUsual(a)))
  const formats: string[] = []
  for (const { id, compute } of likely) {
    const named = exportablesOf(await compute(source), source.context).filter(
      ({ item }) => item.name === name,
    )
    const found = named.find(({ item }) => item.formats.includes(format))
    if (found)
      return { ...found, part: id === 'maps' && source.settings.network ? 'network' : familyOf({ id }) }
    formats.push(...named.flatMap(({ item }) => item.formats))
  }
  if (formats.length > 0)
    throw userError('exporting.otherFormat', { name, format, formats: formats.join(', ') })
  throw userError('exporting.noSuchItem', { name })
}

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
