import type { Notice } from '../../../common/messages/Notice'
import type { Translator } from '../../../common/messages/translate'
import { sheetsToPdf } from '../print/toPdf'
import { figureRows, gap, kept, MUTED, paginate, SMALL, tableBlocks, textBlocks, type Block } from './flow'
import { captionOf, headingOf, inputsTable, type Report, type ReportSection } from './Report'

const WARNING = '#7c4d00'

const heading = (text: string) => kept([gap(10), ...textBlocks(text, { size: 13 }), gap(3)])

/** A report of any kind as one document: its sections in order, and how to repeat it. */
export function reportPdf(report: Report, t: Translator): Promise<Uint8Array> {
  const { version, simulated, sections, references, command } = report
  const title = t.of(report.title)
  const paragraph = (text: Notice) => [...textBlocks(t.of(text)), gap(5)]
  const warning = (text: Notice) => [...textBlocks(t.of(text), { size: 8.5, fill: WARNING }), gap(4)]

  function section(content: ReportSection, index: number): Block[] {
    const { headline, text, entries, failures, warnings = [] } = content
    const captioned = entries.map((entry) => ({
      ...entry,
      caption: t.of(captionOf(headingOf(report, entry), entry)),
    }))
    const opensTable = text.length === 1 && entries.some(({ table }) => table)
    return [
      ...heading(`${index + 1}. ${t.of(content.title)}`),
      ...failures.flatMap(warning),
      ...(headline ? [...textBlocks(t.of(headline), { size: 12 }), gap(6)] : []),
      ...text.flatMap(paragraph).map((block) => ({ ...block, keep: opensTable })),
      ...warnings.flatMap(warning),
      ...captioned.flatMap(({ table, caption }) =>
        table ? [...kept(textBlocks(caption, { size: SMALL })), ...tableBlocks(table, t)] : [],
      ),
      ...figureRows(captioned.flatMap(({ page, caption }) => (page ? { page, caption } : []))),
    ]
  }

  const blocks = [
    ...textBlocks(title, { size: 18 }),
    ...textBlocks(t('report.madeBy', { version }), { size: SMALL, fill: MUTED }),
    gap(6),
    ...(simulated ? warning({ key: 'report.simulated' }) : []),
    ...report.warnings.flatMap(warning),
    ...sections.flatMap(section),

    ...heading(t('report.references')),
    ...references.flatMap((text, index) => textBlocks(`[${index + 1}] ${text}`, { size: SMALL })),
    ...heading(t('report.repeat')),
    ...tableBlocks(inputsTable(report), t),
    ...kept(paragraph(report.repeatText)),
    ...textBlocks(command, { size: SMALL }),
  ]
  return sheetsToPdf(title, paginate(blocks))
}
