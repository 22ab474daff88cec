import { quantile } from '../../../common/maths/statistics'
import type { RecordOf } from './captureFormat'
import type { CaptureSegment, Miss } from './CaptureSegment'

/** Above this SNR a receiver's reading no longer follows the level. */
const SATURATED_DB = 5
const ONE_WAY = { db: 3, leastAnswers: 3 }
/** The share of a station's packets that may have come unasked, and the few adverts that always do. */
const UNASKED = { share: 0.2, few: 2 }

/** Why a station's unanswered requests are not all that it lost, or not losses of its own signal. */
type Doubt = { kind: 'oneWay'; db: number } | { kind: 'partial' }

/** Requests that a receiver made of every station in range, and the silences among the answers. */
export class Requests {
  private readonly stations = new Map<string, { answers: number; unasked: number; excessesDb: number[] }>()
  /** These three are of the present segment, since a station that never answers in one may have been off. */
  private counted: Extract<Miss, { cause: 'lost' }>[] = []
  private answering = new Set<string>()
  private answers = new Map<number, Set<string>>()

  restart(): void {
    this.counted = []
    this.answering = new Set()
    this.answers = new Map()
  }

  /** A station's first answer shows that it was there to answer the earlier requests too. Gives those losses. */
  hear({ station, answer, snr }: RecordOf<'packet'>): Miss[] {
    if (!station) return []
    const { name } = station
    const tally = this.stations.get(name) ?? { answers: 0, unasked: 0, excessesDb: [] }
    this.stations.set(name, tally)
    tally[answer ? 'answers' : 'unasked']++
    if (!answer) return []
    if (snr !== null && Math.min(snr, answer.snrThere) < SATURATED_DB)
      tally.excessesDb.push(snr - answer.snrThere)
    this.answers.set(answer.request, (this.answers.get(answer.request) ?? new Set<string>()).add(name))
    if (this.answering.has(name)) return []
    this.answering.add(name)
    return this.counted.map((miss) => ({ ...miss, station: name }))
  }

  /** What became of a request at each station that is known to answer, and did not. */
  finish(
    { number, askedMs, ms, obliging }: RecordOf<'request'>,
    { listening, positions }: CaptureSegment,
  ): Miss[] {
    const silent = [...this.answering].filter((name) => !this.answers.get(number)?.has(name))
    this.answers.delete(number)
    if (!obliging) return silent.map(() => ({ cause: 'notSent' }))
    if (!listening.throughout(askedMs, ms)) return silent.map(() => ({ cause: 'notListening' }))
    const miss = { cause: 'lost', ms: askedMs, place: positions.at(askedMs), station: null } as const
    this.counted.push(miss)
    return silent.map((station) => ({ ...miss, station }))
  }

  /** By name, the stations that have answered but whose silences must not be taken for their losses. */
  get doubts(): Map<string, Doubt> {
    const doubts = new Map<string, Doubt>()
    for (const [name, { answers, unasked, excessesDb }] of this.stations) {
      const db = excessesDb.length >= ONE_WAY.leastAnswers ? quantile(Float64Array.from(excessesDb), 0.5) : 0
      if (db > ONE_WAY.db) doubts.set(name, { kind: 'oneWay', db: Math.round(db) })
      else if (answers > 0 && unasked > Math.max(UNASKED.few, UNASKED.share * (answers + unasked)))
        doubts.set(name, { kind: 'partial' })
    }
    return doubts
  }
}
