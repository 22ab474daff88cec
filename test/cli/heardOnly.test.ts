import { expect, test } from 'vitest'
import { mean } from '../../common/maths/statistics'
import { kagemap, numberRows } from '../support/cli'
import { scratchFile } from '../support/scratch'
import { simulatedTown } from '../support/simulatedNetwork'

const SENSITIVITY_DBM = -123

/** One station's packets in a simulated town, of which those under the sensitivity are lost. */
function walkOf(sideM, fade = (packet, _row) => packet) {
  const town = simulatedTown({ stations: 1, packets: 900, sideM, seed: 3, thresholds: () => -200 })
  const sent = town.walk().map(fade)
  const { lat, lon } = town.stations[0]
  const csv = (header, lines) => [header, ...lines].join('\n')
  const survey = (text) => [scratchFile('walk.csv', text), '--station', `${lat},${lon}`, '--survey-sf', '7']
  const arrives = ({ rssi }) => rssi > SENSITIVITY_DBM
  return {
    share: mean(sent.map((each) => Number(arrives(each)))),
    places: scratchFile(
      'places.csv',
      csv(
        'lat,lon',
        sent.map((each) => [each.lat, each.lon]),
      ),
    ),
    heard: survey(
      csv(
        'lat,lon,rssi',
        sent.filter(arrives).map((each) => [each.lat, each.lon, each.rssi]),
      ),
    ),
    all: survey(
      csv(
        'lat,lon,rssi,lost',
        sent.map((each) => [each.lat, each.lon, ...(arrives(each) ? [each.rssi, 0] : ['', 1])]),
      ),
    ),
  }
}

const kindsOf = async (survey) =>
  JSON.parse((await kagemap('check', ...survey, '--json')).stdout).findings.map(({ kind }) => kind)
const meanHeard = async (survey, places) =>
  mean(numberRows((await kagemap('network', ...survey, '--at', places)).stdout).map(({ heard }) => heard))

test('heard packets that reach the sensitivity give an upper bound, and a chance that allows for the rest', async () => {
  const { share, places, heard, all } = walkOf(6000)
  expect(share).toBeLessThan(0.5)
  expect(await kindsOf(heard)).toContain('heard-only')
  expect(await kindsOf(all)).not.toContain('heard-only')
  const { stdout, stderr } = await kagemap('coverage', ...heard)
  expect(stdout).toContain('upper bound')
  expect(stderr).toContain('Log a packet counter')
  expect((await kagemap('coverage', ...all)).stdout).not.toContain('upper bound')
  expect(Math.abs((await meanHeard(heard, places)) - share)).toBeLessThan(0.12)
})

test('a campus far above the sensitivity reads as heard, with no warning', async () => {
  const { share, places, heard } = walkOf(300)
  expect(share).toBe(1)
  expect(await kindsOf(heard)).toEqual([])
  expect(await meanHeard(heard, places)).toBeGreaterThan(0.99)
})

test('deep fades that the cells average away give the finding and the upper bound alike', async () => {
  const { heard } = walkOf(300, (packet, row) =>
    row % 30 === 0 ? { ...packet, rssi: -110 - (row % 11) } : packet,
  )
  expect(await kindsOf(heard)).toContain('heard-only')
  expect((await kagemap('coverage', ...heard, '--cell', '60')).stdout).toContain('upper bound')
})
