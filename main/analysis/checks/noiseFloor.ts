import { exceedance, fitLine, pick, quantile } from '../../../common/maths/statistics'
import { rowsWhere, thinnedRows, type Packets } from '../../../common/survey/Packets'
import type { RssiKind } from '../../../common/survey/Survey'

/** Under this SNR the noise outweighs the signal, and the two kinds of receiver part ways. */
const BELOW_NOISE_DB = -2
const LEAST_BELOW_NOISE = 15
/** RSSI rises with SNR by about 0 to 0.4 dB a dB where it holds the noise, and by about 1 where it is the signal. */
const PARTING_SLOPE = 0.65
const SAMPLE = 50_000

/** Null where too few packets lie below the noise to tell, in which case a correction would change little. */
export function rssiKindOf({ rssi, snr }: Packets): RssiKind | null {
  if (!snr) return null
  const rows = rowsWhere(rssi.length, (row) => snr[row]! < BELOW_NOISE_DB && !Number.isNaN(rssi[row]))
  if (rows.length < LEAST_BELOW_NOISE) return null
  const { slope, squares, xx } = fitLine(pick(snr, rows), pick(rssi, rows))
  const slopeError = Math.sqrt(squares / (rows.length - 2) / xx)
  if (!(Math.abs(slope - PARTING_SLOPE) > slopeError)) return null
  return slope < PARTING_SLOPE ? 'withNoise' : 'signal'
}

/** The signal alone, from an RSSI that is signal plus noise. A packet with no SNR keeps its RSSI. */
export function signalOf({ rssi, snr }: Packets): Float64Array {
  const signal = rssi.slice()
  for (let row = 0; snr && row < signal.length; row++)
    signal[row]! -= 10 * Math.log10(1 + 10 ** (-snr[row]! / 10)) || 0
  return signal
}

/** Levels this near the weakest count as on the floor. */
const FLOOR_BAND_DB = 4
/** The band at a floor holds at least this share, this many times as much as the next, and ends within this. */
const PILE = { leastShare: 0.17, leastRatio: 1.4, edgeDb: 2.5 }
const LEAST_PACKETS = 100
/** Levels that span less than this are all near the weakest, floor or no floor. */
const LEAST_SPAN_DB = 9

/**
 * The level up to which packets pile up at the bottom of the range, or null if they thin out there as
 * shadowing makes them.
 */
export function floorOf(rssi: Float64Array): number | null {
  if (rssi.length < LEAST_PACKETS) return null
  const sample = pick(rssi, thinnedRows(rssi.length, SAMPLE))
  const weakest = quantile(sample, 0.03)
  const shareUpTo = (bands: number) =>
    sample.filter((level) => level <= weakest + bands * FLOOR_BAND_DB).length / sample.length
  const [first, second] = [shareUpTo(1), shareUpTo(2) - shareUpTo(1)]
  const piles =
    first >= Math.max(PILE.leastShare, PILE.leastRatio * second) &&
    weakest - quantile(sample, 0.003) <= PILE.edgeDb
  const hasFloor = piles && quantile(sample, 0.995) - weakest >= LEAST_SPAN_DB
  return hasFloor ? Math.round(weakest + FLOOR_BAND_DB) : null
}

/** SNR stops rising somewhere above this. */
const LOWEST_CEILING_DB = 5
/** The readings at the ceiling scatter over about this much. */
const CEILING_BAND_DB = 2
const LEAST_CEILING_SHARE = 0.08
const ROUNDS = 25

/**
 * SNR, with each reading at the receiver's ceiling replaced by the value to expect there had it gone on rising
 * (a censored regression on the log of the distance, by expectation maximisation).
 */
export function liftCeiling(snr: Float64Array, logDistance: Float64Array): Float64Array {
  const ceiling = quantile(snr, 0.97) - CEILING_BAND_DB
  const capped = rowsWhere(snr.length, (row) => snr[row]! >= ceiling)
  const share = capped.length / snr.length
  if (
    ceiling + CEILING_BAND_DB < LOWEST_CEILING_DB ||
    share < LEAST_CEILING_SHARE ||
    share > 1 - LEAST_CEILING_SHARE
  )
    return snr

  const lifted = snr.slice()
  for (let round = 0, hiddenSquares = 0; round < ROUNDS; round++) {
    const { slope, intercept, squares } = fitLine(logDistance, lifted)
    const sd = Math.sqrt((squares + hiddenSquares) / snr.length)
    hiddenSquares = 0
    for (const row of capped) {
      const expected = intercept + slope * logDistance[row]!
      const z = Math.min(4, (ceiling - expected) / sd)
      const lift = Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI) / exceedance(0, 1, z)
      lifted[row] = Math.max(ceiling, expected + sd * lift)
      hiddenSquares += sd * sd * Math.max(0, 1 + lift * (z - lift))
    }
  }
  return lifted
}
