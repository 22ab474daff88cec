import { LocalFrame } from '../../common/geo/LocalFrame'
import { Random } from '../../common/maths/random'
import { exceedance, mean } from '../../common/maths/statistics'
import { editStation, newManifest } from '../../common/stored/manifest'
import { surveyEntrySchema } from '../../common/stored/surveys'
import { latticeOf } from '../../main/analysis/coverage/coveredArea'
import type { MapArea } from '../../main/analysis/coverage/MapArea'
import type { Study } from '../../main/workbench/study/Study'
import { StudyBuilder } from '../../main/workbench/study/StudyBuilder'
import { positionsOf } from '../../common/geo/Points'

export const TOWN = { lat: 35, lon: 136 }

export interface TownOptions {
  stations: number
  packets: number
  seed?: number
  sideM?: number
  /** The share of the shadowing's variance that all stations have in common. */
  shared?: number
  thresholds?: (station: number) => number
}

const SHADOWING_DB = 6
const FADING_DB = 3
const RANGE_M = 150

/** A field of variance 1 with an exponential covariance, as a sum of waves. */
function randomField(random: Random): (eastM: number, northM: number) => number {
  const waves = Array.from({ length: 60 }, () => {
    const number = Math.sqrt(1 / (1 - random.next()) ** 2 - 1) / RANGE_M
    const direction = 2 * Math.PI * random.next()
    return [number * Math.cos(direction), number * Math.sin(direction), 2 * Math.PI * random.next()]
  })
  return (eastM, northM) => {
    let total = 0
    for (const wave of waves) total += Math.cos(wave[0] * eastM + wave[1] * northM + wave[2])
    return total * Math.sqrt(2 / waves.length)
  }
}

/** A simulated town whose true levels are known: stations on a jittered grid, and a walk that bounces about in it. */
export function simulatedTown({
  stations: count,
  packets,
  seed = 1,
  sideM = 3000,
  shared = 0.5,
  thresholds = () => -120,
}: TownOptions) {
  const random = new Random(seed)
  const frame = new LocalFrame(TOWN)
  const common = randomField(random)
  const across = Math.ceil(Math.sqrt(count))
  const stations = Array.from({ length: count }, (_, index) => {
    const along = (step: number) => ((step + 0.25 + 0.5 * random.next()) / across - 0.5) * sideM
    const [eastM, northM] = [along(index % across), along(Math.floor(index / across))]
    return { name: `gw${index}`, eastM, northM, ...frame.toLatLon(eastM, northM), own: randomField(random) }
  })
  const trendAt = (station: number, eastM: number, northM: number) =>
    -10 - 35 * Math.log10(Math.hypot(eastM - stations[station].eastM, northM - stations[station].northM, 20))
  function levelAt(station: number, eastM: number, northM: number): number {
    const { own } = stations[station]
    const trend = trendAt(station, eastM, northM)
    return (
      trend +
      SHADOWING_DB * (Math.sqrt(shared) * common(eastM, northM) + Math.sqrt(1 - shared) * own(eastM, northM))
    )
  }
  const chanceAt = (station: number, eastM: number, northM: number) =>
    exceedance(levelAt(station, eastM, northM), FADING_DB, thresholds(station))

  /** A row for each reception. `gainDb` changes what a station gets from a place. */
  function walk(walkSeed = 1, fadingSeed = walkSeed, gainDb = (_station: number, _eastM: number) => 0) {
    const [steps, fading] = [new Random(1000 + walkSeed), new Random(2000 + fadingSeed)]
    const place = [0, 0]
    let heading = 0
    return Array.from({ length: packets }, (_, packet) => {
      heading += 0.2 * steps.normal()
      for (const [axis, step] of [Math.cos(heading), Math.sin(heading)].entries()) {
        place[axis] += 25 * step
        if (Math.abs(place[axis]) > sideM / 2 && place[axis] * step > 0)
          heading = axis * Math.PI + Math.PI - heading
      }
      const [eastM, northM] = place
      return stations.flatMap((station, index) => {
        if (Math.hypot(eastM - station.eastM, northM - station.northM) > 5000) return []
        const rssi = levelAt(index, eastM, northM) + gainDb(index, eastM) + FADING_DB * fading.normal()
        const row = { packet, station: station.name, ...frame.toLatLon(eastM, northM), rssi }
        return rssi > thresholds(index) ? [row] : []
      })
    }).flat()
  }
  return { stations, frame, trendAt, levelAt, chanceAt, walk, thresholds }
}

export type Town = ReturnType<typeof simulatedTown>
export type Reception = ReturnType<Town['walk']>[number]

export function receptionsCsv(rows: Reception[]): string {
  const lines = rows.map(({ packet, station, lat, lon, rssi }) => {
    const time = new Date(Date.UTC(2025, 0, 1) + 10_000 * packet).toISOString()
    return `${time},${station},${lat.toFixed(6)},${lon.toFixed(6)},${rssi.toFixed(1)}`
  })
  return ['time,station,lat,lon,rssi', ...lines].join('\n')
}

export function stationsCsv({ stations }: Town): string {
  return ['station,lat,lon', ...stations.map(({ name, lat, lon }) => `${name},${lat},${lon}`)].join('\n')
}

/** The rows as one survey that holds every station, with only the columns named. One that heard nothing is planned. */
export function studyOf(
  town: Town,
  rows: Reception[],
  columns = ['packet', 'timeMs'],
  edit = (_draft) => {},
): Study {
  const heard = town.stations.filter(({ name }) => rows.some(({ station }) => station === name))
  const column = (of: (row: Reception) => number) => Float64Array.from(rows, of)
  const optional = {
    packet: column((row) => row.packet),
    seq: column((row) => row.packet % 500),
    timeMs: column((row) => 10_000 * row.packet),
  }
  const packets = {
    lat: column((row) => row.lat),
    lon: column((row) => row.lon),
    rssi: column((row) => row.rssi),
    station: column((row) => heard.findIndex(({ name }) => name === row.station)),
    ...Object.fromEntries(columns.map((each) => [each, optional[each]])),
  }
  const stations = heard.map(({ name }) => ({ name, position: null }))
  const manifest = newManifest('town')
  manifest.surveys = [
    surveyEntrySchema.parse({
      kind: 'imported',
      id: 'survey',
      name: 'survey',
      file: 'file',
      filter: { keepDoubtful: true },
    }),
  ]
  Object.assign(manifest.model, { cellM: 50, cellChoice: 'fixed' })
  for (const { name, lat, lon } of town.stations) editStation(manifest, name, { position: { lat, lon } })
  edit(manifest)
  const survey = { name: 'survey', packets, losses: null, station: null, stations, radio: {}, warnings: [] }
  return new StudyBuilder().build(null, manifest, [{ survey }]).study
}

/** Places of the town in metres, as positions. */
export const positionsIn = ({ frame }: Town, places: number[][]) =>
  positionsOf(places.map(([eastM, northM]) => frame.toLatLon(eastM, northM)))

/** The share of a map's area in which the true level at some station is above a threshold. */
export function trueShare(town: Town, area: MapArea, threshold: number): number {
  const { east, north } = latticeOf(area)
  const frame = new LocalFrame(area.origin)
  return mean(
    east.map((eastM, place) => {
      const { lat, lon } = frame.toLatLon(eastM, north[place])
      return Number(
        town.stations.some(
          (_, station) => town.levelAt(station, ...town.frame.toLocal(lat, lon)) > threshold,
        ),
      )
    }),
  )
}
