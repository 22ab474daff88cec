import type { RadioProfile, RadioRegion } from '../../../common/radio/RadioProfile'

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
export function bandsOf(region: Exclude<RadioRegion, 'none'>, bandwidthKhz: number): Limits[] {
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
export function bandFor(bands: Limits[], { frequencyMhz, bandwidthKhz }: RadioProfile): Limits | undefined {
  const halfMhz = bandwidthKhz / 2000 - 1e-9
  return bands.find(
    ({ bandMhz: [low, high] }) => frequencyMhz - halfMhz >= low && frequencyMhz + halfMhz <= high,
  )
}
