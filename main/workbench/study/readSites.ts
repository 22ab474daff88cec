import type { NamedFile } from '../../../common/bridge/call'
import type { LatLon } from '../../../common/geo/LatLon'
import { notice, type Notice } from '../../../common/messages/Notice'
import { UserError, userError } from '../../../common/messages/UserError'
import type { Site } from '../../../common/stored/planning'
import { MAX_CANDIDATES, type StationCandidate } from '../../../common/stored/terrain'
import { importPoints } from '../../survey/import/importPoints'
import { importStations } from '../../survey/import/importStations'
import { readImportFile } from './importFiles'
import type { Projection } from './studyOptions'

/** Its id is its place, so that the same site imported or merged twice is known. */
export function makeSite({ lat, lon }: LatLon, name: string): Site {
  return { id: `${lat.toFixed(7)},${lon.toFixed(7)}`, name, lat, lon }
}

/** The first of S1, S2, … that no site is called. */
export function freeSiteName(sites: Site[]): string {
  const names = new Set(sites.map(({ name }) => name))
  let number = sites.length + 1
  while (names.has(`S${number}`)) number++
  return `S${number}`
}

/** A site for each row. One with no name in the file is numbered on from `after`. */
export function readSites(file: NamedFile, after = 0, projection?: Projection) {
  const { points, names, warnings } = importPoints(file, projection)
  const sites = Array.from(points.lat, (lat, row) =>
    makeSite({ lat, lon: points.lon[row]! }, names?.[row] || `S${after + row + 1}`),
  )
  return { sites, warnings }
}

export async function loadSites(path: string, projection?: Projection) {
  return readSites(await readImportFile(path), 0, projection)
}

/** Places for a station, with their antennas' heights where the file has the columns of a stations file. */
export function readCandidates(
  file: NamedFile,
  projection?: Projection,
): { candidates: StationCandidate[]; warnings: Notice[] } {
  const read = () => {
    try {
      const { stations, warnings } = importStations(file, projection)
      return {
        candidates: stations.map(({ name, position, heightM }) => ({
          ...position,
          name,
          heightM: heightM ?? null,
        })),
        warnings,
      }
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      const { sites, warnings } = readSites(file, 0, projection)
      const unread = notice('placement.heightsUnread', { name: file.name })
      return {
        candidates: sites.map(({ lat, lon, name }) => ({ lat, lon, name, heightM: null })),
        warnings: [...warnings, unread],
      }
    }
  }
  const found = read()
  const count = found.candidates.length
  if (count > MAX_CANDIDATES) throw userError('placement.tooManyCandidates', { count, limit: MAX_CANDIDATES })
  return found
}
