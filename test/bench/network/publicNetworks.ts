import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { gunzipSync } from 'node:zlib'
import type { LatLon } from '../../../common/geo/LatLon'
import { distanceM, LocalFrame } from '../../../common/geo/LocalFrame'
import { mean, sum, Z_95 } from '../../../common/maths/statistics'
import { foldOf, FOLDS } from '../../../main/analysis/cells/blockFolds'
import { Results } from '../../../main/workbench/core/Results'
import { networkPredictionResult } from '../../../main/workbench/results/links'
import { loadStudy } from '../../../main/workbench/study/loadStudy'
import { benchFolder, median } from '../support/measure'

export interface PublicNetwork {
  name: string
  header: string
  stationsFile: string
  rows: { packet: string; station: string; lat: number; lon: number; rssi: number; line: string }[]
  stations: (LatLon & { name: string; packets: number })[]
}

const SURVEYS = resolve('../shared/surveys')
export const hasPublicNetworks = existsSync(SURVEYS)
export const surveyFile = (name: string) =>
  join(SURVEYS, name === 'ulm' ? 'ulm-network.csv' : 'utah-network.csv.gz')

export function readNetwork(name: 'ulm' | 'utah'): PublicNetwork {
  const bytes = readFileSync(surveyFile(name))
  const [header, ...lines] = String(name === 'ulm' ? bytes : gunzipSync(bytes))
    .trim()
    .split(/\r?\n/)
  const rows = lines.map((line) => {
    const [packet, station, lat, lon, rssi] = line.split(',')
    return { packet, station, lat: Number(lat), lon: Number(lon), rssi: Number(rssi), line }
  })
  const stationsFile = join(SURVEYS, `${name}-network.stations.csv`)
  const stations = readFileSync(stationsFile, 'utf8')
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => {
      const [station, lat, lon] = line.split(',')
      return {
        name: station,
        lat: Number(lat),
        lon: Number(lon),
        packets: rows.filter((row) => row.station === station).length,
      }
    })
  return { name, header, stationsFile, rows, stations }
}

const BUSY_PACKETS = 150
export const busyOf = ({ stations }: PublicNetwork) =>
  stations.filter(({ packets }) => packets > BUSY_PACKETS)
const folder = benchFolder()

/** What `network --at` prints with default options, when it is given only some of the rows. */
async function predictFrom(network: PublicNetwork, kept: PublicNetwork['rows'], places: LatLon[]) {
  const file = join(folder, 'kept.csv')
  writeFileSync(file, [network.header, ...kept.map(({ line }) => line)].join('\n'))
  const study = await loadStudy([file], { stationsFile: network.stationsFile })
  const positions = {
    lat: Float64Array.from(places, ({ lat }) => lat),
    lon: Float64Array.from(places, ({ lon }) => lon),
  }
  const {
    arrived: level,
    arrivedSd: sd,
    heard,
  } = await new Results().get(networkPredictionResult(study, positions))
  const count = study.stations.length
  return (place: number, name: string) => {
    const at = place * count + study.stations.findIndex((station) => station.name === name)
    const anyHears =
      1 - heard.subarray(place * count, (place + 1) * count).reduce((silent, each) => silent * (1 - each), 1)
    return { level: level[at], sd: sd[at], heard: heard[at], anyHears }
  }
}

/** For each busy station, over every packet of the file, in five folds of blocks laid from `corner`, or else from the median packet. */
export async function brierScores(network: PublicNetwork, blockM: number, corner?: LatLon) {
  const packets = [...new Map(network.rows.map((row) => [row.packet, row])).values()]
  const frame = new LocalFrame(
    corner ?? { lat: median(packets.map(({ lat }) => lat)), lon: median(packets.map(({ lon }) => lon)) },
  )
  const fold = ({ lat, lon }: LatLon) => foldOf(...frame.toLocal(lat, lon), blockM)
  const received = new Set(network.rows.map(({ packet, station }) => `${packet} ${station}`))
  const scores = busyOf(network).map(({ name, packets: heard }) => ({
    name,
    brier: 0,
    alwaysHeard: 1 - heard / packets.length,
  }))
  for (let hidden = 0; hidden < FOLDS; hidden++) {
    const places = packets.filter((packet) => fold(packet) === hidden)
    const linkOf = await predictFrom(
      network,
      network.rows.filter((row) => fold(row) !== hidden),
      places,
    )
    places.forEach(({ packet }, place) => {
      for (const score of scores) {
        const { heard, anyHears } = linkOf(place, score.name)
        score.brier +=
          (heard / anyHears - Number(received.has(`${packet} ${score.name}`))) ** 2 / packets.length
      }
    })
  }
  return scores
}

/** Each busy station's own rows alone, with every packet of the file numbered in order, scored at them all. */
export async function counterScores(network: PublicNetwork) {
  const packets = [...new Map(network.rows.map((row) => [row.packet, row])).values()]
  const numbers = new Map(packets.map(({ packet }, seq) => [packet, seq]))
  const positions = {
    lat: Float64Array.from(packets, ({ lat }) => lat),
    lon: Float64Array.from(packets, ({ lon }) => lon),
  }
  const scores = []
  for (const station of busyOf(network)) {
    const rows = network.rows.filter((row) => row.station === station.name)
    const file = join(folder, 'alone.csv')
    const lines = rows.map(({ packet, lat, lon, rssi }) => [numbers.get(packet), lat, lon, rssi].join())
    writeFileSync(file, ['seq,lat,lon,rssi', ...lines].join('\n'))
    const study = await loadStudy([file], {
      station: { lat: station.lat, lon: station.lon },
      link: { surveySf: 7 },
    })
    const { heard } = await new Results().get(networkPredictionResult(study, positions))
    const received = new Set(rows.map(({ packet }) => packet))
    scores.push({
      name: station.name,
      missed: packets.length - received.size,
      derived: study.losses?.lat.length ?? 0,
      brier: mean(packets.map(({ packet }, place) => (heard[place] - Number(received.has(packet))) ** 2)),
    })
  }
  return scores
}

const spreadOf = (errors: number[]) => Math.sqrt(mean(errors.map((error) => error ** 2)) - mean(errors) ** 2)

/** Each busy station as a planned one, against the mean log-distance slope of the other busy stations. */
export async function plannedErrors(network: PublicNetwork, every = 1) {
  const busy = busyOf(network).map((station) => {
    const rows = network.rows.filter((row) => row.station === station.name)
    const distancesDb = rows.map((row) => 10 * Math.log10(Math.max(1, distanceM(station, row))))
    const middle = mean(distancesDb)
    const eta =
      -sum(rows.map(({ rssi }, i) => rssi * (distancesDb[i] - middle))) /
      sum(distancesDb.map((db) => (db - middle) ** 2))
    return { name: station.name, rows, distancesDb, eta }
  })
  const results = []
  for (const { name, rows, distancesDb } of busy.filter((_, i) => i % every === 0)) {
    const linkOf = await predictFrom(
      network,
      network.rows.filter(({ station }) => station !== name),
      rows,
    )
    const links = rows.map((_, place) => linkOf(place, name))
    const errors = rows.map(({ rssi }, place) => links[place].level - rssi)
    const eta = mean(busy.flatMap((other) => (other.name === name ? [] : other.eta)))
    results.push({
      name,
      error: spreadOf(errors),
      slopeError: spreadOf(rows.map(({ rssi }, i) => rssi + eta * distancesDb[i])),
      meanError: mean(errors),
      inside: mean(errors.map((error, place) => Number(Math.abs(error) <= Z_95 * links[place].sd))),
    })
  }
  return results
}
