import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Command } from 'commander'
import { expect, test, vi } from 'vitest'
import { Random } from '../../common/maths/random'
import { INPUT_FLAGS } from '../../main/cli/study/inputFlags'
import { scratchFile, scratchFolder } from '../support/scratch'
import { box, frame, STATION } from '../support/smallSurvey'

// Every option of every command that reads a survey either changes its output or is warned of. The commands run on
// this thread, where they share their results.

const latLon = (east, north) => Object.values(frame.toLatLon(east, north)).join()
const collection = (...features) =>
  JSON.stringify({
    type: 'FeatureCollection',
    features: features.map(([properties, ring]) => ({
      type: 'Feature',
      properties,
      geometry: { type: 'Polygon', coordinates: [ring] },
    })),
  })

/** Simulated: so few cells that the prior counts, and so weak that packets are lost. */
function survey(seed) {
  const [random, rows] = [new Random(seed), ['lat,lon,rssi,lost']]
  for (let north = -35; north < 40; north += 10)
    for (let east = 45; east < 110; east += 10)
      for (let packet = (east + north + 100) % 30 > 0 ? 3 : 1; packet > 0; packet--) {
        const rssi = -30 - 48 * Math.log10(east) + 4 * Math.sin(north / 13) + 3 * random.normal()
        rows.push(`${latLon(east, north)},${rssi < -128 ? ',1' : `${rssi.toFixed(1)},0`}`)
      }
  return scratchFile(`walk-${seed}.csv`, rows.join('\n'))
}

function fixtures() {
  const regions = collection(
    [{ name: 'hidden', role: 'evaluation' }, box(60, -10, 80, 10)],
    [{ name: 'all', role: 'observation' }, box(40, -40, 110, 40)],
    [{ name: 'north', role: 'observation' }, box(40, 0, 110, 40)],
  )
  const files = {
    regions: scratchFile('regions.geojson', regions),
    buildings: scratchFile('hall.geojson', collection([{ building: 'yes' }, box(50, -16, 58, 16)])),
    sites: scratchFile(
      'sites.csv',
      `name,lat,lon\na,${latLon(70, 5)}\nb,${latLon(100, 30)}\nc,${latLon(400, 0)}\n`,
    ),
    candidates: scratchFile('roofs.csv', `station,lat,lon\nroof,${latLon(120, 9)}\n`),
  }
  const out = (name) => join(scratchFolder(), name)
  const at = ['--at', files.sites]
  /** Each option's value, and any other options without which it means nothing. */
  const values = {
    '--station-height': ['40'],
    '--buildings': [files.buildings],
    '--cell': ['12'],
    '--min-packets': ['2', '--method', 'thesis'],
    '--method': ['thesis'],
    '--variogram': ['spherical:1,9,30'],
    '--neighbours': ['4'],
    '--receiver-height': ['9'],
    '--frequency': ['433'],
    '--environment': ['open'],

    '--sf': ['7'],
    '--tx-power': ['5'],
    '--bandwidth': ['500'],
    '--device-gain': ['-4'],
    '--extra-loss': ['5'],
    '--link-preset': ['us915'],
    '--station-sensitivity': ['-120'],
    '--device-sensitivity': ['-110'],
    '--install': ['indoor'],
    '--basement-loss': ['3', '--install', 'basement'],
    '--pit-loss': ['3', '--install', 'pit'],
    '--payload': ['200'],
    '--radius': ['300'],
    '--threshold': ['-115'],
    '--margin': ['3'],
    '--probability': ['0.3'],
    '--count': ['2'],
    '--mast': ['40'],
    '--area': ['north', '--regions', files.regions],
    '--regions': [files.regions],
    '--sites': [files.sites],
    '--candidates': [files.candidates],
    '--block': ['20'],
    '--standard-models': ['egli'],
    '--methods': ['idw'],
    '--seed': ['9'],
    '--layer': ['sd'],
    '--preset': ['slide'],
    '--width': ['120'],
    '--font-size': ['11'],
    '--dpi': ['70'],
    '--language': ['ja'],
    '--crop': ['50,,,'],
    '--basemap': ['relief'],
    '--grid': ['9'],
    '--station-after': [latLon(10, 10)],
  }
  const uses = {
    import: [[]],
    check: [[]],
    fit: [['--json']],
    predict: [at],
    delivery: [[]],
    experiment: [['--regions', files.regions]],
    validate: [['--methods', 'hata-urban,thesis,auto']],
    buildings: [['--buildings', files.buildings]],
    compare: [[survey(2), '--out', out('a.svg')]],
    network: [[], at],
    coverage: [[]],
    sites: [['--sites', files.sites]],
    next: [['--count', '1']],
    profile: [
      ['--to', latLon(90, 20)],
      ['--to', latLon(90, 20), '--out', out('a.svg')],
    ],
    place: [['--count', '1', '--candidates', files.candidates]],
    map: [
      ['--out', out('a.svg')],
      ['--out', out('a.csv')],
      ['--layer', 'coverage', '--out', out('a.svg')],
    ].map((use) => [...use, '--grid', '8']),
  }
  return { values, uses, walk: survey(1) }
}

/** They choose the packets, the stations or the output, alike for every command, and have tests of their own. */
const ELSEWHERE = [
  ...INPUT_FLAGS.map(({ usage }) => usage.split(' ')[0]),
  ...'station stations for terrain keep-doubtful remove-offsets level lost-packets out json at from to site tiles experiment learning-curve'
    .split(' ')
    .map((name) => `--${name}`),
]

/** What these change depends on the survey, and is nothing for this one. */
const OTHER_SURVEYS = {
  // Of a survey that holds heard packets alone, or states several powers.
  all: ['--survey-sf', '--survey-power'],
  // Offsets between surveys are looked for cell by cell.
  check: ['--cell'],
  // Only a model that leans on its prior takes account of these.
  validate: ['--environment'],
  experiment: ['--frequency', '--link-preset'],
  next: ['--frequency', '--link-preset', '--neighbours'],
  // Where both sides measured the same places, no model comes into it.
  compare: [
    '--tx-power',
    '--station-height',
    '--neighbours',
    '--receiver-height',
    '--frequency',
    '--environment',
    '--link-preset',
  ],
  // A site at that place brings its own device.
  profile: ['--sites'],
}

async function commandOf(name): Promise<Command> {
  const command = new Command(name).exitOverride()
  ;(await import(`../../main/cli/commands/${name}.ts`)).define(command)
  return command
}

async function outputOf(name, args) {
  const [printed, idle] = [[], []]
  const note = (text) => (/has no effect/.test(text) ? idle : printed).push(text)
  const spies = [
    vi.spyOn(console, 'log').mockImplementation(note),
    vi.spyOn(console, 'error').mockImplementation(note),
    vi.spyOn(process.stdout, 'write').mockImplementation((text) => note(text) > 0),
  ]
  const restore = () => spies.forEach((spy) => spy.mockRestore())
  const command = await commandOf(name)
  await command
    .parseAsync(args, { from: 'user' })
    .catch((error) => note(`failed: ${error}`))
    .finally(restore)
  const { out } = command.opts()
  if (out && existsSync(out)) printed.push(readFileSync(out, 'utf8'))
  return { printed: printed.join('\n'), idle: idle.join() }
}

const NAMES =
  'import check fit predict delivery experiment validate buildings compare network coverage sites next profile place map'

test.for(NAMES.split(' '))('every option of %s changes its output, or else is warned of', async (name) => {
  const { values, uses, walk } = fixtures()
  const options = (await commandOf(name)).options.filter(
    ({ long, negate }) =>
      !negate && ![...ELSEWHERE, ...OTHER_SURVEYS.all, ...(OTHER_SURVEYS[name] ?? [])].includes(long),
  )
  const wrong = []
  for (const use of uses[name]) {
    const base = [walk, '--station', `${STATION.lat},${STATION.lon}`, ...use]
    const usual = await outputOf(name, base)
    expect(usual.printed).not.toContain('failed: ')
    for (const { long, required } of options) {
      const [value, ...others] = required ? values[long] : [[]]
      const given = [long, value].flat()
      if (base.includes(long) && base.includes(value)) continue

      const without = others.length > 0 ? await outputOf(name, [...base, ...others]) : usual
      const { printed, idle } = await outputOf(name, [...base, ...others, ...given])
      if ((printed === without.printed) !== idle.includes(`${long} `))
        wrong.push(`${long} after ${use.at(-1)}`)
    }
  }
  expect(wrong).toEqual([])
})
