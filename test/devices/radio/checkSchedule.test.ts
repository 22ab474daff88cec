import { expect, test } from 'vitest'
import { translate } from '../../../common/messages/translate'
import { BEACON_BYTES, beaconPayload, newRun, parseBeacon } from '../../../common/radio/beacon'
import { airTimeMs } from '../../../common/radio/RadioModel'
import { DEFAULT_PROFILE, DRIVERS } from '../../../common/radio/RadioProfile'
import { changeProfile, checkSchedule, profileProblem } from '../../../main/devices/radio/drivers'
import { es920lrChannels, FRAMING } from '../../../main/devices/radio/es920lr/module'

const plan = (change) => checkSchedule({ ...DEFAULT_PROFILE, ...change })

test.each([
  [1, [51.5, 92.7, 164.9, 329.7, 577.5, 1155.1]],
  [10, [71.9, 123.4, 226.3, 411.6, 741.4, 1482.8]],
  [50, [153.9, 266.8, 451.6, 821.2, 1478.7, 2793.5]],
])('%i bytes take the ES920LR these air times from SF7 to SF12', (bytes, table) => {
  const times = table.map((_, index) => airTimeMs(FRAMING, { sf: 7 + index, bandwidthKhz: 125 }, bytes))
  expect(times.map((ms) => Number(ms.toFixed(1)))).toEqual(table)
})

test('61.696 ms is what SF7 gives, also on a module without low-data-rate optimisation', () => {
  const modulation = { sf: 7, bandwidthKhz: 125 }
  expect(airTimeMs(FRAMING, modulation, 5)).toBeCloseTo(61.696, 9)
  expect(airTimeMs({ overheadBytes: 0, preambleSymbols: 8 }, modulation, 23)).toBeCloseTo(61.696, 9)
})

test('923.2 MHz is channel 14 at 125 kHz, channel 5 at 500 kHz, and none at 250 kHz', () => {
  expect([62.5, 125, 250, 500].map((khz) => es920lrChannels(khz).indexOf(923.2) + 1)).toEqual([14, 14, 0, 5])
})

test('the default profile is allowed: the 360 s an hour do not bind a module with long carrier sense', () => {
  expect(plan({})).toEqual({
    air: { timeMs: expect.closeTo(411.648), duty: expect.closeTo(0.4116) },
    refusal: null,
    cautions: [],
    question: null,
  })
})

test('every channel of the ES920LR is allowed in Japan, at every spreading factor', () => {
  const profiles = [62.5, 125, 250, 500].flatMap((bandwidthKhz) =>
    es920lrChannels(bandwidthKhz).flatMap((frequencyMhz) =>
      [7, 12].map((sf) => ({ bandwidthKhz, frequencyMhz, sf, intervalS: 4 })),
    ),
  )
  expect(profiles.filter((profile) => plan(profile).refusal)).toEqual([])
})

const WIO = { driver: 'wio-e5' }
const EUROPE = { ...WIO, region: 'eu868', frequencyMhz: 868.1 }

test.each([
  [{ sf: 12 }, /1,482.8 ms .* do not fit .* 1.55 s or more/],
  [{ intervalS: 0.45 }, /do not fit/],
  [{ ack: true, intervalS: 0.8 }, /do not fit/],
  [{ frequencyMhz: 923.3 }, /no channel at 923.3 MHz/],
  [{ bandwidthKhz: 250 }, /no channel .* 923.1 MHz/],
  [{ bandwidthKhz: 200 }, /no bandwidth/],
  [{ powerDbm: 14 }, /from -4 to 13 dBm/],
  [{ driver: 'rylr998' }, /cannot use SF10 at 125 kHz/],
  [{ driver: 'rylr998', sf: 9, networkId: 1 }, /no network ID 1/],
  [{ driver: 'pattern' }, /only receive/],
  [{ region: 'eu868' }, /outside the bands of ETSI/],
  [{ ...WIO, frequencyMhz: 915 }, /outside the bands of ARIB/],
  [{ ...WIO, powerDbm: 20 }, /over the 13 dBm limit/],
  [{ ...WIO, frequencyMhz: 925, sf: 12 }, /over the 400 ms limit/],
  [{ ...WIO, frequencyMhz: 925 }, /duty limit .* 3.54 s or more/],
  [EUROPE, /duty limit .* 32.16 s or more/],
  [{ ...WIO, region: 'us915', frequencyMhz: 915, sf: 11 }, /over the 400 ms limit of FCC/],
])('%j is refused, with the remedy', (change, words) => {
  expect(translate(plan(change).refusal, 'en')).toMatch(words)
})

test.each([{ sf: 12 }, EUROPE, { ...WIO, frequencyMhz: 925 }])(
  'the interval suggested for %j is allowed',
  (change) => {
    expect(plan({ ...change, intervalS: plan(change).refusal.params.shortestS }).refusal).toBeNull()
  },
)

test('what cannot be checked is said', () => {
  expect(plan({ region: 'none' }).cautions).toEqual([{ key: 'schedule.unchecked' }])
})

test.each(['wio-e5', 'rylr896', 'rylr998', 'rak3172'])(
  'in Japan a %s raises a question that names an interval within 1%',
  (driver) => {
    const { air, refusal, question } = plan({ driver, sf: 9 })
    expect(refusal).toBeNull()
    expect(question.allowedIntervalS).toBe(Math.ceil(air.timeMs / 10))
    expect(translate(question.text, 'cli')).toContain(
      `over that limit: --interval ${question.allowedIntervalS} or more`,
    )
    const slow = plan({ driver, sf: 9, intervalS: question.allowedIntervalS }).question
    expect([slow.allowedIntervalS, translate(slow.text, 'en')]).toEqual([
      null,
      expect.stringMatching(/within that time.*certified/),
    ])
  },
)

test('the allowance without carrier sense is not promised to a wide signal, or outside its band', () => {
  for (const change of [{ bandwidthKhz: 250 }, { frequencyMhz: 925 }]) {
    expect(translate(plan({ ...WIO, intervalS: 60, ...change }).question.text, 'en')).toContain(
      'which this one is not',
    )
  }
  expect(plan({ ...EUROPE, intervalS: 60 }).question).toBeNull()
})

test('choosing any module or bandwidth leaves a profile that works, and a named setting is never moved', () => {
  const changes = [...DRIVERS.map((driver) => ({ driver })), { bandwidthKhz: 250 }]
  expect(changes.filter((change) => profileProblem(changeProfile(DEFAULT_PROFILE, change)))).toEqual([])
  expect(changeProfile(DEFAULT_PROFILE, { driver: 'rylr998', sf: 12 }).sf).toBe(12)
})

test('a beacon has one length, reads back, and is not confused with other payloads', () => {
  for (const seq of [0, 999_999]) {
    const beacon = { run: newRun(), seq }
    expect(beaconPayload(beacon)).toHaveLength(BEACON_BYTES)
    expect(parseBeacon(beaconPayload(beacon))).toEqual(beacon)
  }
  expect(['Hi', '42', 'KQXZA42', 'KQXZA0000421'].map(parseBeacon)).toEqual([null, null, null, null])
})

test('a beacon has these air times and shortest intervals from SF7 to SF12', () => {
  const refusals = [7, 8, 9, 10, 11, 12].map((sf) => plan({ sf, intervalS: 0.01 }).refusal.params)
  expect(refusals.map(({ airMs }) => airMs)).toEqual([71.9, 133.6, 226.3, 411.6, 823.3, 1482.8])
  expect(refusals.map(({ shortestS }) => shortestS)).toEqual([0.14, 0.2, 0.29, 0.48, 0.89, 1.55])
})
