import { expect, test } from 'vitest'
import { sum } from '../../common/maths/statistics'
import { MAX_STATIONS } from '../../common/results/Network'
import { Results } from '../../main/workbench/core/Results'
import { modelResult } from '../../main/workbench/results/model'
import { networkSurfaceResult } from '../../main/workbench/results/network'
import { trainingResult } from '../../main/workbench/results/training'
import { loadStudy } from '../../main/workbench/study/loadStudy'
import { receptionsCsv, simulatedTown, stationsCsv } from '../support/simulatedNetwork'
import { kagemap, numberRows } from '../support/cli'
import { scratchFile } from '../support/scratch'

const town = simulatedTown({ stations: 4, packets: 250, sideM: 2400 })
const rows = town.walk().filter(({ station }) => station !== 'gw3')
const survey = (kept = rows) => [
  scratchFile('uplinks.csv', receptionsCsv(kept)),
  '--stations',
  scratchFile('stations.csv', stationsCsv(town)),
]
const nearFirst = () =>
  scratchFile(
    'points.csv',
    `name,lat,lon\nroof,${town.stations[0].lat + 0.0005},${town.stations[0].lon}\nmiddle,35,136\n`,
  )

test('network --json lists every station, the planned one too, and the coverage', async () => {
  const { stdout } = await kagemap('network', ...survey(), '--json')
  const { stations, coveredM2, builtM2, lowM2, expectedM2, highM2, outlineM2 } = JSON.parse(stdout)
  const sent = new Set(rows.map(({ packet }) => packet)).size
  for (const { name, lat, lon } of town.stations) {
    const packets = rows.filter(({ station }) => station === name).length
    const expected = {
      lat,
      lon,
      estimated: false,
      planned: packets === 0,
      packets,
      missed: packets && sent - packets,
    }
    expect(stations.find((station) => station.name === name)).toMatchObject(expected)
  }
  for (const rising of [
    [builtM2, coveredM2, outlineM2],
    [lowM2, expectedM2, highM2, outlineM2],
  ])
    expect(rising).toEqual(rising.toSorted((a, b) => a - b))
})

test('network --at gives a row for each station at each place, and predict --for agrees on each', async () => {
  const given = [...survey(), '--at', nearFirst()]
  const { stdout } = await kagemap('network', ...given)
  expect(stdout.split('\n')[0]).toBe('lat,lon,station,rssi,sd,heard,rssi_all,sd_all')
  const links = numberRows(stdout)
  const names = stdout
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',')[2])
  expect(names.slice(4).toSorted()).toEqual(['gw0', 'gw1', 'gw2', 'gw3'])
  expect(links[names.indexOf('gw0')].heard).toBeGreaterThan(0.95)
  const planned = await kagemap('predict', ...given, '--for', 'gw3')
  expect(planned.stderr).toContain('predicted mostly from what the other stations taught')
  for (const [name, { stdout: own }] of [
    ['gw3', planned],
    ['gw1', await kagemap('predict', ...given, '--for', 'gw1')],
  ]) {
    const { rssi_all: rssi, sd_all: sd } = links[names.lastIndexOf(name)]
    expect(numberRows(own)[1]).toMatchObject({ rssi, sd })
  }
})

test('one station of a network is fitted with its misses, unless by the thesis method', async () => {
  const study = await loadStudy([survey()[0]], { stationsFile: survey()[2], stationName: 'gw1' })
  const thesis = {
    ...study,
    manifest: { ...study.manifest, model: { ...study.manifest.model, method: 'thesis' as const } },
  }
  const results = new Results()
  const missed = new Set(rows.map(({ packet }) => packet)).size - study.packets.lat.length
  expect(sum((await results.get(trainingResult(study))).losses.lost)).toBe(missed)
  expect((await results.get(modelResult(study))).reception.heardOnly).toBe(false)
  expect(await results.get(modelResult(thesis))).toMatchObject({
    kind: 'thesis',
    reception: { heardOnly: true },
  })
})

test('sites names the best and the second station', async () => {
  const [header, roof] = (await kagemap('sites', ...survey(), '--sites', nearFirst())).stdout
    .split('\n')
    .map((line) => line.split(','))
  expect(roof[header.indexOf('best_station')]).toBe('gw0')
  expect(roof[header.indexOf('second_station')]).toMatch(/^gw[123]$/)
})

test('coverage, network and place give one share, and the judged link moves it', async () => {
  const shareOf = async (...args) => {
    const { share, shareBefore } = JSON.parse((await kagemap(...args, ...survey(), '--json')).stdout)
    return share ?? shareBefore
  }
  const share = await shareOf('coverage')
  expect([await shareOf('network'), await shareOf('place', '--count', '1')]).toEqual([
    share,
    expect.closeTo(share, 9),
  ])
  expect(await shareOf('coverage', '--survey-sf', '12', '--sf', '7')).toBeLessThan(share - 0.1)
  expect(await shareOf('coverage', '--tx-power', '20', '--extra-loss', '7')).toBe(share)
})

test('compare finds a gain of 5 dB, and wants two surveys', async () => {
  const [before, ...options] = survey()
  const [after] = survey(rows.map((row) => ({ ...row, rssi: row.rssi + 5 })))
  const { meanChangeDb, betterShare, worseShare } = JSON.parse(
    (await kagemap('compare', before, after, ...options, '--json')).stdout,
  )
  expect(meanChangeDb).toBeCloseTo(5, 1)
  expect(betterShare).toBeGreaterThan(0.95)
  expect(worseShare).toBe(0)
  expect((await kagemap('compare', before)).stderr).toContain('Name two surveys')
})

test('a network of too many stations is refused', async () => {
  const study = await loadStudy([survey()[0]], { stationsFile: survey()[2] })
  const crowd = Array.from({ length: MAX_STATIONS + 1 }, (_, at) => ({
    ...study.stations[0],
    name: `gw${at}`,
  }))
  expect(() => networkSurfaceResult({ ...study, stations: crowd })).toThrow(
    /251 stations, and a network may have 250/,
  )
})
