import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { exceedance, sum } from '../../../common/maths/statistics'
import { buildingEntryDb } from '../../../common/results/entryLoss'
import { describeCoverage } from '../../../common/results/Coverage'
import { antennaSchema } from '../../../common/stored/stations'
import { linkBudgetTable } from '../../../common/tables/terrainTables'
import { Results } from '../../../main/workbench/core/Results'
import { linkProfileResult, studyForSite } from '../../../main/workbench/results/linkProfile'
import { coverageResult } from '../../../main/workbench/results/network'
import { placementResult } from '../../../main/workbench/results/placement'
import { sitesResult } from '../../../main/workbench/results/sites'
import { studyFor } from '../../../main/workbench/study/Study'
import { frame, simulateHills } from '../../support/hillTrial'
import { sharedFile, sharedTest } from '../../support/shared'

const results = new Results()
const get = (request) => results.get(request)
const hills = simulateHills(3)
const PLANNED = [1400, -900]
const NEAR_PLANNED = [1400, -600]

/** `antennas` are by the station's index, and `sites` are [east, north, device]. */
function studyWith(base, { sites = [[...NEAR_PLANNED]], link = {}, antennas = {}, placement = {} } = {}) {
  const { manifest } = base
  const stations = base.stations.map((each, i) => ({ ...each, antenna: { ...each.antenna, ...antennas[i] } }))
  const listed = sites.map(([east, north, device], i) => ({
    id: `${i}`,
    name: `M${i}`,
    ...frame.toLatLon(east, north),
    ...device,
  }))
  const changed = {
    ...manifest,
    link: { ...manifest.link, ...link },
    planning: { ...manifest.planning, sites: listed },
    placement: { ...manifest.placement, ...placement },
  }
  return studyFor({ ...base, stations, manifest: changed }, stations[0])
}
const siteIn = async (...given) => (await get(sitesResult(studyWith(...given)))).sites[0]

sharedTest('entry loss is that of ITU-R P.2109', () => {
  const { rows } = JSON.parse(readFileSync(sharedFile('reference/propagation.json'), 'utf8'))
  const cases = rows.filter(({ model, inputs }) => model === 'p2109' && inputs.building === 'traditional')
  expect(cases.length).toBeGreaterThan(5)
  for (const { inputs, lossDb } of cases) {
    let z = 0
    for (let step = 2; step > 1e-6; step /= 2) z += exceedance(z, 1, 0) < inputs.percent / 100 ? step : -step
    expect(buildingEntryDb(inputs.frequencyMhz, z, inputs.elevationDeg)).toBeCloseTo(lossDb, 1)
  }
})

describe.each([true, false])('with a survey: %s', (surveyed) => {
  const base = hills.study({ planned: [PLANNED], surveyed })
  const last = base.stations.length - 1

  test('a site’s own device gives what the same device on every link gives', async () => {
    const usual = await siteIn(base)
    const own = await siteIn(base, {
      sites: [[...NEAR_PLANNED, { install: 'pit', lossDb: 3, powerDbm: 20, gainDbi: 2 }]],
    })
    const all = await siteIn(base, {
      link: { install: 'pit', extraLossDb: 3, powerDbm: 20, deviceGainDb: 2 },
    })
    expect(own.rssi - usual.rssi).toBeCloseTo(20 - usual.device.powerDbm + 2 - 3 - 20, 6)
    expect(own.sd).toBeCloseTo(Math.hypot(usual.sd, 8), 6)
    for (const field of ['rssi', 'sd', 'probability', 'anyHeard'])
      expect(own[field]).toBeCloseTo(all[field], 6)
  })

  test('gain, cable and beam move a planned station’s level', async () => {
    const levelWith = async (antenna) => {
      const { best, second } = await siteIn(base, { antennas: { [last]: antenna } })
      return [best, second].find((link) => link?.station === last).level
    }
    const usual = await levelWith({})
    expect((await levelWith({ gainDbi: 8, cableDb: 2 })) - usual).toBeCloseTo(6, 6)
    expect(await levelWith({ bearingDeg: 0 })).toBeCloseTo(usual, 1)
    expect(await levelWith({ bearingDeg: 180 })).toBeLessThan(usual - 10)
    expect(await levelWith({ gainDbi: 12, tiltDeg: -30 })).toBeLessThan(usual + 12 - 10)
  })

  test('the profile is to the site’s best station, and its lines add up to the site’s level', async () => {
    const device = { install: 'indoor', heightM: 6, lossDb: 2, powerDbm: 17 }
    const study = studyWith(base, {
      sites: [[...NEAR_PLANNED, device]],
      antennas: { [last]: { gainDbi: 5, bearingDeg: 30 } },
    })
    const [site] = study.manifest.planning.sites
    const [estimate] = (await get(sitesResult(study))).sites
    const profile = await get(linkProfileResult(await studyForSite(study, site, get), site))
    expect([profile.station.name, profile.receiverHeightM]).toEqual([base.stations[last].name, 6])
    expect([profile.level, profile.sd]).toEqual([estimate.rssi, estimate.sd])
    const terms = linkBudgetTable(profile).rows.filter((row) => row[3] !== null)
    expect(sum(terms.map((row) => row[1]))).toBeCloseTo(estimate.rssi, 6)
  })

  test('a proposal that is adopted serves the sites that it named', async () => {
    const devices = [{}, { install: 'indoor' }, { heightM: 5 }, { powerDbm: 20, lossDb: 4 }]
    const sites = Array.from({ length: 60 }, (_, i) => [-2000 + 70 * i, 1500 + 150 * (i % 5), devices[i % 4]])
    const antenna = antennaSchema.parse({ gainDbi: 6, cableDb: 1, tiltDeg: 2 })
    const candidates = [-1000, 0, 1000].map((east) => ({
      ...frame.toLatLon(east, 1800),
      name: `${east}`,
      heightM: 30,
      antenna,
    }))
    const given = { sites, link: { preset: 'eu868' }, placement: { serve: 'sites', count: 1, candidates } }
    const servedIn = async (study) =>
      (await get(sitesResult(study))).sites.filter((site) => site.served).map(({ name }) => name)
    const before = await servedIn(studyWith(base, given))
    const [place] = (await get(placementResult(studyWith(base, given)))).places
    const adopted = {
      ...base.stations[last],
      name: 'new',
      station: { lat: place.lat, lon: place.lon },
      antenna: place.antenna,
    }
    const after = await servedIn(studyWith({ ...base, stations: [...base.stations, adopted] }, given))
    expect(place.serves.length).toBeGreaterThan(0)
    expect(after.filter((name) => !before.includes(name))).toEqual(place.serves)
    expect(after.length / 60).toBe(place.share)
  })
})

test('a measured station’s antenna is in its survey, so only a change counts', async () => {
  const base = hills.study({ planned: [PLANNED] })
  const levels = async (antennas) => {
    const { best, second } = await siteIn(base, { antennas })
    return [best, second].sort((a, b) => a.station - b.station).map(({ level }) => level)
  }
  const [measured, planned] = await levels({})
  const stated = await levels({ 0: { gainDbi: 5, cableDb: 2 }, 1: { gainDbi: 8 } })
  expect(stated[0]).toBe(measured)
  expect(stated[1] - planned).toBeCloseTo(3, 6)
  expect((await levels({ 0: { gainChangeDb: 4 } }))[0] - measured).toBeCloseTo(4, 6)
})

const unsurveyed = hills.study({ planned: [PLANNED], surveyed: false })

test('with no survey, a site’s height gives what that height gives on every link', async () => {
  const own = await siteIn(unsurveyed, { sites: [[...NEAR_PLANNED, { heightM: 6 }]] })
  expect(own.rssi).toBeGreaterThan((await siteIn(unsurveyed)).rssi)
  expect(own.rssi).toBeCloseTo((await siteIn(unsurveyed, { link: { receiverHeightM: 6 } })).rssi, 1)
})

test('a weak downlink refuses a site whose uplink works, and the lowest SF is the first that is served', async () => {
  const usual = await siteIn(unsurveyed, { link: { sf: 12 } })
  expect([usual.served, usual.downlink]).toEqual([true, usual.uplink])
  const weak = { powerDbm: -20 }
  for (const given of [
    { antennas: { 0: weak, 1: weak }, link: { sf: 12 } },
    { link: { sf: 12, deviceSensitivityDbm: -100 } },
  ]) {
    const { served, uplink, downlink, lowestSf } = await siteIn(unsurveyed, given)
    expect([served, uplink, downlink < 0.9, lowestSf]).toEqual([false, usual.uplink, true, null])
  }
  const { budget } = await get(sitesResult(studyWith(unsurveyed, { link: { preset: 'us915' } })))
  expect(budget.remarks).toContainEqual({ key: 'budget.downlinkLimits', params: { db: 5 } })
  for (const lossDb of [0, 4, 8]) {
    const at = (sf) => siteIn(unsurveyed, { sites: [[...NEAR_PLANNED, { lossDb }]], link: { sf } })
    const served = []
    for (const sf of [7, 8, 9, 10, 11, 12]) if ((await at(sf)).served) served.push(sf)
    expect((await at(9)).lowestSf).toBe(served[0] ?? null)
  }
})

test('an area that reaches past the terrain says so', async () => {
  const keysAt = async (radiusM) => {
    const study = { ...studyWith(unsurveyed, { sites: [], placement: { radiusM } }), gridSide: 24 }
    return describeCoverage(await get(coverageResult(study))).map(({ key }) => key)
  }
  expect(await keysAt(500)).not.toContain('placement.offTerrain')
  expect(await keysAt(9000)).toContain('placement.offTerrain')
})
