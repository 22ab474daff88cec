import { sameJson } from '../../../common/json'
import type { Fix } from './Fix'
import { checkedFields, parseSentence, type Sentence } from './parseSentence'

const DAY_MS = 86_400_000

export interface NmeaFix extends Fix {
  /** Since UTC midnight. It is known even from a receiver that never gives the date. */
  timeOfDayMs: number | null
}

/** The instant with a given time of day that is nearest to another. It carries a date across midnight. */
export function timeNear(timeOfDayMs: number, nearMs: number): number {
  return timeOfDayMs + DAY_MS * Math.round((nearMs - timeOfDayMs) / DAY_MS)
}

/** Joins the sentences that a receiver gives for one instant, its epoch, into one fix. */
export class NmeaDecoder {
  private epoch: Sentence[] = []
  private reported = false
  /** The sentences of the epoch before. Once they have all come again, this one is complete. */
  private usual: string[] = []
  private lastDatedMs: number | null = null
  private lastHdop: number | null = null

  /** `live` gives a fix as soon as it seems complete. `file` waits for the next, and needs a last `flush`. */
  constructor(private readonly source: 'live' | 'file' = 'live') {}

  /** The fixes that a line completes: usually none or one. */
  push(line: string): NmeaFix[] {
    return checkedFields(line).flatMap((fields) => {
      const sentence = parseSentence(fields)
      return sentence ? this.add(sentence) : []
    })
  }

  /** The fix of the epoch under way, unless it was given already. */
  flush(): NmeaFix[] {
    const [first] = this.epoch
    if (!first || this.reported) return []
    this.reported = true
    const known = (field: 'hdop' | 'satellites') =>
      this.epoch.find((each) => each[field] !== undefined)?.[field]
    const timeOfDayMs = first.timeOfDayMs ?? null
    const position = this.hasFix ? first.position! : null
    const dated = position && timeOfDayMs !== null && this.lastDatedMs !== null
    if (dated) this.lastDatedMs = timeNear(timeOfDayMs, this.lastDatedMs!)
    const hdop = position && (known('hdop') ?? this.lastHdop)
    const timeMs = dated ? this.lastDatedMs : null
    const fix = { timeMs, timeOfDayMs, position, hdop, satellites: known('satellites') ?? null }
    return [this.epoch.some(({ simulated }) => simulated) ? { ...fix, simulated: true } : fix]
  }

  private get hasFix(): boolean {
    return this.epoch.length > 0 && this.epoch.every(({ position }) => position)
  }

  private add(sentence: Sentence): NmeaFix[] {
    const fixes = sentence.position === undefined ? [] : this.join(sentence)
    if (sentence.position === undefined && sentence.hdop !== undefined) this.lastHdop = sentence.hdop
    // Without a fix, a receiver's date may be its factory default.
    const { dayMs = null, timeOfDayMs = null } = sentence
    if (this.hasFix && dayMs !== null && timeOfDayMs !== null) this.lastDatedMs = dayMs + timeOfDayMs
    const complete = this.usual.every((address) => this.epoch.some((each) => each.address === address))
    return this.source === 'live' && complete ? [...fixes, ...this.flush()] : fixes
  }

  /** Adds a sentence to its epoch. If that is a new one, gives what was still owed of the old. */
  private join(sentence: Sentence): NmeaFix[] {
    const twin = this.epoch.find(({ address }) => address === sentence.address)
    // A receiver that has hung repeats its last fix, which must not pass for a fresh one.
    if (twin?.position && twin.timeOfDayMs !== null && sameJson(twin, sentence)) return []
    if (!twin && this.epoch[0]?.timeOfDayMs === sentence.timeOfDayMs) {
      this.epoch.push(sentence)
      return []
    }
    const owed = this.flush()
    this.usual = this.epoch.map(({ address }) => address)
    this.epoch = [sentence]
    this.reported = false
    return owed
  }
}

/** Every epoch of an NMEA log, in order. Read the file as Latin-1: it may hold binary messages too. */
export function decodeNmea(text: string): NmeaFix[] {
  const decoder = new NmeaDecoder('file')
  const fixes = [...text.split('\n').flatMap((line) => decoder.push(line)), ...decoder.flush()]
  // The first date also dates the fixes before it.
  let laterMs: number | null = null
  for (const fix of fixes.toReversed()) {
    if (fix.position && fix.timeOfDayMs !== null && laterMs !== null)
      fix.timeMs ??= timeNear(fix.timeOfDayMs, laterMs)
    laterMs = fix.timeMs ?? laterMs
  }
  return fixes
}
