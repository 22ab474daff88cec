import type { Vertex } from '../../../../common/geo/polygons'
import { roundTo } from '../../../../common/maths/statistics'
import { DEFAULT_PROFILE } from '../../../../common/radio/RadioProfile'
import { experimentSchema, type Experiment } from '../../../../common/stored/experiments'
import type { Building, Site } from '../../../../common/stored/planning'
import { stationSchema } from '../../../../common/stored/stations'
import { surveyEntrySchema } from '../../../../common/stored/surveys'
import { BUILDINGS, outline, STATION, toLatLon, type CampusPoint } from '../../../devices/simulation/campus'
import {
  EXAMPLE_SEED,
  simulateSurvey,
  type SimulatedBeacon,
} from '../../../devices/simulation/simulateSurvey'
import {
  inTown,
  simulateTown,
  TOWN_GATEWAYS,
  TOWN_SF,
  type TownReception,
} from '../../../devices/simulation/town'
import { writeAtomically } from '../../../runtime/files'
import { Project } from '../../../survey/project/Project'
import { EXAMPLE_NAMES } from './openExample'

/** Makes a project from one simulated round of the campus. The same seed gives the same bytes. */
export async function writeExample(folder: string, seed = EXAMPLE_SEED): Promise<Project> {
  const project = await Project.create(folder, EXAMPLE_NAMES.example)
  const id = `simulated-campus-${seed}`
  const file = `surveys/${id}/simulated-walk.csv`
  await writeAtomically(project.path(file), surveyCsv(simulateSurvey(seed).beacons))
  await project.update((draft) => {
    draft.station = STATION
    const { frequencyMhz, sf: surveySf, powerDbm: surveyPowerDbm } = DEFAULT_PROFILE
    Object.assign(draft.link, { frequencyMhz, surveySf, surveyPowerDbm })
    draft.experiments.list = [exampleExperiment()]
    draft.planning.buildings = exampleBuildings()
    draft.planning.sites = exampleSites()
    draft.surveys.push(
      surveyEntrySchema.parse({ kind: 'imported', id, name: 'Simulated walk', file, simulated: true }),
    )
  })
  return project
}

/** A row for every beacon sent. A lost one has no RSSI. */
export function surveyCsv(beacons: SimulatedBeacon[]): string {
  const rows = beacons.map(({ timeMs, seq, lat, lon, rssi, hdop }) => {
    const time = new Date(timeMs).toISOString().replace('.000Z', 'Z')
    return [time, seq, lat.toFixed(6), lon.toFixed(6), rssi ?? '', hdop.toFixed(1), Number(rssi === null)]
  })
  return ['time,seq,lat,lon,rssi,hdop,lost', ...rows.map((row) => row.join(',')), ''].join('\n')
}

const TOWN_SITES: [name: string, at: Vertex][] = [
  ['Market', [-420, 180]],
  ['Sluice gate', [1550, -1050]],
  ['Orchard', [-150, 1080]],
]

/** Makes a project from two simulated drives through the town. The later one is left out, for comparing. */
export async function writeTown(folder: string, seed = EXAMPLE_SEED): Promise<Project> {
  const project = await Project.create(folder, EXAMPLE_NAMES.town)
  const drives = [
    ['may', 'Simulated drive, May'],
    ['june', 'Simulated drive, June'],
  ] as const
  const surveys = drives.map(([drive, name]) => {
    const id = `simulated-town-${seed}-${drive}`
    const file = `surveys/${id}/simulated-${drive}.csv`
    return surveyEntrySchema.parse({
      kind: 'imported',
      id,
      name,
      file,
      simulated: true,
      included: drive === 'may',
    })
  })
  for (const [index, [drive]] of drives.entries())
    await writeAtomically(project.path(surveys[index]!.file), receptionsCsv(simulateTown(drive, seed)))
  await project.update((draft) => {
    draft.surveys = surveys
    draft.link.frequencyMhz = DEFAULT_PROFILE.frequencyMhz
    draft.stations = TOWN_GATEWAYS.map(({ name, position, heightM }, index) =>
      stationSchema.parse({ id: `simulated-gateway-${index + 1}`, name, position, antenna: { heightM } }),
    )
    draft.planning.sites = TOWN_SITES.map(([name, at], index) => ({
      id: `simulated-site-${index + 1}`,
      name,
      ...inTown(at),
    }))
    draft.planning.options.marginDb = 3
    draft.placement.serve = 'sites'
  })
  return project
}

function receptionsCsv(receptions: TownReception[]): string {
  const rows = receptions.map(({ timeMs, seq, gateway, lat, lon, rssi, snr }) =>
    [
      new Date(timeMs).toISOString().replace('.000Z', 'Z'),
      seq,
      gateway,
      lat.toFixed(5),
      lon.toFixed(5),
      rssi,
      snr,
      TOWN_SF,
    ].join(','),
  )
  return ['time,seq,gateway,lat,lon,rssi,snr,sf', ...rows, ''].join('\n')
}

// prettier-ignore
const OUTLINES = {
  behind: [[172, 156], [238, 156], [238, 204], [172, 204]],
  A: [[97, 138], [173, 138], [173, 92], [435, 231], [435, 335], [235, 335]],
  C1: [[-75, 85], [60, 85], [97, 138], [235, 335], [-75, 335]],
  C2: [[85, 15], [435, -62], [435, 231], [173, 92], [85, 85]],
  C3: [[-185, -175], [85, -175], [85, -38], [-185, -38]],
} satisfies Record<string, CampusPoint[]>

function polygonsOf(corners: CampusPoint[]) {
  const ring = [...corners, corners[0]!]
    .map(toLatLon)
    .map(({ lat, lon }): Vertex => [roundTo(lon, 7), roundTo(lat, 7)])
  return [[ring]]
}

/** Regions shaped like the thesis's: A lies in the library's shadow, C outside it, and B is both. */
function exampleExperiment(): Experiment {
  const { behind, ...observed } = OUTLINES
  return experimentSchema.parse({
    id: 'simulated-library',
    name: 'Library',
    regions: [
      { name: 'Behind the library', role: 'evaluation', polygons: polygonsOf(behind) },
      ...Object.entries(observed).map(([name, corners]) => ({ name, polygons: polygonsOf(corners) })),
      { name: 'C', union: ['C1', 'C2', 'C3'] },
      { name: 'B', union: ['A', 'C'] },
    ],
  })
}

const SITES: [name: string, at: CampusPoint][] = [
  ['Sports ground', [190, -105]],
  ['Library lawn', [200, 180]],
  ['Hospital yard', [410, 305]],
]

const idOf = (name: string) => `simulated-${name.toLowerCase().replaceAll(' ', '-')}`

function exampleBuildings(): Building[] {
  return BUILDINGS.map((building) => {
    const { name, heightM } = building
    return { id: idOf(name), name, heightM, polygons: [[outline(building)]] }
  })
}

/** One in the open, and one behind each of the two tallest buildings. */
function exampleSites(): Site[] {
  return SITES.map(([name, at]) => {
    const { lat, lon } = toLatLon(at)
    return { id: idOf(name), name, lat: roundTo(lat, 7), lon: roundTo(lon, 7) }
  })
}
