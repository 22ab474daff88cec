import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { constants } from 'node:fs'
import { open, realpath, rm } from 'node:fs/promises'
import { createServer } from 'node:net'
import { dirname, join } from 'node:path'
import { userError } from '../../../common/messages/UserError'
import { surveyEntrySchema, type SurveyEntry } from '../../../common/stored/surveys'
import {
  ensureFolder,
  errorCode,
  explainFileError,
  readBytes,
  sha256,
  withFile,
  writeAtomically,
} from '../../runtime/files'
import type { Project } from '../project/Project'
import { CAPTURE_FILE, sourceOf, type CaptureHeader, type CaptureRecord } from './captureFormat'
import { CaptureLog, lineOf } from './CaptureLog'
import { replay, scanCaptureLog, type ScannedLog } from './parseCaptureLog'
import { UplinkDevices } from './UplinkDevices'
import type { Walk } from './Walk'

/** The one writer of a captured survey: its lock, its log, and the walk that the log holds. */
export class SurveyWriter {
  /** It is made anew whenever another device's uplinks come to be the ones that count. */
  walk: Walk
  readonly devices: UplinkDevices

  private constructor(
    readonly project: Project,
    readonly entry: SurveyEntry,
    readonly log: CaptureLog,
    earlier: ScannedLog,
    private readonly unlock: Unlock,
  ) {
    this.walk = replay(earlier)
    this.devices = new UplinkDevices(earlier.records)
  }

  /** The log is on the disk before the project lists it, so that a crash never leaves an entry without a file. */
  static async create(project: Project, name: string, header: CaptureHeader, spareFolders: string[]) {
    const id = randomUUID()
    const file = `surveys/${id}/${CAPTURE_FILE}`
    const entry = surveyEntrySchema.parse({ kind: 'captured', id, name, file, simulated: header.simulated })
    const folder = dirname(project.path(file))
    let writer: SurveyWriter | undefined
    try {
      await withFile(folder, () => ensureFolder(folder))
      await writeAtomically(project.path(file), lineOf(header))
      writer = await SurveyWriter.resume(project, entry, header, spareFolders)
      await project.update((draft) => {
        draft.surveys.push(entry)
        if (header.profile && !header.simulated) draft.transmit.profile = header.profile
      })
    } catch (error) {
      await writer?.close()
      await rm(folder, { recursive: true, force: true }).catch(() => {})
      throw error
    }
    await Promise.all([folder, dirname(folder), project.folder, dirname(project.folder)].map(flushFolder))
    return writer
  }

  /** Adds to a survey, if it was recorded as `header` says. One that adds no packets needs no header. */
  static async resume(
    project: Project,
    entry: SurveyEntry,
    header: CaptureHeader | null,
    spareFolders: string[],
  ) {
    const path = project.path(entry.file)
    const unlock = await lockSurvey(dirname(path), entry.name)
    try {
      const earlier = scanCaptureLog(await readBytes(path), path)
      if (header && settingsOf(earlier.header) !== settingsOf(header))
        throw userError('captureLog.otherSettings', { name: entry.name })
      const log = await withFile(path, async () => new CaptureLog(path, earlier, spareFolders))
      return new SurveyWriter(project, entry, log, earlier, unlock)
    } catch (error) {
      await unlock()
      throw error
    }
  }

  /** The log comes first, so that nothing that goes wrong after it can cost a record. */
  add(record: CaptureRecord): void {
    const { ms } = record
    const kept = this.devices.keeps(record)
      ? record
      : ({ type: 'ignored', ms, reason: 'otherDevice' } as const)
    this.log.append(kept)
    this.devices.add(record)
    if (this.devices.followed === this.walk.device) this.walk.add(kept)
    else this.walk = replay(scanCaptureLog(Buffer.from(this.log.copy()), this.log.path))
  }

  async close(): Promise<void> {
    await this.log.close()
    await this.unlock()
  }

  /** After `close`, for a new survey in which nothing was recorded. */
  async discard(): Promise<void> {
    await this.project.update(
      (draft) => (draft.surveys = draft.surveys.filter(({ id }) => id !== this.entry.id)),
    )
    await rm(dirname(this.log.path), { recursive: true, force: true })
  }
}

/** What must stay the same for signal strengths to be comparable. */
function settingsOf({ simulated, profile }: CaptureHeader): string {
  const source = sourceOf({ profile })
  // A node and a network keep their own settings, which the records tell.
  if (!profile || source !== 'radio') return JSON.stringify([simulated, source])
  const { driver, frequencyMhz, sf, bandwidthKhz, powerDbm } = profile
  return JSON.stringify([simulated, driver, frequencyMhz, sf, bandwidthKhz, powerDbm])
}

/** Makes a new file's name survive a power cut. Windows cannot open a folder, and does not need to. */
async function flushFolder(folder: string): Promise<void> {
  const handle = await open(folder, 'r').catch(() => null)
  await handle?.sync().catch(() => {})
  await handle?.close()
}

/** Flags of `open` for which Node has no names. */
const MAC = { exclusiveLock: 0x20 }
const WINDOWS = { shareNothing: 0x1000_0000, deleteOnClose: 0x40 }

export type Unlock = () => Promise<void>

/**
 * Makes this process the only writer of a survey's folder. The lock is the operating system's, so it ends with its
 * process however that dies, and holds through sleep and changes of the clock.
 */
export async function lockSurvey(folder: string, name: string): Promise<Unlock> {
  const { O_CREAT, O_NONBLOCK, O_RDONLY, O_RDWR } = constants
  try {
    if (process.platform === 'darwin')
      return await holdOpen(folder, O_RDONLY | O_NONBLOCK | MAC.exclusiveLock)
    if (process.platform !== 'win32') return await holdName(folder)
    return await holdOpen(
      join(folder, 'recording.lock'),
      O_RDWR | O_CREAT | WINDOWS.shareNothing | WINDOWS.deleteOnClose,
    )
  } catch (error) {
    const taken = ['EADDRINUSE', 'EAGAIN', 'EBUSY'].includes(errorCode(error) ?? '')
    throw taken ? userError('captureLog.locked', { name }) : explainFileError(error, folder)
  }
}

async function holdOpen(path: string, flags: number): Promise<Unlock> {
  const handle = await open(path, flags)
  // Its drive may have been pulled.
  return () => handle.close().catch(() => {})
}

/** An abstract socket of Linux. Nothing is ever said over it. */
async function holdName(folder: string): Promise<Unlock> {
  const server = createServer((socket) => socket.destroy()).unref()
  await once(server.listen(`\0kagemap-survey-${sha256(await realpath(folder))}`), 'listening')
  return () => new Promise((closed) => server.close(() => closed()))
}
