import { setImmediate as nextTurn } from 'node:timers/promises'
import { sameJson } from '../../../common/json'
import { sum } from '../../../common/maths/statistics'
import { notice, type Notice } from '../../../common/messages/Notice'
import { isCancelled, noticeOf, userError } from '../../../common/messages/UserError'
import type { Progress } from '../../../common/Progress'
import type { FigureSettings } from '../../../common/stored/exporting'
import { TaskQueue } from '../../../common/TaskQueue'
import { exportablesOf, FileNames, type Exportable } from '../../report/Exportable'
import { pathOf, type ReportSection } from '../../report/document/Report'
import type { ReportPart, ReportSource } from '../../report/ReportPart'

/** Takes each file as it is finished. The path is relative, with forward slashes. */
export type ReportSink = (path: string, bytes: Uint8Array) => void | Promise<void>

/** How often `progress` is called, which is also how a cancel is noticed. */
const PROGRESS_EVERY_MS = 100

interface Output {
  settings: FigureSettings
  /** Without it, all. */
  formats?: string[]
  isDocument: boolean
  sink: ReportSink
  progress: Progress
}

/** Writes the files of every part. Workers compute the slow results of later parts while this thread prints. */
export async function writeSections(
  source: ReportSource,
  parts: ReportPart[],
  workerCount: number,
  output: Output,
): Promise<ReportSection[]> {
  const writer = new SectionWriter(source, parts, output)
  let timer: NodeJS.Timeout | undefined
  const cancelled = new Promise<never>((_, reject) => {
    timer = setInterval(
      () =>
        void Promise.resolve()
          .then(() => output.progress(writer.fraction))
          .catch(reject),
      PROGRESS_EVERY_MS,
    )
  })
  try {
    return await Promise.race([writer.writeAll(workerCount + 2), cancelled])
  } finally {
    clearInterval(timer)
    await writer.stop()
  }
}

class SectionWriter {
  /** Of each part, the share of its items that are written. */
  private readonly shares: number[]
  private readonly names = new FileNames()
  /** Printing never pauses by itself, so each file waits for a turn of the event loop in which others get their work. */
  private readonly turns = new TaskQueue()
  private readonly saving = new Set<Promise<void>>()
  private stopped = false

  constructor(
    private readonly source: ReportSource,
    private readonly parts: ReportPart[],
    private readonly output: Output,
  ) {
    this.shares = this.parts.map(() => 0)
  }

  get fraction(): number {
    return Math.min(0.99, sum(this.shares) / this.shares.length)
  }

  /**
   * The slow parts start last, so that there is plenty to print while the workers are at them. With only `atOnce` parts
   * being computed, none of them can get ahead of a quick one.
   */
  async writeAll(atOnce: number): Promise<ReportSection[]> {
    const order = this.parts.toSorted((a, b) => Number(a.slow ?? false) - Number(b.slow ?? false))
    const starts: (() => void)[] = []
    const inTurn = async <Value>(index: number, work: () => Promise<Value>) => {
      if (index >= atOnce) await new Promise<void>((start) => starts.push(start))
      return work().finally(() => starts.shift()?.())
    }
    // Files are named in that order, whichever part is computed first.
    const naming = new TaskQueue()
    const sections = await Promise.all(
      order.map(async ({ id, title, widthMm, compute }, index) => {
        const { settings: usual, isDocument } = this.output
        const settings = isDocument && widthMm ? { ...usual, widthMm } : usual
        const failures: Notice[] = []
        const computing = inTurn(index, () => orReason(failures, title, () => compute(this.source)))
        const named = naming.add(async () =>
          exportablesOf((await computing) ?? {}, this.source.context, this.names),
        )
        const [content, exportables] = await Promise.all([computing, named])
        const items = await Promise.all(
          exportables.map((each) =>
            this.writeItem(each, settings).finally(() => (this.shares[index]! += 1 / exportables.length)),
          ),
        )
        this.shares[index] = 1
        const entries = items.flatMap(({ entry }) => (entry.formats.length > 0 ? [entry] : []))
        return {
          id,
          title,
          headline: content?.headline,
          text: content?.text ?? [],
          entries,
          failures: items.flatMap((item) => item.failures).reduce(addOnce, failures),
        }
      }),
    )
    return this.parts.map((part) => sections[order.indexOf(part)]!)
  }

  /** Nothing is written once this has resolved. */
  async stop(): Promise<void> {
    this.stopped = true
    await Promise.allSettled(this.saving)
  }

  private async writeItem({ item, table, page, print }: Exportable, settings: FigureSettings) {
    const { sink, formats: wanted = item.formats } = this.output
    const offered = item.formats.filter((format) => item.kind === 'data' || wanted.includes(format))
    const files = await Promise.all(
      offered.map(async (format) => {
        await this.turns.add(() => nextTurn())
        const failures: Notice[] = []
        const bytes = !this.stopped && (await orReason(failures, item.title, () => print(format, settings)))
        if (this.stopped) throw userError('error.cancelled')
        if (!bytes) return { formats: [], failures }
        const saved = Promise.resolve(sink(pathOf(item, format), bytes))
        this.saving.add(saved)
        await saved
        return { formats: [format], failures }
      }),
    )
    const formats = files.flatMap((file) => file.formats)
    const printed = formats.length > 0 ? await page?.(settings) : undefined
    return {
      entry: { ...item, formats, table, page: printed },
      failures: [...files.flatMap((file) => file.failures), ...(printed?.warnings ?? [])],
    }
  }
}

/** A failure costs the report one part or one file, and its reason is printed in that place. */
async function orReason<Result>(failures: Notice[], title: Notice, work: () => Promise<Result>) {
  try {
    return await work()
  } catch (error) {
    if (isCancelled(error)) throw error
    addOnce(failures, notice('report.missing', { title, reason: noticeOf(error) }))
    return null
  }
}

export function addOnce(notices: Notice[], added: Notice): Notice[] {
  if (!notices.some((each) => sameJson(each, added))) notices.push(added)
  return notices
}
