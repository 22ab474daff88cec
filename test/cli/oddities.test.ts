import { existsSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { distanceM } from '../../common/geo/LocalFrame'
import { translate } from '../../common/messages/translate'
import { optionsOf } from '../../main/cli/studyOptions'
import { appFile } from '../../main/runtime/appFiles'
import { Results } from '../../main/workbench/core/Results'
import { findingsResult } from '../../main/workbench/results/findings'
import { loadStudy } from '../../main/workbench/study/loadStudy'
import { kagemap, numberRows } from '../support/cli'
import { scratchFile } from '../support/scratch'

const oddity = (name) => appFile('test', 'samples', 'oddities', name)
const cases = JSON.parse(readFileSync(oddity('cases.json'), 'utf8'))
const STATION = '47.2,9.1'

const having = (field) =>
  cases.filter((each) => field in each).map((each) => ({ ...each, title: each.args.slice(0, 2).join(' ') }))

async function run(args) {
  const { code, stdout, stderr } = await kagemap(
    ...args.map((arg) => (existsSync(oddity(arg)) ? oddity(arg) : arg)),
  )
  expect(code, stderr).toBe(0)
  return { stdout, stderr }
}
const jsonOf = async (args) => JSON.parse((await run(args)).stdout)

test.for(having('says'))('$title says $says', async ({ args, says }) => {
  expect((await run(args)).stderr).toContain(says)
})

test.for(having('packets'))('$title gives $packets packets', async ({ args, packets }) => {
  expect(numberRows((await run(args)).stdout)).toHaveLength(packets)
})

test.for(having('lost'))('$title counts $lost lost', async ({ args, lost }) => {
  const { stdout, stderr } = await run(args)
  expect(stdout + stderr).toMatch(new RegExp(`\\b${lost}\\b`))
})

test.for(having('finds'))('$title finds $finds alone', async ({ args, finds }) => {
  const { findings } = await jsonOf(args)
  expect(findings.map(({ kind }) => kind).filter((kind) => kind !== 'heard-only')).toEqual([finds])
})

test.for(having('eta'))('$title gives an exponent near $eta', async ({ args, eta }) => {
  expect(Math.abs((await jsonOf(args)).trend.eta - eta)).toBeLessThan(0.3)
})

test.for(having('station'))('$title estimates the true station', async ({ args, station: [lat, lon] }) => {
  expect(distanceM((await jsonOf(args)).station, { lat, lon })).toBeLessThan(80)
})

async function check(path, flags = {}) {
  const study = await loadStudy([path].flat(), optionsOf(flags))
  const findings = await new Results().get(findingsResult(study))
  return {
    study,
    found: Object.fromEntries(
      findings.flatMap(({ kind, packets }) => (kind === 'heard-only' ? [] : [[kind, packets]])),
    ),
    said: [...study.warnings, ...findings.map(({ message }) => message)]
      .map((text) => translate(text, 'cli'))
      .join('\n'),
  }
}

function rewritten(name, change) {
  const [heading, ...rows] = readFileSync(oddity(name), 'utf8').trim().split(/\r?\n/)
  return scratchFile(
    name,
    [heading, ...rows.map((row, at) => change(row.split(','), at).join(','))].join('\n'),
  )
}

test.for([
  ['relay-plateau.csv', { plateau: 169 }, 400],
  ['impossible-receptions.csv', { impossible: 60 }, 360],
  ['drone-altitude.csv', { airborne: 40 }, 340],
])(
  '%s loses just its false packets, with or without a station, unless they are kept',
  async ([name, counts, all]) => {
    for (const station of [STATION, 'auto']) {
      const { study, found } = await check(oddity(name), { station })
      expect(found).toEqual(counts)
      expect(study.packets.rssi).toHaveLength(all - Object.values(counts)[0])
      expect(distanceM(study.station, { lat: 47.2, lon: 9.1 })).toBeLessThan(150)
    }
    const kept = await check(oddity(name), { station: STATION, keepDoubtful: true })
    expect(kept.study.packets.rssi).toHaveLength(all)
  },
)

test('a road up a mountain is not a flight, nor is one glitch of the altitude', async () => {
  const climb = rewritten('drone-altitude.csv', ([time, lat, lon, , rssi], at) => {
    const awayM = distanceM({ lat: Number(lat), lon: Number(lon) }, { lat: 47.2, lon: 9.1 })
    return [time, lat, lon, at === 100 ? 3000 : Math.round(420 + 0.25 * awayM), rssi]
  })
  expect((await check(climb, { station: STATION })).found.airborne).toBeUndefined()
})

test('positions that a spreadsheet rounded are coarse', async () => {
  const rounded = rewritten('relay-plateau.csv', ([time, lat, lon, rssi]) => [
    time,
    Number(lat).toFixed(1),
    Number(lon).toFixed(2),
    rssi,
  ])
  expect((await check(rounded, { station: STATION })).said).toContain('rounded to steps of 1.1 km')
})

test('a height above the sea and swapped coordinates are told, wherever they were given', async () => {
  const survey = oddity('mesh-hops.csv')
  expect((await check(survey, { station: STATION, stationHeight: '435' })).said).toContain(
    'not above the sea',
  )
  expect((await check(survey, { station: '9.1,47.2' })).said).toContain('look swapped')
  const stations = scratchFile(
    'plan.csv',
    'station,lat,lon,height\na,47.2,9.1,20\nb,47.21,9.1,440\nc,9.12,47.2,20\n',
  )
  const { said } = await check([], { stations })
  expect(said.split('\n').filter((line) => /sea|swapped/.test(line))).toEqual([
    expect.stringMatching(/^b: .*not above the sea/),
    expect.stringMatching(/^c: .*swapped/),
  ])
  const stated = rewritten('impossible-receptions.csv', ([time, id, lat, lon, ...rest]) => [
    time,
    id,
    lon,
    lat,
    ...rest,
  ])
  expect((await check(stated)).said).toContain('look swapped')
})

test('a table of distances has a path-loss figure, and no map', async () => {
  const out = scratchFile('fit.svg', '')
  await run(['figure', 'path-loss', 'distance-only.csv', '--out', out])
  expect(readFileSync(out, 'utf8')).toContain('60 packets')
  const map = await kagemap('figure', 'map-rssi', oddity('distance-only.csv'), '--out', out)
  expect([map.code, map.stderr]).toEqual([1, expect.stringContaining('no map')])
})
