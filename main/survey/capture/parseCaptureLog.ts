import { listDevices } from '../../../common/bridge/capture'
import { jsonOf } from '../../../common/json'
import { notice } from '../../../common/messages/Notice'
import { userError } from '../../../common/messages/UserError'
import { noProgress, type Progress } from '../../../common/Progress'
import { parseStored, recordMigration } from '../../../common/stored/StoredFormat'
import type { Survey } from '../../../common/survey/Survey'
import type { SendLog } from '../sendLog/sendLog'
import {
  CAPTURE_FORMAT,
  CAPTURE_LOG,
  captureRecordSchema,
  isGnssChatter,
  type CaptureHeader,
  type CaptureRecord,
} from './captureFormat'
import { surveyOfWalk } from './surveyOfWalk'
import { UplinkDevices } from './UplinkDevices'
import { Walk } from './Walk'

export function replay({ header, records }: ScannedLog, sendLogs: SendLog[] = []): Walk {
  const walk = new Walk(header, sendLogs, new UplinkDevices(records).followed)
  for (const record of records) walk.add(record)
  return walk
}

/** The survey in a capture log, which may still be growing or may end in a torn line. */
export function parseCaptureLog(
  { name, bytes }: { name: string; bytes: Uint8Array },
  sendLogs: SendLog[] = [],
  progress?: Progress,
): Survey {
  const log = scanCaptureLog(bytes, name, progress)
  const walk = replay(log, sendLogs)
  walk.finish()
  const survey = surveyOfWalk(walk, name)
  const { undecided, followed } = new UplinkDevices(log.records)
  if (undecided.length > 0) {
    const devices = listDevices(undecided)
    survey.warnings.unshift(
      followed === null
        ? notice('captureLog.noDeviceChosen', { name, devices })
        : notice('captureLog.firstDevice', { name, devices, device: followed }),
    )
  }
  const [first] = log.damagedLines
  if (first !== undefined) {
    survey.warnings.unshift(
      notice('captureLog.damagedLines', { name, count: log.damagedLines.length, first }),
    )
  }
  return survey
}

const NEWLINE = 0x0a
const LINES_PER_PROGRESS = 10_000
/** Spares parsing most of the file. Chatter written any other way is still recognised, only later. */
const CHATTER = /^\{"type":"line","ms":\d+,"device":"gnss","direction":"in","text":"[^"]*"\}$/

export interface ScannedLog {
  header: CaptureHeader
  /** As it is in the file, in the version that began it. */
  headerLine: string
  /** All but the GNSS receiver's raw lines. */
  records: CaptureRecord[]
  /** The numbers of lines that could not be read, other than one that a crash cut short. */
  damagedLines: number[]
  /** Whether the last line lacks its ending. */
  endsTorn: boolean
}

export function isCaptureLog(bytes: Uint8Array): boolean {
  return new TextDecoder().decode(bytes.subarray(0, 100)).includes(`"${CAPTURE_FORMAT}"`)
}

/** Said by the header or by a fix. In anyone's text, the quotes would be escaped. */
export function isSimulatedCapture(bytes: Uint8Array): boolean {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).includes('"simulated":true')
}

/** Reads every complete record, whatever lies between them. `path` names the file in messages. */
export function scanCaptureLog(bytes: Uint8Array, path: string, progress: Progress = noProgress): ScannedLog {
  if (!isCaptureLog(bytes)) throw userError('captureLog.notCaptureLog', { path })
  const lines = linesOf(bytes, progress)
  const headerLine = lines.next().value?.text.trim() ?? ''
  const first = jsonOf(headerLine)
  const header = parseStored(first, CAPTURE_LOG, path)
  const migrated = recordMigration(first, CAPTURE_LOG)
  const records: CaptureRecord[] = []
  const damagedLines: number[] = []
  for (const { text, number, ended } of lines) {
    if (CHATTER.test(text) || text.trim() === '') continue
    const record = captureRecordSchema.safeParse(migrated(jsonOf(text))).data
    if (!record && ended) damagedLines.push(number)
    if (record?.type === 'start' && damagedLines.at(-1) === number - 1) damagedLines.pop()
    if (record && !isGnssChatter(record)) records.push(record)
  }
  return { header, headerLine, records, damagedLines, endsTorn: bytes.at(-1) !== NEWLINE }
}

/** A long log can exceed the longest string, so it is never decoded whole. */
function* linesOf(bytes: Uint8Array, progress: Progress) {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  for (let start = 0, number = 1; start < buffer.length; number++) {
    const newline = buffer.indexOf(NEWLINE, start)
    const end = newline < 0 ? buffer.length : newline
    yield { text: buffer.toString('utf8', start, end), number, ended: newline >= 0 }
    if (number % LINES_PER_PROGRESS === 0) progress(end / buffer.length)
    start = end + 1
  }
}
