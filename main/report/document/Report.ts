import type { ExportItem } from '../../../common/bridge/exporting'
import { notice, type Notice } from '../../../common/messages/Notice'
import type { Translator } from '../../../common/messages/translate'
import type { FigureSettings } from '../../../common/stored/exporting'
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
  title: Notice
  text: Notice[]
  entries: ReportEntry[]
  /** Why the section, or some of it, is missing. */
  failures: Notice[]
}

/** How the results were reached. */
export interface MethodText {
  /** Each is a list of sentences, which cite `references` by their numbers from 1. */
  paragraphs: Notice[][]
  references: string[]
}

/** What the index and the documents say. It holds no date, so the same input gives the same bytes. */
export interface Report {
  name: string
  version: string
  simulated: boolean
  /** It is read from start to end, and figures and tables have numbers. */
  isDocument: boolean
  /** Its warnings and its method come last, where a paper's come first. */
  isPlan: boolean
  method: MethodText
  parameters: Table
  warnings: Notice[]
  inputs: { name: string; bytes: number; sha256: string }[]
  /** The inputs lie in its folder, where the command is to be run. */
  carriesInputs: boolean
  command: string
  settings: FigureSettings
  sections: ReportSection[]
}

export function paragraphOf(sentences: Notice[], t: Translator): string {
  return sentences.map(t.of).join(t.language === 'ja' ? '' : ' ')
}

export const titleOf = ({ name, isPlan }: Report, t: Translator) =>
  t(isPlan ? 'plan.title' : 'report.title', { name })

/** An entry's title as a sentence, after its number in a document. */
export function headingOf({ isDocument, sections }: Report, entry: ReportEntry): Notice {
  const title = notice('report.captionTitle', { title: entry.title })
  if (!isDocument || entry.kind === 'data') return title
  const alike = sections.flatMap(({ entries }) => entries).filter(({ kind }) => kind === entry.kind)
  return notice(`report.numbered.${entry.kind}`, { number: alike.indexOf(entry) + 1, title })
}

export function repeatTextOf({ settings: { widthMm, fontPt, dpi }, carriesInputs }: Report): Notice[] {
  return [
    notice('report.sizes', { widthMm, fontPt, dpi }),
    notice(carriesInputs ? 'report.repeatCarried' : 'report.repeatText'),
  ]
}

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
