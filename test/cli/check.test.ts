import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { distanceM } from '../../common/geo/LocalFrame'
import { optionsOf } from '../../main/cli/studyOptions'
import { appFile } from '../../main/runtime/appFiles'
import { Results } from '../../main/workbench/core/Results'
import { mapFile } from '../../main/workbench/exporting/mapFile'
import { findingsResult } from '../../main/workbench/results/findings'
import { modelResult } from '../../main/workbench/results/model'
import { loadStudy } from '../../main/workbench/study/loadStudy'
import { kagemap, numberRows } from '../support/cli'
import { scratchFile } from '../support/scratch'
import { sharedFile, sharedTest } from '../support/shared'
import { rowsCsv, troubledWalk } from '../support/troubledWalk'

const trouble = (name) => appFile('test', 'samples', 'troubles', name)
const cases = JSON.parse(readFileSync(trouble('cases.json'), 'utf8'))
// A sound survey may hold heard packets alone.
const kindsOf = async (study) =>
  (await new Results().get(findingsResult(study))).flatMap(({ kind }) => (kind === 'heard-only' ? [] : kind))

function studyOfCase(args, flags = {}) {
  const at = args.indexOf('--station')
  return loadStudy(
    args.slice(0, at < 0 ? undefined : at).map(trouble),
    optionsOf({ station: at < 0 ? undefined : args[at + 1], ...flags }),
  )
}

test.each(cases)(
  '$args is found to have $finds, and then fits',
  async ({ args, finds, packets, eta, station }) => {
    const study = await studyOfCase(args)
    expect(await kindsOf(study)).toEqual(finds)
    const { summary } = await new Results().get(modelResult(study))
    expect(summary.packets).toBe(packets ?? summary.packets)
    expect(Math.abs(summary.trend.eta - (eta ?? summary.trend.eta))).toBeLessThan(0.2)
    expect(station ? distanceM(study.station, { lat: station[0], lon: station[1] }) : 0).toBeLessThan(80)
  },
)

test('check prints its findings and succeeds, fit warns of the same, and import keeps every packet as logged', async () => {
  const [check, fit, printed] = await Promise.all([
    kagemap('check', trouble('jumps.csv'), '--json'),
    kagemap('fit', trouble('jumps.csv'), '--method', 'thesis', '--json'),
    kagemap('import', trouble('jumps.csv')),
  ])
  const { findings } = JSON.parse(check.stdout)
  expect([check.code, findings]).toMatchObject([0, [{ kind: 'jump', packets: 4, handled: true }]])
  expect(fit.stderr).toContain(findings[0].message)
  expect(fit.stderr).toContain('estimated from the levels')
  expect(JSON.parse(fit.stdout)).toMatchObject({ packets: 396, level: 'rssi', station: { estimated: true } })
  expect(numberRows(printed.stdout)).toHaveLength(400)
})

test('packets that name no gateway come with a warning, since they may be of several', async () => {
  const [heading, ...rows] = readFileSync(trouble('jumps.csv'), 'utf8').trim().split(/\r?\n/)
  async function warningsWith(gatewayOf) {
    const csv = [`${heading},gateway_id`, ...rows.map((row, at) => `${row},${gatewayOf(at)}`)].join('\n')
    const { warnings } = await loadStudy([scratchFile('uplinks.csv', csv)], optionsOf({}))
    return JSON.stringify(warnings)
  }
  expect(await warningsWith(() => 'packetbroker')).toContain('study.namelessGateway')
  expect(await warningsWith((at) => ['roof', 'tower', ''][at % 3])).toContain('study.namelessGateway')
  expect(await warningsWith(() => 'roof')).not.toContain('study.namelessGateway')
})

test('the level is the signal only where asked or found, and a figure names it', async () => {
  const levelOf = async (file, flags) => (await studyOfCase([file], flags)).level
  const asked = [
    {},
    { method: 'thesis' },
    { method: 'thesis', level: 'auto' },
    { level: 'rssi' },
    { level: 'snr' },
  ]
  expect(await Promise.all(asked.map((flags) => levelOf('noise-floor.csv', flags)))).toEqual([
    'signal',
    'rssi',
    'signal',
    'rssi',
    'snr',
  ])
  expect(await levelOf('already-signal.csv', {})).toBe('rssi')
  expect((await studyOfCase(['already-signal.csv'], { level: 'signal' })).warnings).toMatchObject([
    { key: 'check.correctedTwice' },
  ])

  async function svgOf(layer, level) {
    const study = {
      ...(await studyOfCase(['noise-floor.csv'], { method: 'thesis', level, sf: '12' })),
      gridSide: 24,
    }
    return Buffer.from(
      await mapFile(study, new Results(), { format: 'svg', layer, settings: study.manifest.exporting }),
    ).toString()
  }
  expect(await svgOf('rssi', 'signal')).toMatch(/Estimated signal \(dBm\)[^]*Station estimated at/)
  expect(await svgOf('coverage', 'snr')).toContain('P(SNR &gt; −10 dB)')
  expect(await svgOf('noise', 'auto')).toContain('Noise (dBm)')
})

test('offsets are removed on request, and a stated power is allowed for unasked', async () => {
  const levelled = await studyOfCase(['sound.csv', 'second-antenna.csv'], { removeOffsets: true })
  expect(await kindsOf(levelled)).toEqual([])

  const walkAt = (power, count) =>
    scratchFile(
      `${power}.csv`,
      rowsCsv(
        troubledWalk(1, { count }).map((row) => ({ ...row, rssi: row.rssi + power - 13, tx_power: power })),
      ),
    )
  const study = await loadStudy([walkAt(13, 400), walkAt(3, 300)])
  expect(study.packets.rssi.subarray(400)).toEqual(study.packets.rssi.subarray(0, 300))
  expect(study.loggedRssi[400]).toBe(study.loggedRssi[0] - 10)
})

test('a gateway that moved is a station at each place', async () => {
  const { stations } = await studyOfCase(['gateway-moved.jsonl'])
  expect(stations.map(({ name, packets }) => [name, packets.rssi.length])).toEqual([
    ['roof', 200],
    ['roof (2)', 200],
  ])
  expect(distanceM(stations[0].station, stations[1].station)).toBeGreaterThan(200)
})

test('a drive through a city gets larger cells, unless a size is given or the method is the thesis’s', async () => {
  const drive = scratchFile(
    'drive.csv',
    rowsCsv(
      troubledWalk(1, { count: 3000, sideM: 24_000 }).map(({ lat, lon, rssi }) => ({
        lat,
        lon,
        rssi: rssi + 20,
      })),
    ),
  )
  const cellOf = async (flags) => (await loadStudy([drive], optionsOf(flags))).manifest.model.cellM
  const asked = [{}, { cell: '30' }, { method: 'thesis' }, { method: 'thesis', cell: 'auto' }]
  expect(await Promise.all(asked.map(cellOf))).toEqual([100, 30, 10, 100])
})

const SHARED = {
  'ghent-campus': '51.0595576,3.7085241',
  'ghent-forest-with-snr': '51.1638853,3.5785536',
  'perth-reid': '-31.979143,115.818025',
  'duke-d': '35.999186255,-78.939785896',
  'shenzhen-g3-with-snr': '22.530997,113.934961',
  'utah-honors': '40.7644,-111.83699',
  'ulm-karlstrasse': '48.404,9.9852',
  'recife-2': '-8.075917,-34.89461',
}

sharedTest(
  'no public survey gets a false finding, and only the receiver that adds the noise is corrected',
  async () => {
    const survey = (name) => sharedFile('surveys', name)
    const studies = [
      ...Object.entries(SHARED).map(([name, station]) =>
        loadStudy([survey(`${name}.csv`)], optionsOf({ station })),
      ),
      loadStudy([survey('ulm-network.csv')], { stationsFile: survey('ulm-network.stations.csv') }),
      loadStudy([survey('utah-network.csv.gz')], { stationsFile: survey('utah-network.stations.csv') }),
    ]
    for (const study of await Promise.all(studies)) {
      const { name } = study.manifest
      expect(
        (await kindsOf(study)).filter((kind) => kind !== 'noise-floor'),
        name,
      ).toEqual([])
      expect(study.level, name).toBe(name === 'ghent-forest-with-snr' ? 'signal' : 'rssi')
    }
  },
)
