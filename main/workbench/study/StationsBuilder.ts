import { formatDistance } from '../../../common/format'
import type { LatLon } from '../../../common/geo/LatLon'
import { distanceM } from '../../../common/geo/LocalFrame'
import { toLocal } from '../../../common/geo/Points'
import { notice } from '../../../common/messages/Notice'
import { makeFinding, type Finding } from '../../../common/results/Finding'
import type { Manifest } from '../../../common/stored/manifest'
import { stationSchema, type StationEntry } from '../../../common/stored/stations'
import type { Packets } from '../../../common/survey/Packets'
import { makeCells } from '../../analysis/cells/makeCells'
import { estimateStation, middleOf } from '../../analysis/checks/locateStation'
import { fingerprint } from '../core/defineResult'
import { buildStation, type BuiltStation, type StationRequest } from './buildStation'
import { poolSurveys } from './poolSurveys'
import { groupByGateway, splitAtMoves, type StationPart } from './splitStations'

/** Told apart by the colour-blind, as far as so many can be (Okabe and Ito, then Paul Tol). */
const STATION_COLOURS = [
  '#d55e00',
  '#0072b2',
  '#009e73',
  '#e69f00',
  '#cc79a7',
  '#56b4e9',
  '#f0e442',
  '#332288',
  '#999933',
  '#882255',
  '#44aa99',
  '#ddcc77',
]

/** During a capture, a station is estimated again once its packets have grown by this factor. */
const ESTIMATE_AGAIN = 1.1
/** Part of a walk puts the station beside the walker, so a capture needs this many squares before it is estimated. */
const ESTIMATE_FROM = { squares: 300, sideM: 10 }
const MOVED_NAME = /^(.*?) ?\((\d+)\)$/

/** Turns the parts of surveys into stations. One whose parts and settings are as before stays the same object. */
export class StationsBuilder {
  private built = new Map<string, { key: string; parts: StationPart[]; stations: BuiltStation[] }>()
  private readonly estimates = new Map<string, { station: LatLon; packets: number }>()
  private growing = false

  constructor(private readonly asLogged: boolean) {}

  /** The stations that the surveys name, then the planned ones. A project with neither has one, with no packets. */
  build(manifest: Manifest, all: StationPart[], growing = false): BuiltStation[] {
    // A finished survey must give what a command gives, so nothing that was kept outlives the capture.
    if (this.growing && !growing) {
      this.built.clear()
      this.estimates.clear()
    }
    this.growing = growing

    const groups = groupByGateway(all)
    const lone = groups.size <= 1
    const isSurveyed = (name: string) => {
      const [, gateway, site] = MOVED_NAME.exec(name) ?? []
      const parts = gateway === undefined ? undefined : groups.get(gateway)
      return groups.has(name) || (parts && Number(site) > 1 && Number(site) <= splitAtMoves(parts).length)
    }
    const planned = manifest.stations.filter(
      ({ name, position }) => name !== '' && position && !isSurveyed(name),
    )
    if (groups.size === 0 && (planned.length === 0 || manifest.station)) groups.set('', [])
    for (const { name } of planned) groups.set(name, [])

    const before = this.built
    this.built = new Map()
    const built = [...groups].flatMap(([gateway, parts], index) => {
      const isPlanned = planned.some(({ name }) => name === gateway)
      const position = gateway === '' || (lone && !isPlanned) ? manifest.station : null
      const entries = manifest.stations.filter(({ name }) => name.startsWith(gateway))
      const level = manifest.model.level ?? (manifest.model.method === 'thesis' ? 'rssi' : 'auto')
      const key = JSON.stringify([entries, position, level, index])
      const known = before.get(gateway)
      const same =
        known?.key === key &&
        known.parts.length === parts.length &&
        parts.every((part, at) => part === known.parts[at])
      const stations = same
        ? known.stations
        : this.buildGateway({ gateway, position, level }, entries, parts, index, isPlanned)
      if (!same) keepSamePackets(known?.stations ?? [], stations)
      this.built.set(gateway, { key, parts, stations })
      return stations
    })
    // A planned station is predicted in whatever the measured ones map.
    const level = built.find(({ survey }) => survey.packets.rssi.length > 0)?.survey.level
    return built.map((each) =>
      each.survey.planned && level ? { ...each, survey: { ...each.survey, level } } : each,
    )
  }

  private buildGateway(
    usual: Pick<StationRequest, 'gateway' | 'position' | 'level'>,
    entries: StationEntry[],
    parts: StationPart[],
    index: number,
    planned: boolean,
  ): BuiltStation[] {
    const { gateway } = usual
    const moves = splitAtMoves(parts)
    // A position that the user gives for the whole gateway overrules what its packets say.
    const sites = this.asLogged || (moves.length > 1 && usual.position) ? [parts] : moves
    const stations = sites.map((own, site) => {
      const name = site === 0 ? gateway : `${gateway} (${site + 1})`.trim()
      const entry = entries.find((each) => each.name === name) ?? stationSchema.parse({ name })
      const colour = entry.colour ?? STATION_COLOURS[(index + 5 * site) % STATION_COLOURS.length]!
      const request = {
        ...entry,
        gateway,
        colour,
        position: entry.position ?? usual.position,
        level: entry.level ?? usual.level,
      }
      const built = buildStation(request, own, {
        planned,
        estimate: (packets) => this.estimate(name, packets),
      })
      const stated = parts
        .flatMap((part) => part.stations ?? [])
        .find((each) => each.name === name && each.label)
      built.survey.label = entry.label || stated?.label
      return built
    })
    if (moves.length > 1) stations[0]!.findings.push(movedFinding(moves, stations))
    return stations
  }

  /** An estimate is dear, and each new one starts the fit and the map afresh. */
  private estimate(name: string, packets: Packets): LatLon | null {
    if (this.asLogged) return null
    const [kept, count] = [this.estimates.get(name), packets.rssi.length]
    if (kept && count >= kept.packets && count < ESTIMATE_AGAIN * kept.packets) return kept.station
    if (this.growing && !kept && !isWideEnough(packets)) return null
    const station = estimateStation(packets)
    if (station && this.growing) this.estimates.set(name, { station, packets: count })
    return station
  }
}

function isWideEnough(packets: Packets): boolean {
  const { squares, sideM } = ESTIMATE_FROM
  if (packets.rssi.length < squares) return false
  return makeCells(toLocal(packets, middleOf(packets)), packets.rssi, sideM).rssi.length >= squares
}

function movedFinding(moves: StationPart[][], stations: BuiltStation[]): Finding {
  const [from, to] = [moves[0]![0]!.station!, moves[1]![0]!.station!]
  const names = stations.map(({ survey }) => `"${survey.name}"`).join(', ')
  const split = stations.length > 1
  const outcome = split ? notice('check.movedSplit', { names }) : notice('check.movedPooled')
  const message = notice('check.moved', { distance: formatDistance(distanceM(from, to)), outcome })
  const later = poolSurveys(moves.slice(1).flat()).packets
  return makeFinding('station-moved', stations[0]!.survey.name, later, message, { handled: split })
}

/** Moving a station or renaming a survey leaves the packets as they were, and so must leave them the same object. */
function keepSamePackets(before: BuiltStation[], after: BuiltStation[]): void {
  after.forEach(({ survey }, site) => {
    const old = before[site]?.survey.packets
    if (old?.rssi.length === survey.packets.rssi.length && fingerprint(old) === fingerprint(survey.packets))
      survey.packets = old
  })
}
