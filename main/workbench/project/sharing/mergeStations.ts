import type { MergeReport } from '../../../../common/bridge/sharing'
import { formatDistance } from '../../../../common/format'
import { formatLatLon, type LatLon } from '../../../../common/geo/LatLon'
import { distanceM } from '../../../../common/geo/LocalFrame'
import { notice } from '../../../../common/messages/Notice'
import { quotedList } from '../../../../common/messages/quoting'
import { freeName } from '../../../../common/regions/editRegions'
import { editStation, type Manifest } from '../../../../common/stored/manifest'
import { stationSchema, type StationEntry } from '../../../../common/stored/stations'
import type { SurveyEntry } from '../../../../common/stored/surveys'
import { SAME_STATION_M } from '../../../../common/survey/Survey'
import type { StationInEffect } from '../stationsInEffect'
import { fill, pair } from './mergeItems'

/** Each side as it was before the merge. */
export type Stations = Record<'ours' | 'theirs', StationInEffect[]>

/** `entries` holds our survey for each of their ids, and `fresh` those that the merge has added. */
export function mergeStations(
  ours: Manifest,
  theirs: Manifest,
  stations: Stations,
  surveys: { entries: Map<string, SurveyEntry>; fresh: SurveyEntry[] },
  report: MergeReport,
): void {
  const [own, other] = [stations.ours, stations.theirs].map((all) =>
    all.filter(({ planned }) => !planned),
  ) as [StationInEffect[], StationInEffect[]]
  // Surveys that name no station are pooled with the only one that is named.
  const names = [...new Set([...own, ...other].flatMap(({ name }) => name || []))]
  const pooled = (name: string) => name || (names.length === 1 ? names[0]! : '')
  // A project's own position stands for a named station only while that is the only one.
  const lone = own.length === 1 && own[0]!.name
  if (lone && names.length > 1 && ours.station && !entryOf(ours, lone)?.position)
    editStation(ours, lone, { position: ours.station })

  const apart: string[] = []
  for (const station of other) {
    const name = pooled(station.name)
    const partner =
      own.find((each) => pooled(each.name) === name) ?? stations.ours.find((each) => each.name === name)
    const entries = station.surveyIds.map((id) => surveys.entries.get(id)!)
    const typed = typedPosition(theirs, station, other)
    const isNamedTwice = station.name !== '' && partner?.name === station.name
    // A gateway that the files of both sides place is split where it moved, and the checks say so.
    const isLeftToFiles = isNamedTwice && !typed && !typedPosition(ours, partner, own)
    const isShared = entries.some(({ id }) => partner?.surveyIds.includes(id))
    const apartM = partner?.position && station.position ? distanceM(partner.position, station.position) : 0
    const doubtM = station.doubtM + (partner?.doubtM ?? 0)
    const sameM = doubtM > 0 && (isNamedTwice || isShared) ? Infinity : SAME_STATION_M + doubtM

    if (apartM > sameM && !isLeftToFiles) {
      const fresh = entries.filter((entry) => surveys.fresh.includes(entry))
      if (other.length === 1 && fresh.length > 0) {
        for (const entry of fresh) entry.included = false
        const facts = { distance: formatDistance(apartM), position: formatLatLon(station.position!) }
        report.warnings.push(notice('sharing.otherStation', facts))
      } else if (name === '') report.differing.push(notice('sharing.got.station'))
      else apart.push(name)
      if (!isNamedTwice) continue
    }
    const mayPlace = !partner || (partner.estimated && !entryOf(ours, partner.name)?.estimate)
    if (typed && mayPlace && apartM <= sameM) {
      if (name === '') ours.station = typed
      else editStation(ours, name, { position: typed })
      report.adopted.push('station')
    }
    for (const entry of [
      partner?.name === '' && name !== '' && entryOf(ours, ''),
      entryOf(theirs, station.name),
    ]) {
      if (!entry) continue
      const target = entryOf(ours, name) ?? stationSchema.parse({ name })
      const said = {
        ...entry,
        name,
        position: target.position,
        estimate: partner ? target.estimate : entry.estimate,
      }
      if (!fill(target, said, stationSchema, report, name || notice('sharing.got.stations'))) continue
      if (!ours.stations.includes(target)) ours.stations.push(target)
      report.adopted.push('stations')
    }
  }
  if (apart.length > 0) report.warnings.push(notice('sharing.otherStations', { names: quotedList(apart) }))

  const isSurveyed = (all: StationInEffect[], name: string) => all.some((each) => each.name === name)
  const planned = theirs.stations.filter(({ name }) => !isSurveyed(other, name))
  mergePlanned(ours.stations, planned, (name) => name === '' || isSurveyed([...own, ...other], name), report)
}

/** A surveyed station is known by its name, and a planned one by its id, or else by its place. */
function mergePlanned(
  ours: Manifest['stations'],
  theirs: Manifest['stations'],
  isSurveyed: (name: string) => boolean,
  report: MergeReport,
): void {
  const byName = ({ name, position }: StationEntry) => (isSurveyed(name) || !position ? name : position)
  const pairs = pair(
    ours,
    theirs,
    ({ id }) => id,
    byName,
    ({ name }) => name,
  )
  for (const entry of theirs) {
    const own = pairs.get(entry)
    const apartM = own?.position && entry.position ? distanceM(own.position, entry.position) : 0
    // Two people who each plan a station give both the same default name.
    const isAnother = own?.id !== entry.id && apartM > SAME_STATION_M && !isSurveyed(entry.name)
    if (!own || isAnother) ours.push({ ...structuredClone(entry), name: freeName(entry.name, ours) })
    else {
      const said = isSurveyed(own.name) ? { ...entry, position: own.position, estimate: own.estimate } : entry
      if (!fill(own, said, stationSchema, report, own.name || notice('sharing.got.stations'))) continue
    }
    report.adopted.push('stations')
  }
}

function entryOf({ stations }: Manifest, name: string) {
  return stations.find((each) => each.name === name)
}

function typedPosition(manifest: Manifest, { name }: StationInEffect, all: StationInEffect[]): LatLon | null {
  return entryOf(manifest, name)?.position ?? (name === '' || all.length === 1 ? manifest.station : null)
}
