import { readFileSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import type { NamedFile } from '../../../common/bridge/call'
import type { LatLon } from '../../../common/geo/LatLon'
import { notice, type Notice } from '../../../common/messages/Notice'
import { userError } from '../../../common/messages/UserError'
import type { Site } from '../../../common/stored/planning'
import { antennaSchema } from '../../../common/stored/stations'
import { MAX_CANDIDATES, type StationCandidate } from '../../../common/stored/terrain'
import { explainFileError } from '../../runtime/files'
import { importPoints } from '../../survey/import/importPoints'
import { importSites } from '../../survey/import/importSites'
import { importStations, type StationsFile } from '../../survey/import/importStations'
import { SHEETS, tallWarnings } from '../../survey/import/PlaceColumns'
import { refusalOf } from '../../survey/import/Question'
import { positionAt } from '../../survey/import/values/spread'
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

/**
 * The sites with those of a file. Rows at one position are different sites, and a row that is there already takes
 * its site's place. One with no name is numbered.
 */
export function withSitesOf(known: Site[], file: NamedFile, projection?: Projection) {
  const { sites: rows, warnings } = importSites(file, projection)
  const sites = new Map(known.map((site) => [site.id, site]))
  const [read, names] = [new Set<string>(), new Set(rows.map(({ name }) => name))]
  for (const [index, row] of rows.entries()) {
    const { id: place } = makeSite(row, '')
    const isFree = (id: string) => {
      const old = sites.get(id)
      return !old || (!read.has(id) && (old.name === row.name || (row.name === '' && !names.has(old.name))))
    }
    let id = place
    for (let count = 2; !isFree(id); count++) id = `${place}#${count}`
    read.add(id)
    sites.set(id, { ...row, id, name: row.name || sites.get(id)?.name || `S${known.length + index + 1}` })
  }
  return { sites: [...sites.values()], warnings }
}

export async function loadSites(path: string, projection?: Projection) {
  return withSitesOf([], await readImportFile(path), projection)
}

/** The positions alone, whatever else the file holds. */
export async function loadPlaces(path: string, projection?: Projection): Promise<LatLon[]> {
  const { points } = importPoints(await readImportFile(path), projection)
  return Array.from(points.lat, (_, row) => positionAt(points, row))
}

/** The antenna patterns that it names are looked for from its own folder. */
export async function readStationsFile(path: string): Promise<StationsFile> {
  function beside(name: string): NamedFile {
    const own = resolve(dirname(path), name)
    try {
      return { name: own, bytes: readFileSync(own) }
    } catch (error) {
      throw explainFileError(error, own)
    }
  }
  return { ...(await readImportFile(path)), beside }
}

const NAMING_ERRORS = ['importing.noStationNames', 'importing.badStationName']

/** Places for a station, with their antennas where the file names them as a stations file does. */
export function readCandidates(
  file: StationsFile,
  projection?: Projection,
): { candidates: StationCandidate[]; warnings: Notice[] } {
  const sheets = [SHEETS.candidates, SHEETS.stations]
  const read = () => {
    try {
      const { stations, warnings } = importStations(file, projection, sheets)
      const candidates = stations.map(({ name, label, position, heightM, antenna }) => ({
        ...position,
        name,
        heightM,
        ...(label && { label }),
        ...(antenna && { antenna: antennaSchema.parse(antenna) }),
      }))
      return { candidates, warnings: [...warnings, ...tallWarnings(stations)] }
    } catch (error) {
      if (!NAMING_ERRORS.includes(refusalOf(error) ?? '')) throw error
      const { sites, warnings } = importSites(file, projection, sheets)
      return {
        candidates: sites.map(({ lat, lon, name }, row) => ({
          lat,
          lon,
          name: name || `S${row + 1}`,
          heightM: null,
        })),
        warnings: [...warnings, notice('placement.heightsUnread', { name: file.name })],
      }
    }
  }
  const found = read()
  const count = found.candidates.length
  if (count > MAX_CANDIDATES) throw userError('placement.tooManyCandidates', { count, limit: MAX_CANDIDATES })
  return found
}
