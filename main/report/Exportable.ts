import {
  FIGURE_FORMATS,
  TABLE_FORMATS,
  type ExportItem,
  type FigureFormat,
} from '../../common/bridge/exporting'
import { notice } from '../../common/messages/Notice'
import { translator } from '../../common/messages/translate'
import { userError } from '../../common/messages/UserError'
import { safeFileName } from '../../common/safeFileName'
import type { FigureSettings } from '../../common/stored/exporting'
import type { Level } from '../../common/stored/model'
import type { Table } from '../../common/tables/Table'
import { layOutFigure } from './layOutFigure'
import type { FigureContext } from './maps/FigureContext'
import type { Page } from './print/layOutPage'
import { toSvg } from './print/toSvg'
import type { DataFile, Figure, PartContent } from './ReportPart'
import { printTable } from './tableFiles'

/** A figure, a table or a data file, ready to be written in any of its formats. */
export interface Exportable {
  item: ExportItem
  page?: (settings: FigureSettings) => Promise<Page>
  table?: Table
  print: (format: string, settings: FigureSettings) => Promise<Uint8Array>
}

export function exportablesOf(
  content: PartContent,
  context: FigureContext,
  names = new FileNames(),
): Exportable[] {
  const { figures = [], tables = [], files = [] } = content
  const stemOf = ({ name }: DataFile) => name.slice(0, name.lastIndexOf('.'))
  const data = [...new Set(files.map(stemOf))].map((stem) =>
    fromFiles(
      names.claim('data', stem),
      files.filter((file) => stemOf(file) === stem),
      context.level,
    ),
  )
  return [
    ...figures.map((figure) => fromFigure(names.claim('figure', figure.name), figure, context)),
    ...tables.map((table) =>
      fromTable(names.claim('table', table.name), context.simulated ? labelled(table) : table, context.level),
    ),
    ...data,
  ]
}

function chosen<Format extends string>(formats: readonly Format[], wanted: string): Format {
  const format = formats.find((each) => each === wanted)
  if (!format) throw userError('exporting.gone')
  return format
}

function fromFigure(name: string, figure: Figure, context: FigureContext): Exportable {
  // A report prints each figure in three formats from one layout.
  const pages = new WeakMap<FigureSettings, Promise<Page>>()
  const page = (settings: FigureSettings) =>
    pages.get(settings) ??
    pages.set(settings, layOutFigure({ ...figure, name }, context, settings)).get(settings)!
  return {
    item: { kind: 'figure', name, title: figure.title, caption: figure.caption, formats: FIGURE_FORMATS },
    page,
    print: async (format, settings) =>
      printPage(await page(settings), chosen(FIGURE_FORMATS, format), settings),
  }
}

function labelled(table: Table): Table {
  const { note } = table
  return { ...table, note: note ? notice('report.simulatedNote', { note }) : notice('figure.simulated') }
}

function fromTable(name: string, table: Table, level: Level): Exportable {
  return {
    item: { kind: 'table', name, title: table.title, formats: TABLE_FORMATS },
    table,
    print: (format, { language }) =>
      printTable(table, chosen(TABLE_FORMATS, format), translator(language ?? 'en', level, 'report')),
  }
}

function fromFiles(name: string, files: DataFile[], level: Level): Exportable {
  const formats = files.map((file) => file.name.slice(file.name.lastIndexOf('.') + 1))
  return {
    item: { kind: 'data', name, title: files[0]!.title, caption: files[0]!.caption, formats },
    async print(format, { language }) {
      const content = await files[formats.indexOf(chosen(formats, format))]!.content(
        translator(language ?? 'en', level),
      )
      return typeof content === 'string' ? Buffer.from(content) : content
    },
  }
}

/** Hands out file stems that are safe, and distinct even where a file system ignores case. */
export class FileNames {
  private readonly taken = new Set<string>()

  claim(folder: string, wanted: string): string {
    // `\includegraphics` trips over spaces, dots and TeX's own characters.
    const stem = safeFileName(wanted.replace(/[\s.%#&$~^{}]/g, '_'))
    const keyOf = (name: string) => `${folder}/${name}`.toLowerCase()
    let name = stem
    for (let copy = 2; this.taken.has(keyOf(name)); copy++) name = `${stem}-${copy}`
    this.taken.add(keyOf(name))
    return name
  }
}

export async function printPage(
  page: Page,
  format: FigureFormat,
  settings: FigureSettings,
): Promise<Uint8Array> {
  if (format === 'svg') return Buffer.from(toSvg(page, settings.outlineText))
  if (format === 'pdf') return (await import('./print/toPdf')).toPdf(page)
  return (await import('./print/toPng')).toPng(page, settings.dpi)
}

/** Loads what every kind of figure needs, for a thread that would otherwise only wait for its first. */
export async function preparePrinting(): Promise<void> {
  await Promise.all([import('./print/drawChart'), import('./print/toPdf'), import('./print/toPng')])
}
