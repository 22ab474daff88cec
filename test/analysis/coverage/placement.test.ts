import { expect, test } from 'vitest'
import { gridPoints } from '../../../common/geo/Grid'
import { LocalFrame } from '../../../common/geo/LocalFrame'
import { mean, rootMeanSquare } from '../../../common/maths/statistics'
import { Results } from '../../../main/workbench/core/Results'
import { linkProfileResult } from '../../../main/workbench/results/linkProfile'
import { networkPredictionResult } from '../../../main/workbench/results/links'
import { coverageResult } from '../../../main/workbench/results/network'
import { placementResult } from '../../../main/workbench/results/placement'
import { predictionResult } from '../../../main/workbench/results/prediction'
import { sitesResult } from '../../../main/workbench/results/sites'
import { studyFor } from '../../../main/workbench/study/Study'
import { positionsOf } from '../../../common/geo/Points'
import { frame, placementTrial, simulateHills } from '../../support/hillTrial'

const results = new Results()
const hills = simulateHills(3)
const PLANNED = [1400, -900]
const places = Array.from({ length: 200 }, hills.anywhere)
const positions = positionsOf(places.map(([east, north]) => frame.toLatLon(east, north)))

/** The levels of a study's last station at `places`. */
async function levelsOfLast(study) {
  const { level } = await results.get(networkPredictionResult(study, positions))
  const count = study.stations.length
  return places.map((_, at) => level[count * at + count - 1])
}
const errorOf = (levels, truth) =>
  rootMeanSquare(Float64Array.from(levels, (level, at) => level - truth(...places[at])))

test('proposed stations cover more of simulated hills than the highest points and than random ones', async () => {
  const trials = []
  for (const seed of [101, 102]) trials.push(await placementTrial(seed, { draws: 3 }))
  const meanOf = (way) => mean(trials.map((trial) => trial[way]))
  expect(meanOf('proposed')).toBeGreaterThan(meanOf('highest'))
  expect(meanOf('proposed')).toBeGreaterThan(meanOf('random'))
})

test('terrain brings a planned station nearer to the truth', async () => {
  const study = hills.study({ planned: [PLANNED] })
  const truth = hills.truthFrom(PLANNED)
  expect(errorOf(await levelsOfLast(study), truth)).toBeLessThan(
    0.75 * errorOf(await levelsOfLast({ ...study, terrain: null }), truth),
  )
})

test.each([true, false])(
  'network, --for, profile and the dragged map agree on a planned station (survey: %s)',
  async (surveyed) => {
    const study = hills.study({ planned: [PLANNED], surveyed })
    const chosen = studyFor(study, study.stations.at(-1))
    const levels = await levelsOfLast(study)
    const { rssi } = await results.get(predictionResult(chosen, positions))
    levels.forEach((level, at) => expect(rssi[at]).toBeCloseTo(level, 3))
    const profile = await results.get(linkProfileResult(chosen, frame.toLatLon(...places[0])))
    expect(profile.level).toBeCloseTo(levels[0], 3)
    expect(profile.calibrated).toBe(surveyed)

    const { grid, percent } = await results.get(coverageResult(study))
    const { east, north } = gridPoints(grid)
    const pixels = [...percent.keys()].filter((pixel) => pixel % 997 === 0 && !Number.isNaN(percent[pixel]))
    const sites = pixels.map((pixel) => ({
      id: 'a',
      name: 'a',
      ...new LocalFrame(grid.origin).toLatLon(east[pixel], north[pixel]),
    }))
    const { manifest } = study
    const atSites = await results.get(
      sitesResult({ ...study, manifest: { ...manifest, planning: { ...manifest.planning, sites } } }),
    )
    expect(pixels.length).toBeGreaterThan(20)
    pixels.forEach((pixel, at) => expect(percent[pixel]).toBeCloseTo(100 * atSites.sites[at].probability, 1))
  },
)

test('a proposal that is made a planned station gives the share that was promised', async () => {
  const candidates = places
    .slice(0, 12)
    .map(([east, north], at) => ({ ...frame.toLatLon(east, north), name: `C${at}`, heightM: 10 }))
  const edit = (draft) => Object.assign(draft.placement, { count: 2, candidates })
  const [first, second] = (await results.get(placementResult(hills.study({ edit })))).places
  const after = await results.get(
    placementResult(hills.study({ edit, planned: [frame.toLocal(first.lat, first.lon)] })),
  )
  expect(after.before.expectedShare).toBeCloseTo(first.expectedShare, 4)
  expect(after.before.share).toBeCloseTo(first.share, 4)
  expect(after.places[0].name).toBe(second.name)
})

test('the first packets correct an uncalibrated prediction', async () => {
  const few = simulateHills(3, { packets: 16 })
  // The stated power is 25 dB too high.
  const edit = (draft) => (draft.link.surveyPowerDbm = 38)
  const [before, after] = [few.study({ surveyed: false, edit }), few.study({ edit })]
  const [unmeasured, corrected] = [await levelsOfLast(before), await levelsOfLast(after)]
  expect(errorOf(corrected, few.existing)).toBeLessThan(0.5 * errorOf(unmeasured, few.existing))
  const basisOf = async (study) =>
    (await results.get(linkProfileResult(study, frame.toLatLon(500, 0)))).doubts[0].key
  expect([await basisOf(before), await basisOf(after)]).toEqual([
    'placement.uncalibrated',
    'placement.firstPackets',
  ])
})
