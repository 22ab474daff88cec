import type { ExportItem } from '../../../common/bridge/exporting'
import { notice, type Notice } from '../../../common/messages/Notice'
import { paragraphOf } from '../../../common/results/methods'
import type { Table } from '../../../common/tables/Table'
import type { Page } from '../print/layOutPage'

export const INDEX_FILE = 'index.html'
export const PDF_FILE = 'report.pdf'
/** Not `report.tex`, which would be compiled over the PDF. */
export const LATEX_FILE = 'main.tex'
/** How an index that Kagemap wrote is known again. */
export const GENERATOR_TAG = '<meta name="generator" content="Kagemap">'

const FOLDERS = { figure: 'figures', table: 'tables', data: 'data' }

export function pathOf({ kind, name }: ExportItem, format: string): string {
  return `${FOLDERS[kind]}/${name}.${format}`
}

export type ReportEntry = ExportItem & { table?: Table; page?: Page }

export interface ReportSection {
  /** That of its part, or `method`. */
  id: string
  title: Notice
  headline?: Notice
  /** Each is a paragraph. */
  text: Notice[]
  entries: ReportEntry[]
  /** Why the section, or some of it, is missing. */
  failures: Notice[]
  /** They follow its text. */
  warnings?: Notice[]
}

/** What the index and the documents say. It holds no date, so the same input gives the same bytes. */
export interface Report {
  title: Notice
  version: string
  simulated: boolean
  /** It is read from start to end, and figures and tables have numbers. */
  isDocument: boolean
  /** They stand before the first section. */
  warnings: Notice[]
  inputs: { name: string; bytes: number; sha256: string }[]
  /** What to know before running `command`. */
  repeatText: Notice
  command: string
  sections: ReportSection[]
  /** The method's section cites them by their numbers from 1. */
  references: string[]
}

/** An entry's title as a sentence, after its number in a document. */
export function headingOf({ isDocument, sections }: Report, entry: ReportEntry): Notice {
  const title = notice('report.captionTitle', { title: entry.title })
  if (!isDocument || entry.kind === 'data') return title
  const alike = sections.flatMap(({ entries }) => entries).filter(({ kind }) => kind === entry.kind)
  return notice(`report.numbered.${entry.kind}`, { number: alike.indexOf(entry) + 1, title })
}

/** The heading, and whatever else a reader needs to know. */
export const captionOf = (heading: Notice, { caption }: ReportEntry) =>
  paragraphOf(caption ? [heading, caption] : [heading])

export function inputsTable({ inputs }: Report): Table {
  return {
    name: 'inputs',
    title: notice('report.column.input'),
    columns: [
      { id: 'input', title: notice('report.column.input') },
      { id: 'bytes', title: notice('report.column.bytes'), decimals: 0 },
      { id: 'sha256', title: notice('report.column.sha256') },
    ],
    rows: inputs.map(({ name, bytes, sha256 }) => [name, bytes, sha256]),
  }
}
