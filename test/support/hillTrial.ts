import { LocalFrame } from '../../common/geo/LocalFrame'
import { Random } from '../../common/maths/random'
import { mean } from '../../common/maths/statistics'
import { recipeSchema } from '../../common/stored/importing'
import { editStation, newManifest } from '../../common/stored/manifest'
import { antennaSchema } from '../../common/stored/stations'
import { surveyEntrySchema } from '../../common/stored/surveys'
import { PathScene } from '../../main/analysis/propagation/PathScene'
import { importSurvey } from '../../main/survey/import/importSurvey'
import { Results } from '../../main/workbench/core/Results'
import { placementResult } from '../../main/workbench/results/placement'
import { StudyBuilder } from '../../main/workbench/study/StudyBuilder'
import { ORIGIN } from './buildings'
import { terrainOf } from './terrain'

export const HALF_M = 3000
export const THRESHOLD_DBM = -113
const HEARD_DBM = -126
export const frame = new LocalFrame(ORIGIN)

/** A smooth random field of about this standard deviation, with features from `longestM` down to an eighth of it. */
function waves(random: Random, sd: number, longestM: number) {
  const parts = Array.from({ length: 12 }, () => {
    const [turn, lengthM] = [2 * Math.PI * random.next(), longestM / 8 ** random.next()]
    const pace = (2 * Math.PI) / lengthM
    return { x: pace * Math.cos(turn), y: pace * Math.sin(turn), phase: 7 * random.next(), size: lengthM }
  })
  const scale = (sd * Math.SQRT2) / Math.hypot(...parts.map(({ size }) => size))
  return (east, north) =>
    scale *
    parts.reduce((total, { x, y, phase, size }) => total + size * Math.sin(x * east + y * north + phase), 0)
}

/**
 * Simulated hills 6 km across, with one station in the middle and its survey. The truth has Kagemap's own
 * diffraction, but an exponent, a share of that loss and shadowing that the model is not told.
 */
export function simulateHills(seed: number, { stepM = 60, packets = 400 } = {}) {
  const random = new Random(seed)
  const shape = waves(random, 30 + 40 * random.next(), 6000)
  const terrain = terrainOf((east, north) => 400 + shape(east, north), { sideM: 2.4 * HALF_M, stepM })
  const scene = new PathScene({ origin: ORIGIN, terrain, footprints: [] })
  const [eta, share] = [2.2 + 0.5 * random.next(), 0.6 + 0.4 * random.next()]
  const common = waves(random, 3, 1500)
  const truthFrom = (station) => {
    const own = waves(random, 4, 1500)
    const ends = { station, stationHeightM: 10, receiverHeightM: 1.5, frequencyMhz: 920 }
    const lossDb = (east, north) =>
      scene.features(ends, { east: Float64Array.of(east), north: Float64Array.of(north) }).diffractionDb[0]
    return (east, north) =>
      -20 -
      10 * eta * Math.log10(Math.hypot(east - station[0], north - station[1], 10)) -
      share * lossDb(east, north) +
      common(east, north) +
      own(east, north)
  }
  const anywhere = () => [HALF_M * (2 * random.next() - 1), HALF_M * (2 * random.next() - 1)]
  const existing = truthFrom([0, 0])
  const rows = Array.from({ length: packets }, anywhere).flatMap(([east, north]) => {
    const { lat, lon } = frame.toLatLon(east, north)
    const rssi = existing(east, north) + 2 * random.normal()
    return rssi > HEARD_DBM ? `${lat},${lon},${rssi.toFixed(1)}` : []
  })
  const file = { name: 'simulated.csv', bytes: Buffer.from(['lat,lon,rssi', ...rows].join('\n')) }
  const { survey } = importSurvey({ file, recipe: recipeSchema.parse({}), track: null })

  /** `planned` are places in metres. Without `surveyed`, the middle station is planned too. */
  function study({ planned = [], surveyed = true, edit = (_draft) => {} } = {}) {
    const manifest = newManifest('simulated hills')
    const antenna = antennaSchema.parse({ heightM: 10 })
    if (surveyed)
      manifest.surveys = [
        surveyEntrySchema.parse({ kind: 'imported', id: 'a', name: 'a', file: 'a', simulated: true }),
      ]
    editStation(manifest, surveyed ? '' : 'middle', { position: ORIGIN, antenna })
    planned.forEach(([east, north], index) =>
      editStation(manifest, `P${index + 1}`, { position: frame.toLatLon(east, north), antenna }),
    )
    Object.assign(manifest.link, { frequencyMhz: 920, environment: 'open' })
    manifest.planning.options.thresholdDbm = THRESHOLD_DBM
    manifest.placement.radiusM = HALF_M
    edit(manifest)
    return new StudyBuilder().build(null, manifest, surveyed ? [{ survey }] : [], { terrain }).study
  }
  return { study, truthFrom, existing, anywhere, heightM: shape }
}

const lattice = (side) =>
  Array.from({ length: side * side }, (_, at) =>
    [at % side, Math.floor(at / side)].map((step) => HALF_M * ((2 * step + 1) / side - 1)),
  )

/** The share of the square that is truly covered once `count` stations are added in each of three ways. */
export async function placementTrial(seed: number, { count = 3, surveyed = true, draws = 10 } = {}) {
  const { study, truthFrom, existing, anywhere, heightM } = simulateHills(seed)
  const places = lattice(30)
  const coveredWith = (stations) => {
    const truths = [existing, ...stations.map(truthFrom)]
    return mean(
      places.map(([east, north]) => Number(truths.some((truth) => truth(east, north) >= THRESHOLD_DBM))),
    )
  }
  const corners = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
    [-1, -1],
  ].map(([x, y]) => frame.toLonLat(x * HALF_M, y * HALF_M))
  const edit = (draft) => {
    draft.experiments.list = [
      {
        id: 'a',
        name: 'a',
        regions: [{ name: 'square', role: 'observation', polygons: [[corners]], union: [] }],
      },
    ]
    Object.assign(draft.placement, { count, region: 'square' })
  }
  const proposed = await new Results().get(placementResult(study({ surveyed, edit })))

  // The highest points are kept a kilometre apart, or they would all be one summit.
  const highest = []
  for (const place of lattice(60).sort((a, b) => heightM(...b) - heightM(...a)))
    if (
      highest.length < count &&
      highest.every(([east, north]) => Math.hypot(east - place[0], north - place[1]) > 1000)
    )
      highest.push(place)
  return {
    before: coveredWith([]),
    proposed: coveredWith(proposed.places.map(({ lat, lon }) => frame.toLocal(lat, lon))),
    highest: coveredWith(highest),
    random: mean(Array.from({ length: draws }, () => coveredWith(Array.from({ length: count }, anywhere)))),
    promised: proposed.places.at(-1).expectedShare,
    sure: proposed.places.at(-1).share,
  }
}
