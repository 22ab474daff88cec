import { rm } from 'node:fs/promises'
import { join } from 'node:path'
import { z } from 'zod'
import { jsonOf } from '../../../common/json'
import { notice, type Notice } from '../../../common/messages/Notice'
import { userError, UserError } from '../../../common/messages/UserError'
import { SEND_OUTCOMES } from '../../../common/radio/beacon'
import { radioProfileSchema } from '../../../common/radio/RadioProfile'
import { parseStored, recordMigration, type Migration } from '../../../common/stored/StoredFormat'
import { DurableFile } from '../../runtime/DurableFile'
import { withFile, writeAtomically } from '../../runtime/files'

/** Where a project keeps its send logs, a file for each run. The manifest does not list them. */
export const SEND_LOG_FOLDER = 'sendlogs'
export const SEND_LOG_FORMAT = 'kagemap-send-log'
const MIGRATIONS: Migration[] = [
  // 2: the profile gained drivers and the Meshtastic fields, which have defaults. A send may be `queued`.
  {},
  // 3: the profile gained the drivers e220-jp and meshcore.
  {},
]
export const SEND_LOG_VERSION = MIGRATIONS.length + 1

/** UTC by the transmitter's clock, which need not agree with the receiver's. */
const time = z.iso.datetime()

/** The first line. Every other line is a send. */
const sendLogHeaderSchema = z.object({
  format: z.literal(SEND_LOG_FORMAT),
  version: z.literal(SEND_LOG_VERSION),
  run: z.string().regex(/^[A-Z]{4}$/),
  time,
  simulated: z.boolean(),
  profile: radioProfileSchema,
})
type SendLogHeader = z.infer<typeof sendLogHeaderSchema>

const sendSchema = z.object({ seq: z.int().min(0), time, outcome: z.enum(SEND_OUTCOMES) })
export type Send = z.infer<typeof sendSchema>

/** Such as `send-20260514T003000Z-QXZA.jsonl`. */
export function sendLogName({ time, run }: SendLogHeader): string {
  return `send-${time.replace(/\.\d+|[-:]/g, '')}-${run}.jsonl`
}

const SEND_LOG = { name: SEND_LOG_FORMAT, schema: sendLogHeaderSchema, migrations: MIGRATIONS }

/** What a transmitter did in one run. */
export interface SendLog {
  header: SendLogHeader
  /** In order of `seq`. */
  sends: Send[]
  warnings: Notice[]
}

export function isSendLog(bytes: Uint8Array): boolean {
  return new TextDecoder().decode(bytes.subarray(0, 100)).includes(`"${SEND_LOG_FORMAT}"`)
}

/** A last line that was cut short is passed over. `path` names the file in messages. */
export function parseSendLog(bytes: Uint8Array, path: string): SendLog {
  if (!isSendLog(bytes)) throw userError('sendLog.notSendLog', { path })
  const [first = '', ...lines] = new TextDecoder().decode(bytes).split('\n')
  const header = parseStored(jsonOf(first), SEND_LOG, path)
  const migrated = recordMigration(jsonOf(first), SEND_LOG)
  const read = lines.map((line) => sendSchema.safeParse(migrated(jsonOf(line))).data)
  const count = read.slice(0, -1).filter((send) => !send).length
  const warnings = count > 0 ? [notice('sendLog.damagedLines', { count, path })] : []
  return { header, sends: read.filter((send) => send !== undefined), warnings }
}

/** Appends to one run's send log, flushing each line. What a failing disk refuses is kept and tried again. */
export class SendLogWriter {
  private isEmpty = true

  private constructor(private readonly file: DurableFile) {}

  static async create(folder: string, header: SendLogHeader): Promise<SendLogWriter> {
    const path = join(folder, sendLogName(header))
    await writeAtomically(path, `${JSON.stringify(header)}\n`)
    return withFile(path, async () => new SendLogWriter(new DurableFile(path)))
  }

  get path(): string {
    return this.file.path
  }

  /** Resolves once this send and all before it are on disk. */
  async append(send: Send): Promise<void> {
    this.isEmpty = false
    this.file.append(`${JSON.stringify(send)}\n`)
    await this.file.flush()
    this.throwIfBehind()
  }

  /** A run that never tried to send leaves no file. */
  async close(): Promise<void> {
    await this.file.close()
    if (this.isEmpty) await rm(this.path, { force: true })
    else this.throwIfBehind()
  }

  private throwIfBehind(): void {
    if (this.file.failure) throw new UserError(this.file.failure)
  }
}
