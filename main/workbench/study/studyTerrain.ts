import type { LatLon } from '../../../common/geo/LatLon'
import { distanceM } from '../../../common/geo/LocalFrame'
import { cornersOf } from '../../../common/geo/outlineAround'
import { positionsOf } from '../../../common/geo/Points'
import type { Bounds } from '../../../common/geo/polygons'
import { elevationAt, type Terrain } from '../../../common/geo/Terrain'
import { rangeOf, sum } from '../../../common/maths/statistics'
import { notice, type Notice } from '../../../common/messages/Notice'
import { quotedList } from '../../../common/messages/quoting'
import { FEW_PACKETS } from '../../../common/results/Network'
import { HORIZON_KM } from '../../analysis/cells/placePackets'
import { readBytes, sha256, writeAtomically } from '../../runtime/files'
import type { Project } from '../../survey/project/Project'
import { terrainBox, type FoundTerrain } from '../../survey/terrain/FoundTerrain'
import { decodeTerrain, encodeTerrain, TERRAIN_EXTENSION } from '../../survey/terrain/terrainFormat'
import type { Study } from './Study'

export const TERRAIN_FOLDER = 'terrain'
/** Leaves room to try stations on the hills around a survey. */
const LEAST_MARGIN_M = 1000
const SAMPLED_PACKETS = 2000

/** A terrain ready to be written into a project. */
export interface PackedTerrain extends Omit<FoundTerrain, 'terrain'> {
  bytes: Uint8Array
}

export function packTerrain(found: FoundTerrain): PackedTerrain {
  return { bytes: encodeTerrain(found), credits: found.credits, notices: found.notices }
}

/** Its file is named by its content, so that two projects never hold different terrains under one name. */
export function terrainFileOf(bytes: Uint8Array): string {
  return `${TERRAIN_FOLDER}/${sha256(bytes).slice(0, 16)}.${TERRAIN_EXTENSION}`
}

/** Replaces a project's terrain. Null only removes it. */
export async function keepTerrain(
  project: Project,
  kept: (PackedTerrain & { name: string }) | null,
): Promise<void> {
  const entry = kept && { file: terrainFileOf(kept.bytes), name: kept.name, credits: kept.credits }
  if (entry) await writeAtomically(project.path(entry.file), kept.bytes)
  await project.update((draft) => (draft.terrain = entry))
}

export async function readKeptTerrain(path: string): Promise<Terrain> {
  return decodeTerrain(await readBytes(path), path).terrain
}

function sampledPackets({ stations }: Pick<Study, 'stations'>): LatLon[] {
  const all = stations.flatMap(({ packets, losses }) => (losses ? [packets, losses] : [packets]))
  const step = Math.ceil(sum(all.map(({ lat }) => lat.length)) / SAMPLED_PACKETS)
  return all.flatMap(({ lat, lon }) =>
    Array.from({ length: lat.length && Math.ceil(lat.length / step) }, (_, at) => ({
      lat: lat[at * step]!,
      lon: lon[at * step]!,
    })),
  )
}

/** The ground that a study's paths can cross, with those to `others`. Null while the study has no place. */
export function terrainBoxOf(study: Study, others: LatLon[] = [], marginM?: number): Bounds | null {
  const {
    stations,
    origin,
    manifest: { planning, placement, experiments },
  } = study
  const packets = sampledPackets(study)
  const outlines = experiments.list.flatMap(({ regions }) => regions.flatMap(({ polygons }) => polygons))
  const all = [
    ...packets,
    ...stations.flatMap(({ station }) => station ?? []),
    ...planning.sites,
    ...placement.candidates,
    ...cornersOf([...outlines, ...(placement.area ?? [])]),
    ...others,
  ]
  const middle = origin ?? all[0]
  if (!middle) return null
  const places = all.filter((place) => distanceM(middle, place) <= HORIZON_KM * 1000)
  const reachM = rangeOf(places.map((place) => distanceM(middle, place)))[1]
  const leastM =
    packets.length < FEW_PACKETS ? Math.max(1.5 * placement.radiusM, LEAST_MARGIN_M) : LEAST_MARGIN_M
  return terrainBox(positionsOf(places), marginM ?? Math.max(leastM, reachM / 2))
}

/** Says which packets and stations have no height of their own. */
export function terrainGaps({ terrain, stations }: Pick<Study, 'terrain' | 'stations'>): Notice[] {
  if (!terrain) return []
  const lacks = ({ lat, lon }: LatLon) => Number.isNaN(elevationAt(terrain, lat, lon))
  const packets = sampledPackets({ stations })
  const percent = (100 * packets.filter(lacks).length) / packets.length
  const off = stations.filter(({ station }) => station && lacks(station)).map(({ name }) => name)
  const named = off.filter((name) => name !== '')
  return [
    ...(percent > 0 ? [notice('terrain.packetsOff', { percent: Math.max(1, Math.round(percent)) })] : []),
    ...(off.includes('') ? [notice('terrain.stationOff')] : []),
    ...(named.length > 0 ? [notice('terrain.stationsOff', { names: quotedList(named) })] : []),
  ]
}
