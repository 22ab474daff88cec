import type { Notice } from '../../../common/messages/Notice'
import type { Translator } from '../../../common/messages/translate'
import { sheetsToPdf } from '../print/toPdf'
import { figureRows, gap, kept, MUTED, paginate, SMALL, tableBlocks, textBlocks, type Block } from './flow'
import {
  headingOf,
  inputsTable,
  paragraphOf,
  repeatTextOf,
  titleOf,
  type Report,
  type ReportSection,
} from './Report'

const WARNING = '#7c4d00'

const heading = (text: string) => kept([gap(10), ...textBlocks(text, { size: 13 }), gap(3)])

/** A report of any kind as one document: its method, its sections in order, and how to repeat it. */
export function reportPdf(report: Report, t: Translator): Promise<Uint8Array> {
  const { version, simulated, method, sections, command, isPlan } = report
  const title = titleOf(report, t)
  const paragraph = (sentences: Notice[]) =>
    sentences.length > 0 ? [...textBlocks(paragraphOf(sentences, t)), gap(6)] : []
  const warning = (text: Notice) => [...textBlocks(t.of(text), { size: 8.5, fill: WARNING }), gap(4)]

  function section({ title: own, text, entries, failures }: ReportSection, index: number): Block[] {
    const captioned = entries.map((entry) => ({
      ...entry,
      caption: paragraphOf([headingOf(report, entry), ...(entry.caption ? [entry.caption] : [])], t),
    }))
    return [
      ...heading(`${index + (isPlan ? 1 : 2)}. ${t.of(own)}`),
      ...failures.flatMap(warning),
      ...paragraph(text),
      ...captioned.flatMap(({ table, caption }) =>
        table ? [...kept(textBlocks(caption, { size: SMALL })), ...tableBlocks(table, t)] : [],
      ),
      ...figureRows(captioned.flatMap(({ page, caption }) => (page ? { page, caption } : []))),
    ]
  }

  const basis = [
    ...report.warnings.flatMap(warning),
    ...heading(`${isPlan ? sections.length + 1 : 1}. ${t('report.method')}`),
    ...method.paragraphs.flatMap(paragraph),
  ]
  const blocks = [
    ...textBlocks(title, { size: 18 }),
    ...textBlocks(t('report.madeBy', { version }), { size: SMALL, fill: MUTED }),
    gap(6),
    ...(simulated ? warning({ key: 'report.simulated' }) : []),
    ...(isPlan ? [] : basis),
    ...sections.flatMap(section),
    ...(isPlan ? basis : []),
    ...heading(t('report.references')),
    ...method.references.flatMap((text, index) => textBlocks(`[${index + 1}] ${text}`, { size: SMALL })),
    ...heading(t('report.repeat')),
    ...tableBlocks(inputsTable(report), t),
    ...kept(paragraph(repeatTextOf(report))),
    ...textBlocks(command, { size: SMALL }),
  ]
  return sheetsToPdf(title, paginate(blocks))
}
