import { zipSync } from 'fflate'
import type { NamedFile } from '../../../common/bridge/call'
import type { ExportItem, MapPicture, Preview } from '../../../common/bridge/exporting'
import { userError } from '../../../common/messages/UserError'
import type { Progress } from '../../../common/Progress'
import type { FigureSettings } from '../../../common/stored/exporting'
import { exportablesOf, type Exportable } from '../../report/Exportable'
import { layOutView } from '../../report/maps/layOutView'
import { reportParts } from '../../report/parts/reportParts'
import { toPng } from '../../report/print/toPng'
import { toSvg } from '../../report/print/toSvg'
import type { ReportSource } from '../../report/ReportPart'
import { serveTasks } from '../../runtime/tasks'
import { Results, type FinishedResult } from '../core/Results'
import type { Study } from '../study/Study'
import { reportSource } from './reportSource'
import { reportFolder, writeReport, type ReportRequest } from './writeReport'

const PREVIEW_ROWS = 200

export interface StudyRequest {
  study: Study
  /** What the window has computed already. */
  known: FinishedResult[]
}
type PartRequest = StudyRequest & { part: string }
type ItemRequest = PartRequest & Pick<ExportItem, 'kind' | 'name'> & { settings: FigureSettings }

/** Figures hold functions and cannot cross threads, so this thread composes them from results of its own. */
const results = new Results()

function sourceOf({ study, known }: StudyRequest, progress: Progress): ReportSource {
  for (const result of known) results.keep(result)
  return reportSource(study, results, progress)
}

async function contentOf(request: PartRequest, progress: Progress) {
  const source = sourceOf(request, progress)
  const part = reportParts(source).find(({ id }) => id === request.part)
  if (!part) throw userError('exporting.gone')
  const content = await part.compute(source)
  return { text: content.text ?? [], exportables: exportablesOf(content, source.context) }
}

async function exportable(request: ItemRequest, progress: Progress): Promise<Exportable> {
  const { exportables } = await contentOf(request, progress)
  const found = exportables.find(({ item }) => item.kind === request.kind && item.name === request.name)
  if (!found) throw userError('exporting.gone')
  return found
}

const tasks = {
  parts: (request: StudyRequest, progress: Progress) =>
    reportParts(sourceOf(request, progress)).map(({ id, title }) => ({ id, title })),

  async contents(request: PartRequest, progress: Progress) {
    const { text, exportables } = await contentOf(request, progress)
    return { text, items: exportables.map(({ item }) => item) }
  },

  async preview(request: ItemRequest, progress: Progress): Promise<Preview> {
    const { page, table } = await exportable(request, progress)
    if (table) {
      return {
        kind: 'table',
        table: { ...table, rows: table.rows.slice(0, PREVIEW_ROWS) },
        rows: table.rows.length,
      }
    }
    if (!page) return { kind: 'data' }
    const laidOut = await page(request.settings)
    const { widthMm, heightMm, warnings = [] } = laidOut
    return { kind: 'figure', svg: toSvg(laidOut, true), widthMm, heightMm, warnings }
  },

  async file(request: ItemRequest & { format: string }, progress: Progress): Promise<NamedFile> {
    const { name, format, settings } = request
    return {
      name: `${name}.${format}`,
      bytes: await (await exportable(request, progress)).print(format, settings),
    }
  },

  async view({
    view,
    simulated,
    settings,
  }: {
    view: MapPicture
    simulated: boolean
    settings: FigureSettings
  }): Promise<NamedFile> {
    return { name: 'map-view.png', bytes: await toPng(layOutView(view, simulated, settings), settings.dpi) }
  },

  /** Into `folder`, or without one into a zip. */
  async report(
    { study, known, request, folder }: StudyRequest & { request: ReportRequest; folder: string | null },
    progress: Progress,
  ) {
    for (const result of known) results.keep(result)
    const files: Record<string, Uint8Array> = {}
    const keep = (path: string, bytes: Uint8Array) => void (files[path] = bytes)
    const failures = await writeReport(
      study,
      results,
      request,
      folder ? await reportFolder(folder) : keep,
      progress,
    )
    return { failures, zip: folder ? null : zipSync(files, { level: 3 }) }
  },
}

export type ExportingTasks = typeof tasks
serveTasks(tasks)
