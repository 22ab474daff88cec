import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { DEFAULT_PROFILE } from '../../../common/radio/RadioProfile'
import { lineOf } from '../../../main/survey/capture/CaptureLog'
import { parseCaptureLog } from '../../../main/survey/capture/parseCaptureLog'
import { HEADER, scriptedWalk, secondOf } from './scriptedWalk'

const MESHCORE = {
  ...HEADER,
  version: 3,
  profile: { ...DEFAULT_PROFILE, driver: 'meshcore' },
  rssiKind: null,
}

/** A walker who asks at seconds 10, 20, … */
function askingWalk() {
  const { recorder, seconds, records } = scriptedWalk()
  let number = 0
  const hear = (name, answer) =>
    recorder.packet({
      rssi: -110,
      snr: -3,
      payload: '',
      run: null,
      seq: null,
      source: name.charCodeAt(0),
      station: { name, position: null },
      answer,
    })
  seconds(5, 'none')
  function ask(answering, { obliging = true, snrThere = {}, meanwhile = () => {} } = {}) {
    seconds(5, 'none')
    for (const name of answering) hear(name, { request: number, snrThere: snrThere[name] ?? -3 })
    meanwhile()
    seconds(5, 'none')
    recorder.request({ number: number++, agoMs: 5000, obliging })
  }
  function read() {
    const survey = parseCaptureLog({
      name: 'walk',
      bytes: Buffer.from([MESHCORE, ...records].map(lineOf).join('')),
    })
    const { losses, stations } = survey
    const lost =
      losses &&
      Array.from(losses.lat, (lat, row) => `${stations?.[losses.station[row]].name ?? ''} ${secondOf(lat)}`)
    return { ...survey, lost: lost?.toSorted() ?? null }
  }
  return { recorder, hear, ask, read }
}

test('an unanswered request is a loss, where it was asked, for each repeater that answers at any time', () => {
  const { ask, hear, read } = askingWalk()
  for (const answering of ['A', '', 'AB', 'B']) ask(answering)
  hear('C')
  const { lost, packets, warnings } = read()
  expect([lost, warnings]).toEqual([['A 20', 'A 40', 'B 10', 'B 20'], []])
  expect([...packets.seq]).toEqual([0, 2, 2, 3, NaN])
})

test('one beyond the rate limit, or with a pause in its wait, is no loss', () => {
  const { ask, recorder, read } = askingWalk()
  ask('A')
  ask('', { obliging: false })
  ask('', { meanwhile: () => recorder.setPaused(true) })
  recorder.setPaused(false)
  ask('B')
  expect(read().lost).toEqual(['A 40', 'B 10'])
})

test('a repeater that hears worse than it is heard, or is mostly overheard, has no known losses', () => {
  const { ask, hear, read } = askingWalk()
  for (let request = 0; request < 4; request++)
    ask('ABC', { snrThere: { B: -12 }, meanwhile: () => hear('C') })
  ask('')
  const { lost, packets, stations, warnings } = read()
  const numbered = new Set([...packets.station].filter((_, row) => !Number.isNaN(packets.seq[row])))
  expect([lost, [...numbered].map((index) => stations[index].name)]).toEqual([['A 50'], ['A']])
  expect(warnings).toMatchObject([
    { key: 'meshcore.lossesOneWay', params: { station: 'B', db: 9 } },
    { key: 'meshcore.lossesPartial', params: { station: 'C' } },
  ])
})

test('an advert places and names a repeater after its last packet', () => {
  const { ask, recorder, read } = askingWalk()
  ask('AB')
  const station = { name: 'B', label: 'Roof', position: { lat: 35, lon: 136 } }
  recorder.station(station)
  expect(read().stations).toEqual([{ name: 'A', position: null }, station])
})

test('the sample of version 3 opens, with its repeaters and their losses', () => {
  const bytes = readFileSync(new URL('../../samples/formats/capture-log-3.jsonl', import.meta.url))
  const { stations, packets, losses, warnings } = parseCaptureLog({ name: 'sample', bytes })
  expect(stations.map(({ label }) => label)).toEqual(['Engineering', 'Workshop'])
  expect([packets.rssi.length, losses.lat.length, warnings]).toEqual([3, 1, []])
})
