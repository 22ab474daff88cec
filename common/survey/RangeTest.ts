import { formatNumber } from '../format'
import { fitLine, mean } from '../maths/statistics'
import { notice, type Notice } from '../messages/Notice'
import { userError } from '../messages/UserError'

/** Levels at known distances from the station, with no positions. */
export interface RangeReadings {
  distanceM: Float64Array
  rssi: Float64Array
}

export interface RangeTest {
  readings: RangeReadings
  /** The mean level at each distance, nearest first. */
  means: RangeReadings
  /** `rssi = pc − 10·eta·log10(metres)`. `sigma` is the sd of the means about it, and `etaError` a standard error. */
  trend: { pc: number; eta: number; sigma: number; r2: number; etaError: number }
}

/** Two distances fix a line, and a third tells its error. */
const LEAST_DISTANCES = 3

/** Packets at one spot share its shadowing, so each distance counts once, as a cell of a survey does. */
export function fitRangeTest(readings: RangeReadings): RangeTest {
  const levels = new Map<number, number[]>()
  readings.distanceM.forEach((metres, row) => {
    if (!levels.get(metres)?.push(readings.rssi[row]!)) levels.set(metres, [readings.rssi[row]!])
  })
  if (levels.size < LEAST_DISTANCES) throw userError('importing.fewDistances', { least: LEAST_DISTANCES })
  const distanceM = Float64Array.from(levels.keys()).sort()
  const rssi = distanceM.map((metres) => mean(levels.get(metres)!))
  const { slope, intercept, squares, xx, yy } = fitLine(
    distanceM.map((metres) => 10 * Math.log10(metres)),
    rssi,
  )
  const sigma = Math.sqrt(squares / (rssi.length - 2))
  const trend = {
    pc: intercept,
    eta: -slope,
    sigma,
    r2: yy > 0 ? 1 - squares / yy : 0,
    etaError: sigma / Math.sqrt(xx),
  }
  return { readings, means: { distanceM, rssi }, trend }
}

export function describeRangeTest({ readings, means, trend }: RangeTest): Notice {
  return notice('importing.rangeFit', {
    packets: readings.rssi.length,
    distances: means.rssi.length,
    pc: formatNumber(trend.pc, 1),
    eta: formatNumber(trend.eta, 2),
    etaError: formatNumber(trend.etaError, 2),
    sigma: formatNumber(trend.sigma, 1),
    r2: formatNumber(trend.r2, 3),
  })
}
