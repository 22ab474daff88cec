import { notice, type Notice } from '../../../common/messages/Notice'
import { BEACON_BYTES } from '../../../common/radio/beacon'
import {
  airTimeMs,
  type Framing,
  type RadioModel,
  type ScheduleCheck,
  type ScheduleQuestion,
} from '../../../common/radio/RadioModel'
import type { RadioProfile, RadioRegion } from '../../../common/radio/RadioProfile'

/** How long one beacon takes a radio. */
export interface Timing {
  airMs(profile: RadioProfile): number
  /** With the serial exchange, carrier sense and any enforced pause. */
  sendMs(profile: RadioProfile): number
  /** It is known to listen before each send for as long as ARIB STD-T108 asks. */
  sensesCarrier?: true
}

/** For a radio that adds a fixed time to each send. */
export function plainTiming(framing: Framing, turnaroundMs: number): Timing {
  const airMs = (profile: RadioProfile) => airTimeMs(framing, profile, BEACON_BYTES)
  return { airMs, sendMs: (profile) => airMs(profile) + turnaroundMs }
}

export const withoutSignal = (refusal: Notice | null): ScheduleCheck => ({
  air: null,
  refusal,
  cautions: [],
  question: null,
})

export const secondsAbove = (ms: number) => Math.ceil(ms / 10 - 1e-9) / 100
export const tenths = (value: number) => Math.round(value * 10) / 10

/** Holds a profile against the radio's own pace and the limits of the profile's region. */
export function checkTiming(
  profile: RadioProfile,
  timing: Timing,
  module: RadioModel['name'],
): ScheduleCheck {
  const timeMs = timing.airMs(profile)
  const refusal = refusalOf(profile, timeMs, timing.sendMs(profile))
  const mustAsk = !refusal && profile.region === 'jp920' && !timing.sensesCarrier
  return {
    air: { timeMs, duty: timeMs / (1000 * profile.intervalS) },
    refusal,
    cautions: cautionsOf(profile.region, profile.bandwidthKhz),
    question: mustAsk ? carrierSenseQuestion(profile, module, timeMs) : null,
  }
}

/** Japan's generous limits are for radios that listen first. This says what is left to one that may not. */
export function carrierSenseQuestion(
  profile: RadioProfile,
  module: RadioModel['name'],
  burstMs: number,
): ScheduleQuestion {
  const limits = JP_WITHOUT_CARRIER_SENSE
  const shortestS = Math.ceil(burstMs / limits.duty / 1000 - 1e-9)
  const tooOften = profile.intervalS < shortestS
  const percent = tenths(burstMs / (10 * profile.intervalS))
  const time = tooOften
    ? notice('schedule.overUnsensed', { percent, shortestS })
    : notice('schedule.withinUnsensed', { percent })
  const fitsChannel = profile.bandwidthKhz <= limits.widestKhz && bandFor([limits], profile)
  const verdict = fitsChannel ? time : notice('schedule.offUnsensedChannel', { time })
  return {
    text: notice('schedule.noCarrierSense', { module, verdict }),
    allowedIntervalS: tooOften ? shortestS : null,
  }
}

function refusalOf(profile: RadioProfile, burstMs: number, sendMs: number): Notice | null {
  const { intervalS, frequencyMhz, bandwidthKhz, powerDbm } = profile
  const airMs = tenths(burstMs)
  const fitsS = secondsAbove(sendMs)
  if (profile.region !== 'none') {
    const rules = notice(`schedule.rules.${profile.region}`)
    const bands = bandsOf(profile.region, bandwidthKhz)
    const limits = bandFor(bands, profile)
    if (!limits) {
      const choices = bands.map(({ bandMhz }) => bandMhz.join('–')).join(', ')
      return notice('schedule.outOfBand', { frequencyMhz, bandwidthKhz, rules, choices })
    }
    if (powerDbm > limits.powerDbm)
      return notice('schedule.tooStrong', { powerDbm, rules, limit: limits.powerDbm })
    if (burstMs > limits.burstMs)
      return notice('schedule.burstTooLong', { airMs, rules, limit: limits.burstMs })
    const allowedS = secondsAbove(Math.max(burstMs / limits.duty, burstMs + limits.pauseMs(burstMs)))
    if (intervalS < allowedS && allowedS > fitsS) {
      return notice('schedule.tooOften', { airMs, intervalS, rules, shortestS: allowedS })
    }
  }
  return intervalS < fitsS ? notice('schedule.doesNotFit', { airMs, intervalS, shortestS: fitsS }) : null
}

export function cautionsOf(region: RadioRegion, bandwidthKhz: number): Notice[] {
  if (region === 'none') return [notice('schedule.unchecked')]
  return region === 'us915' && bandwidthKhz < 500 ? [notice('schedule.noHopping')] : []
}

/**
 * For a radio that sends without asking the user, and is not known to sense the carrier: the shortest interval that
 * the region allows, or why it allows none.
 */
export function shortestUnaskedS(profile: RadioProfile, burstMs: number): number | Notice {
  const refusal = refusalOf({ ...profile, intervalS: Infinity }, burstMs, burstMs)
  if (refusal || profile.region === 'none') return refusal ?? 0
  const { region, bandwidthKhz } = profile
  const unsensed = bandwidthKhz <= JP_WITHOUT_CARRIER_SENSE.widestKhz ? [JP_WITHOUT_CARRIER_SENSE] : []
  const limits = bandFor(region === 'jp920' ? unsensed : bandsOf(region, bandwidthKhz), profile)
  return limits ? secondsAbove(burstMs / limits.duty) : notice('schedule.needsCarrierSense')
}

/** What a transmitter may do in one band. */
interface Limits {
  /** The edges of the band, which the whole signal must lie between. */
  bandMhz: [low: number, high: number]
  powerDbm: number
  burstMs: number
  /** The largest share of time on the air. */
  duty: number
  /** The silence owed after a burst. */
  pauseMs: (burstMs: number) => number
}

const band = (low: number, high: number, powerDbm: number, more: Partial<Limits>): Limits => ({
  bandMhz: [low, high],
  powerDbm,
  burstMs: Infinity,
  duty: 1,
  pauseMs: () => 0,
  ...more,
})

/**
 * The low-duty-cycle method of ARIB STD-T108 Part 3, which is all that a radio may use on one frequency if it does
 * not sense the carrier: 36 s an hour, on one 200 kHz channel. docs/transmitting.md says how sure these figures are.
 */
export const JP_WITHOUT_CARRIER_SENSE = {
  ...band(920.5, 923.5, 13, { burstMs: 4000, duty: 0.01, pauseMs: () => 50 }),
  widestKhz: 200,
}

/** In order of preference, where bands overlap. */
function bandsOf(region: Exclude<RadioRegion, 'none'>, bandwidthKhz: number): Limits[] {
  switch (region) {
    case 'jp920':
      return [
        // Long carrier sense, which the ES920LR uses on every channel.
        band(920.5, 923.5, 13, { burstMs: 4000, pauseMs: () => 50 }),
        // Short carrier sense: 360 s an hour.
        band(922.3, 928.1, 13, {
          burstMs: 400 / Math.max(1, bandwidthKhz / 125),
          duty: 0.1,
          pauseMs: (burstMs) => (burstMs > 200 ? 10 * burstMs : 2),
        }),
      ]
    case 'eu868':
      return [
        band(865, 868.6, 14, { duty: 0.01 }),
        band(863, 868.6, 14, { duty: 0.001 }),
        band(868.7, 869.2, 14, { duty: 0.001 }),
        band(869.4, 869.65, 27, { duty: 0.1 }),
        band(869.7, 870, 14, { duty: 0.01 }),
      ]
    case 'us915':
      // A narrow signal may stay on one frequency for 400 ms in 20 s.
      return [band(902, 928, 30, bandwidthKhz < 500 ? { burstMs: 400, duty: 0.02 } : {})]
  }
}

/** The first band that holds the whole signal. */
function bandFor(bands: Limits[], { frequencyMhz, bandwidthKhz }: RadioProfile): Limits | undefined {
  const halfMhz = bandwidthKhz / 2000 - 1e-9
  return bands.find(
    ({ bandMhz: [low, high] }) => frequencyMhz - halfMhz >= low && frequencyMhz + halfMhz <= high,
  )
}
