import { expect, test } from 'vitest'
import { sum } from '../../common/maths/statistics'
import { MAX_STATIONS } from '../../common/results/Network'
import { Results } from '../../main/workbench/core/Results'
import { modelResult } from '../../main/workbench/results/model'
import { networkSurfaceResult } from '../../main/workbench/results/network'
import { trainingResult } from '../../main/workbench/results/training'
import { loadStudy } from '../../main/workbench/study/loadStudy'
import { receptionsCsv, simulatedTown, stationsCsv } from '../analysis/network/simulatedNetwork'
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

test('network --at gives a row for each station at each place, and predict --for agrees on a planned one', async () => {
  const given = [...survey(), '--at', nearFirst()]
  const { stdout } = await kagemap('network', ...given)
  expect(stdout.split('\n')[0]).toBe('lat,lon,station,rssi,sd,heard')
  const links = numberRows(stdout)
  const names = stdout
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',')[2])
  expect(names.slice(4).toSorted()).toEqual(['gw0', 'gw1', 'gw2', 'gw3'])
  expect(links[names.indexOf('gw0')].heard).toBeGreaterThan(0.95)
  const planned = await kagemap('predict', ...given, '--for', 'gw3')
  expect(planned.stderr).toContain('predicted from what the other stations taught')
  expect(numberRows(planned.stdout)[1].rssi).toBeCloseTo(links[names.lastIndexOf('gw3')].rssi, 2)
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
  expect((await results.get(modelResult(study))).kind).toBe('member')
  expect((await results.get(trainingResult(thesis))).losses).toBeUndefined()
  expect((await results.get(modelResult(thesis))).kind).toBe('thesis')
})

test('sites names the best and the second station', async () => {
  const [header, roof] = (await kagemap('sites', ...survey(), '--sites', nearFirst())).stdout
    .split('\n')
    .map((line) => line.split(','))
  expect(roof[header.indexOf('best_station')]).toBe('gw0')
  expect(roof[header.indexOf('second_station')]).toMatch(/^gw[123]$/)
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
  const crowd = Array.from({ length: MAX_STATIONS + 1 }, () => study.stations[0])
  expect(() => networkSurfaceResult({ ...study, stations: crowd })).toThrow(
    /251 stations, and a network may have 250/,
  )
})
