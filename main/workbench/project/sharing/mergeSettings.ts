import { isDeepStrictEqual } from 'node:util'
import type { MergeReport } from '../../../../common/bridge/sharing'
import { distanceM } from '../../../../common/geo/LocalFrame'
import { notice } from '../../../../common/messages/Notice'
import { quotedList } from '../../../../common/messages/quoting'
import { freeName } from '../../../../common/regions/editRegions'
import type { Experiment } from '../../../../common/stored/experiments'
import type { Manifest } from '../../../../common/stored/manifest'
import { MAX_CANDIDATES } from '../../../../common/stored/terrain'
import { SAME_STATION_M } from '../../../../common/survey/Survey'

/** Adds what was drawn in the other project, and fills what is empty here. Nothing of ours is replaced. */
export function mergeSettings(ours: Manifest, theirs: Manifest, report: MergeReport): void {
  if (!ours.station && theirs.station) {
    ours.station = theirs.station
    report.adopted.push('station')
  }
  mergeStations(ours, theirs, report)
  if (!ours.transmit.profile && theirs.transmit.profile) {
    ours.transmit.profile = theirs.transmit.profile
    report.adopted.push('radioProfile')
  }
  if (!ours.basemaps.sitePlan && theirs.basemaps.sitePlan) {
    ours.basemaps.sitePlan = theirs.basemaps.sitePlan
    report.adopted.push('sitePlan')
  }
  if (!ours.terrain && theirs.terrain) {
    ours.terrain = theirs.terrain
    report.adopted.push('terrain')
  }
  addMissing(ours.placement.candidates, theirs.placement.candidates, ({ lat, lon }) => [`${lat},${lon}`])
  ours.placement.candidates.splice(MAX_CANDIDATES)
  const { planning } = ours
  report.buildings = addMissing(planning.buildings, theirs.planning.buildings, ({ id }) => [id])
  report.sites = addMissing(planning.sites, theirs.planning.sites, ({ id, lat, lon }) => [
    id,
    `${lat},${lon}`,
  ])
  addMissing(planning.buildingCredits, theirs.planning.buildingCredits, (credit) => [credit])
  for (const experiment of theirs.experiments.list) mergeExperiment(ours.experiments.list, experiment, report)
}

/** A survey is mapped by what was said of its stations and its link, so that comes with it. */
function mergeStations({ stations, link }: Manifest, theirs: Manifest, report: MergeReport): void {
  const before = JSON.stringify([stations, link])
  const apart: string[] = []
  for (const entry of theirs.stations) {
    const own = stations.find(({ name }) => name === entry.name)
    if (!own) {
      stations.push(entry)
      continue
    }
    if (own.position && entry.position && distanceM(own.position, entry.position) > SAME_STATION_M)
      apart.push(own.name)
    if (!own.estimate) own.position ??= entry.position
    own.antenna.heightM ??= entry.antenna.heightM
    if (own.antenna.bearingDeg === null && entry.antenna.bearingDeg !== null)
      own.antenna = { ...entry.antenna, heightM: own.antenna.heightM }
  }
  link.frequencyMhz ??= theirs.link.frequencyMhz
  if (JSON.stringify([stations, link]) !== before) report.adopted.push('stations')
  if (apart.length > 0) report.warnings.push(notice('sharing.otherStations', { names: quotedList(apart) }))
}

function mergeExperiment(list: Experiment[], theirs: Experiment, report: MergeReport): void {
  const ours = list.find(({ id }) => id === theirs.id)
  if (!ours) {
    if (list.some(({ regions }) => isDeepStrictEqual(regions, theirs.regions))) return
    list.push({ ...theirs, name: freeName(theirs.name, list) })
    report.regions += theirs.regions.length
    return
  }
  const clashing = theirs.regions.filter((region) =>
    ours.regions.some((own) => own.name === region.name && !isDeepStrictEqual(own, region)),
  )
  const names = clashing.map(({ name }) => `"${name}"`).join(', ')
  if (clashing.length > 0) report.warnings.push(notice('sharing.otherRegions', { names }))
  report.regions += addMissing(ours.regions, theirs.regions, ({ name }) => [name])
}

/** Appends the items that share no key with one of ours, and counts them. */
function addMissing<Item>(ours: Item[], theirs: Item[], keysOf: (item: Item) => string[]): number {
  const known = new Set(ours.flatMap(keysOf))
  const missing = theirs.filter((item) => !keysOf(item).some((key) => known.has(key)))
  for (const item of missing) ours.push(item)
  return missing.length
}
