import { zipSync } from 'fflate'
import type { NamedFile } from '../../../common/bridge/call'
import type { ExportItem, MapPicture, Preview } from '../../../common/bridge/exporting'
import { userError } from '../../../common/messages/UserError'
import type { Progress } from '../../../common/Progress'
import type { FigureSettings } from '../../../common/stored/exporting'
import { exportablesOf, preparePrinting, type Exportable } from '../../report/Exportable'
import { layOutView } from '../../report/maps/layOutView'
import { reportParts } from '../../report/parts/reportParts'
import { toPng } from '../../report/print/toPng'
import { toSvg } from '../../report/print/toSvg'
import type { ReportSource } from '../../report/ReportPart'
import { serveTasks } from '../../runtime/tasks'
import { fingerprint } from '../core/defineResult'
import { Results, type FinishedResult } from '../core/Results'
import type { SurfaceQuality } from '../results/surface'
import type { Study } from '../study/Study'
import { ReportResults } from './ReportResults'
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

function sourceOf(
  { study, known }: StudyRequest,
  progress: Progress,
  quality?: SurfaceQuality,
): ReportSource {
  results.keep(...known)
  return reportSource(study, results, progress, quality)
}

async function contentOf(id: string, source: ReportSource) {
  const part = reportParts(source).find((each) => each.id === id)
  if (!part) throw userError('exporting.gone')
  const content = await part.compute(source)
  return {
    text: [content.headline ?? [], content.text ?? []].flat(),
    exportables: exportablesOf(content, source.context),
  }
}

type Content = Awaited<ReturnType<typeof contentOf>>
let open: { key: string; content: Content } | null = null

/** The part that the user is looking through is composed once for all its previews, from the window's own surface. */
async function openContent(request: PartRequest, progress: Progress): Promise<Content> {
  const key = fingerprint([request.study, request.part])
  if (open?.key !== key)
    open = { key, content: await contentOf(request.part, sourceOf(request, progress, 'screen')) }
  return open.content
}

function itemOf({ exportables }: Content, { kind, name }: ItemRequest): Exportable {
  const found = exportables.find(({ item }) => item.kind === kind && item.name === name)
  if (!found) throw userError('exporting.gone')
  return found
}

const tasks = {
  parts: (request: StudyRequest, progress: Progress) =>
    reportParts(sourceOf(request, progress)).map(({ id, title }) => ({ id, title })),

  /** Draws the first figure and keeps nothing, so that fonts are read and code compiled before a preview waits on them. */
  async prepare(request: StudyRequest & { settings: FigureSettings }, progress: Progress): Promise<void> {
    const [first] = reportParts(sourceOf(request, progress))
    const { exportables } = await openContent({ ...request, part: first!.id }, progress)
    const page = await exportables[0]?.page?.(request.settings)
    if (page) toSvg(page, true)
    await preparePrinting()
  },

  async contents(request: PartRequest, progress: Progress) {
    const { text, exportables } = await openContent(request, progress)
    return { text, items: exportables.map(({ item }) => item) }
  },

  async preview(request: ItemRequest, progress: Progress): Promise<Preview> {
    const { page, table } = itemOf(await openContent(request, progress), request)
    if (table) {
      return {
        kind: 'table',
        table: { ...table, rows: table.rows.slice(0, PREVIEW_ROWS) },
        rows: table.rows.length,
      }
    }
    if (!page) return { kind: 'data' }
    const laidOut = await page(request.settings)
    const { widthMm, heightMm, warnings = [], controls } = laidOut
    return { kind: 'figure', svg: toSvg(laidOut, true), widthMm, heightMm, warnings, controls }
  },

  async file(request: ItemRequest & { format: string }, progress: Progress): Promise<NamedFile> {
    const { part, name, format, settings } = request
    const item = itemOf(await contentOf(part, sourceOf(request, progress)), request)
    return { name: `${name}.${format}`, bytes: await item.print(format, settings) }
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
    const files: Record<string, Uint8Array> = {}
    const keep = (path: string, bytes: Uint8Array) => void (files[path] = bytes)
    const sink = folder ? await reportFolder(folder) : keep
    const failures = await ReportResults.lend(known, (own) =>
      writeReport(study, own, request, sink, progress),
    )
    return { failures, zip: folder ? null : zipSync(files, { level: 3 }) }
  },
}

export type ExportingTasks = typeof tasks
serveTasks(tasks)
