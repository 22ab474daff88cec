import { formatNumber } from '../../../common/format'
import type { LatLon } from '../../../common/geo/LatLon'
import { distanceM } from '../../../common/geo/LocalFrame'
import { squareOf } from '../../../common/geo/mesh'
import { fromStation, selectPoints, stationVertex, toLocal, type Points } from '../../../common/geo/Points'
import type { Vertex } from '../../../common/geo/polygons'
import { pick } from '../../../common/maths/statistics'
import { notice, type Notice } from '../../../common/messages/Notice'
import { listOf } from '../../../common/messages/quoting'
import { UserError } from '../../../common/messages/UserError'
import type { Cells } from '../../../common/results/Cells'
import type { NetworkStation } from '../../../common/results/Network'
import type { Level } from '../../../common/stored/model'
import { rowsWhere } from '../../../common/survey/Packets'
import { checkStation } from '../cells/checkStation'
import { HORIZON_KM } from '../cells/placePackets'
import { fitTrend } from '../propagation/trend'
import type { NetworkPaths } from './PathShift'
import { missedBy, type Listener, type Silence } from '../reception/inferSilence'

export interface SourceStation extends Listener {
  colour: string
  estimated: boolean
  planned: boolean
  level: Level
}

/** Everything that a network's model depends on. It is plain data. */
export interface NetworkSource {
  origin: LatLon
  cellM: number
  /** What an SNR of 0 dB is in dBm, for a network in which only some stations give SNR. */
  noiseDbm: number
  stations: SourceStation[]
  /** Absent where every station is well measured, and so needs no physics. */
  paths?: NetworkPaths
}

/** What one station heard and missed, in the cells where it did either. */
export interface StationTally {
  position: Vertex
  /** Indices into the network's places, rising. */
  place: Uint32Array
  packets: Float64Array
  /** The mean level of those packets, and their squared departures from it. */
  level: Float64Array
  squares: Float64Array
  /** The packets that were heard and missed while misses could be known. */
  heard: Float64Array
  missed: Float64Array
  /** Its own log knows every packet sent. Otherwise those that no station heard are absent. */
  complete: boolean
}

export interface NetworkTallies {
  origin: LatLon
  /** Every cell that a packet came from. Its `rssi` is the strongest station's mean, or NaN if none heard. */
  places: Cells
  /** Of the stations that have a position, whose indices in the source are `placed`. */
  tallies: StationTally[]
  placed: number[]
  /** What was added to each station's levels. */
  offsetsDb: number[]
  stations: NetworkStation[]
  level: Level
  warnings: Notice[]
}

/** Cells grow until there are no more than this, which bounds time and memory for each station. */
export const MAX_PLACES = 8000
/** With fewer packets or cells, a station's own trend cannot be fitted. */
export const FEW_PACKETS = 30
const FEW_CELLS = 8

export function tallyNetwork(
  source: NetworkSource,
  silence: Silence,
  maxPlaces = MAX_PLACES,
): NetworkTallies {
  const { origin } = source
  const heardAt = source.stations.map(({ packets }) => toLocal(packets, origin))
  const lostAt = source.stations.map(({ losses }) => losses && toLocal(losses, origin))
  const sent = toLocal(silence.sent, origin)
  const { places, placesOf } = layOutCells(
    [...heardAt, sent, ...lostAt.flatMap((each) => each ?? [])],
    source.cellM,
    maxPlaces,
  )
  const sentPlaces = placesOf(sent)
  const levels = levelsOf(source.stations)
  const mixed = levels.has('snr') && levels.size > 1
  const offsetsDb = source.stations.map(({ level }) => (mixed && level === 'snr' ? source.noiseDbm : 0))
  const warnings = [...silence.warnings]
  if (mixed) warnings.push(notice('network.mixedSnr', { noise: formatNumber(source.noiseDbm) }))
  else if (levels.size > 1) warnings.push(notice('network.mixedLevels'))
  if (places.sizeM > source.cellM && maxPlaces === MAX_PLACES)
    warnings.push(
      notice('network.largerCells', { size: places.sizeM, asked: source.cellM, cells: MAX_PLACES }),
    )

  const [tallies, placed]: [StationTally[], number[]] = [[], []]
  const stations = source.stations.map((station, index): NetworkStation => {
    const { name, colour, estimated, packets, position } = station
    const misses = missedBy(silence, index)
    const missed = misses.length + (station.losses?.lat.length ?? 0)
    const { outages, tallied } = silence.stations[index]!
    const listed = {
      name,
      colour,
      position,
      estimated,
      packets: packets.lat.length,
      missed,
      outages,
      eta: null,
      threshold: null,
    }
    if (!position || !canBelong(station, source, warnings)) return { ...listed, status: 'unplaced' }

    const missedPlaces = [pick(sentPlaces, misses), lostAt[index] ? placesOf(lostAt[index]) : []]
    const values = packets.rssi.map((level) => level + offsetsDb[index]!)
    const counts = countByPlace(places.east.length, placesOf(heardAt[index]!), values, tallied, missedPlaces)
    const tally = {
      ...counts,
      position: stationVertex({ origin, station: position }),
      complete: station.losses !== null,
    }
    tallies.push(tally)
    placed.push(index)
    if (packets.lat.length === 0) return { ...listed, status: station.planned ? 'planned' : 'few' }
    const cells = heardCells(places, tally)
    if (packets.lat.length < FEW_PACKETS || cells.rssi.length < FEW_CELLS) return { ...listed, status: 'few' }
    return {
      ...listed,
      status: 'measured',
      eta: fitTrend(fromStation(cells, { origin, station: position })).trend.eta,
    }
  })

  for (const { place, packets, level } of tallies)
    place.forEach((at, i) => {
      if (packets[i]! > 0 && !(places.rssi[at]! >= level[i]!)) places.rssi[at] = level[i]!
    })
  for (const status of ['few', 'unplaced'] as const) {
    const those = stations.filter((station) => station.status === status)
    if (those.length > 0)
      warnings.push(notice(`network.warning.${status}`, { names: listOf(those.map(({ name }) => name)) }))
  }
  const level = networkLevelOf(source.stations)
  return { origin, places, tallies, placed, offsetsDb, stations, level, warnings }
}

type Levelled = Pick<SourceStation, 'level' | 'packets'>

function levelsOf(stations: Levelled[]): Set<Level> {
  return new Set(stations.flatMap(({ level, packets }) => (packets.lat.length > 0 ? level : [])))
}

/** SNR only if every station gives it. */
export function networkLevelOf(stations: Levelled[]): Level {
  const levels = levelsOf(stations)
  return levels.size === 1 ? [...levels][0]! : levels.has('rssi') ? 'rssi' : 'signal'
}

/** The cells in which a station heard anything. */
export function heardCells(places: Cells, tally: StationTally): Cells {
  const rows = rowsWhere(tally.place.length, (i) => tally.packets[i]! > 0)
  const packets = new Uint32Array(pick(tally.packets, rows))
  return {
    sizeM: places.sizeM,
    ...selectPoints(places, pick(tally.place, rows)),
    rssi: pick(tally.level, rows),
    packets,
  }
}

/** The same tally, of some of its rows. */
export function selectTally(tally: StationTally, rows: ArrayLike<number>): StationTally {
  const of = (name: 'place' | 'packets' | 'level' | 'squares' | 'heard' | 'missed') => pick(tally[name], rows)
  const counts = { packets: of('packets'), heard: of('heard'), missed: of('missed') }
  return {
    ...tally,
    ...counts,
    place: new Uint32Array(of('place')),
    level: of('level'),
    squares: of('squares'),
  }
}

/** A station whose position cannot belong to the survey is set aside, so that it stops no other. */
function canBelong(
  { name, position, packets }: SourceStation,
  source: NetworkSource,
  warnings: Notice[],
): boolean {
  const others = source.stations.flatMap((each) => (each.packets.lat.length > 0 ? each.packets : []))
  if (others.length === 0) return distanceM(source.origin, position!) <= HORIZON_KM * 1000
  let refusal: Notice | null = null
  for (const near of packets.lat.length > 0 ? [packets] : others) {
    try {
      checkStation(near, position!)
      return true
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      refusal ??= error.notice
    }
  }
  if (refusal) warnings.push(notice('network.about', { name, text: refusal }))
  return false
}

function layOutCells(groups: Points[], cellM: number, maxPlaces: number) {
  for (let sizeM = cellM; ; sizeM *= 2) {
    const sums = new Map<number, [east: number, north: number, count: number]>()
    for (const { east, north } of groups)
      for (let i = 0; i < east.length && sums.size <= maxPlaces; i++) {
        const key = squareOf(east[i]!, north[i]!, sizeM)
        const cell = sums.get(key) ?? sums.set(key, [0, 0, 0]).get(key)!
        cell[0] += east[i]!
        cell[1] += north[i]!
        cell[2]++
      }
    if (sums.size > maxPlaces) continue
    const keys = [...sums.keys()].sort((a, b) => a - b)
    const cells = keys.map((key) => sums.get(key)!)
    const indexOf = new Map(keys.map((key, index) => [key, index]))
    const places: Cells = {
      sizeM,
      east: Float64Array.from(cells, ([east, , count]) => east / count),
      north: Float64Array.from(cells, ([, north, count]) => north / count),
      rssi: new Float64Array(cells.length).fill(NaN),
      packets: Uint32Array.from(cells, ([, , count]) => count),
    }
    const size = sizeM
    const placesOf = ({ east, north }: Points) =>
      east.map((eastM, i) => indexOf.get(squareOf(eastM, north[i]!, size))!)
    return { places, placesOf }
  }
}

function countByPlace(
  size: number,
  heardPlaces: Float64Array,
  values: Float64Array,
  tallied: Uint8Array,
  missedPlaces: Iterable<number>[],
): Omit<StationTally, 'position' | 'complete'> {
  const column = () => new Float64Array(size)
  const [packets, level, squares, heard, missed] = [column(), column(), column(), column(), column()]
  heardPlaces.forEach((place, row) => {
    heard[place]! += tallied[row]!
    if (Number.isNaN(values[row])) return
    const departure = values[row]! - level[place]!
    level[place]! += departure / ++packets[place]!
    squares[place]! += departure * (values[row]! - level[place]!)
  })
  for (const group of missedPlaces) for (const place of group) missed[place]!++
  const place = rowsWhere(size, (at) => packets[at]! + heard[at]! + missed[at]! > 0)
  const of = (values: Float64Array) => pick(values, place)
  return {
    place,
    packets: of(packets),
    level: of(level),
    squares: of(squares),
    heard: of(heard),
    missed: of(missed),
  }
}
