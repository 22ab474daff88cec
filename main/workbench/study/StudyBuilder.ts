import { join } from 'node:path'
import type { ProjectTopics, SurveyOverview } from '../../../common/bridge/project'
import type { LatLon } from '../../../common/geo/LatLon'
import { rangeOf, roundTo } from '../../../common/maths/statistics'
import { notice, type Notice } from '../../../common/messages/Notice'
import { describeFinding } from '../../../common/results/Finding'
import type { Manifest } from '../../../common/stored/manifest'
import type { ModelSettings } from '../../../common/stored/model'
import type { SurveyEntry } from '../../../common/stored/surveys'
import type { Packets } from '../../../common/survey/Packets'
import type { Survey } from '../../../common/survey/Survey'
import { chooseCellM } from '../../analysis/cells/chooseCellM'
import { middleOf } from '../../analysis/checks/locateStation'
import type { BuiltStation } from './buildStation'
import { filterSurvey, type FilteredSurvey } from './filterSurvey'
import { splitByStation, type StationPart } from './splitStations'
import { StationsBuilder } from './StationsBuilder'
import { stationWarnings } from './stationWarnings'
import { busiestOf, isSurveyed, stationOverviews, type StationSurvey, type Study } from './Study'
import { terrainGaps } from './studyTerrain'
import type { Reading, TerrainReading } from './SurveyCache'

/** Makes studies from surveys. What has not changed since the last one stays the same object. */
export class StudyBuilder {
  private readonly split = new WeakMap<
    Survey,
    { key: string; filtered: FilteredSurvey; parts: StationPart[] }
  >()
  private readonly cellSizes = new WeakMap<Packets, { key: string; sizeM: number | null }>()
  private readonly stations: StationsBuilder

  /** With `asLogged`, no fix is checked, no gateway is split where it moved, and no station is estimated. */
  constructor(private readonly asLogged = false) {
    this.stations = new StationsBuilder(asLogged)
  }

  /** `readings` has one item for each of the manifest's surveys. They are `growing` during a capture. */
  build(
    folder: string | null,
    manifest: Manifest,
    readings: Reading[],
    ground: TerrainReading = null,
    growing = false,
  ) {
    const used: { entry: SurveyEntry; filtered: FilteredSurvey; parts: StationPart[] }[] = []
    const surveyWarnings: Notice[] = []
    const derives = manifest.model.lostPackets === 'auto' && !this.asLogged
    const surveys = manifest.surveys.map((entry, index): SurveyOverview => {
      const reading = readings[index]!
      if ('failure' in reading) {
        const { failure } = reading
        if (entry.included) surveyWarnings.push(notice('study.leftOut', { name: entry.name, failure }))
        const empty = { packets: 0, kept: 0, lost: null, timeRangeMs: null, hasHdop: false, warnings: [] }
        return { id: entry.id, ...empty, failure }
      }
      const { filtered, parts } = this.partsOf(entry, reading.survey, derives)
      if (entry.included) {
        used.push({ entry, filtered, parts })
        surveyWarnings.push(...filtered.warnings)
      }
      return overviewOf(reading.survey, filtered, derives)
    })

    const built = this.stations.build(
      manifest,
      used.flatMap(({ parts }) => parts),
      growing,
    )
    const origin = originOf(built.map(({ survey }) => survey))
    const busiest = busiestOf(built.map(({ survey }) => survey))
    const stations = built.map(({ survey }): StationSurvey => {
      const { packets } = survey.packets.rssi.length > 0 ? survey : busiest
      const chosenM = origin && !this.asLogged ? this.cellSizeOf(packets, manifest.model, origin) : null
      return { ...survey, cellM: chosenM ?? manifest.model.cellM, choseCell: chosenM !== null }
    })
    const chosen = stations.find(({ name }) => name === manifest.view.station) ?? busiestOf(stations)
    const several = stations.length > 1
    const warnings = built.flatMap(({ survey, warnings: own }) =>
      own.map((message) => describeFinding({ station: survey.name, message }, several)),
    )
    const terrain = ground && 'terrain' in ground ? ground.terrain : null
    if (ground && 'failure' in ground) warnings.push(notice('terrain.leftOut', { failure: ground.failure }))
    warnings.push(...stationWarnings(stations), ...terrainGaps({ terrain, stations }))
    const files = [
      ...used.map(({ entry }) => entry),
      ...(terrain && manifest.terrain ? [manifest.terrain] : []),
    ]
    const study: Study = {
      ...chosen,
      stations,
      manifest: {
        ...manifest,
        model: { ...manifest.model, cellM: chosen.cellM, cellChoice: 'fixed' },
      },
      stationColumn: used.find(({ filtered }) => filtered.stationColumn)?.filtered.stationColumn,
      projectFolder: folder,
      origin,
      terrain,
      simulated: used.some(({ entry }) => entry.simulated),
      sources: files.map(({ name, file }) => ({ name, path: join(folder ?? '', file) })),
      findings: [
        ...used.flatMap(({ filtered }) => filtered.findings),
        ...built.flatMap(({ findings }) => findings),
      ],
      warnings: [...surveyWarnings, ...warnings],
      counterNotes: surveys.flatMap(({ id, counterNote }) =>
        derives && counterNote && used.some(({ entry }) => entry.id === id) ? counterNote : [],
      ),
    }
    return { study, topic: topicOf(study, surveys, warnings) }
  }

  private cellSizeOf(packets: Packets, settings: ModelSettings, origin: LatLon): number | null {
    const key = JSON.stringify([settings.cellChoice, settings.method, origin])
    if (this.cellSizes.get(packets)?.key !== key)
      this.cellSizes.set(packets, { key, sizeM: chooseCellM(settings, packets, origin) })
    return this.cellSizes.get(packets)!.sizeM
  }

  private partsOf(entry: SurveyEntry, survey: Survey, derives: boolean) {
    const { id, name, filter, stationName, offsets } = entry

    const key = JSON.stringify([id, name, filter, stationName, offsets, derives])
    if (this.split.get(survey)?.key !== key) {
      const losses = derives || survey.derivedLosses === undefined ? survey.losses : null
      const filtered = filterSurvey(id, { ...survey, name, losses }, filter, !this.asLogged)
      this.split.set(survey, { key, filtered, parts: splitByStation(filtered, entry) })
    }
    return this.split.get(survey)!
  }
}

/** Rounded where it comes from the packets, so that the mesh stays put as they arrive and as stations are moved. */
function originOf(stations: BuiltStation['survey'][]): LatLon | null {
  // A few stray packets of another station must not move the mesh.
  const surveyed = stations.filter(isSurveyed)
  const measured = surveyed.length > 0 ? surveyed : stations.filter(({ planned }) => !planned)
  const { station, estimated, packets } = busiestOf(stations)
  if (packets.rssi.length === 0 || (measured.length === 1 && station && !estimated)) return station
  const { lat, lon } = middleOf(packets)
  return { lat: roundTo(lat, 2), lon: roundTo(lon, 2) }
}

function topicOf(study: Study, surveys: SurveyOverview[], warnings: Notice[]): ProjectTopics['study'] {
  const stations = stationOverviews(study)
  const { name: chosen, station, simulated, choseCell, manifest } = study
  return {
    station,
    stations,
    chosen,
    level: study.level,
    chosenCellM: choseCell ? manifest.model.cellM : null,
    simulated,
    surveys,
    warnings,
  }
}

/** Null where a counter showed nothing. */
function describeCounter({ name, derivedLosses = 0, unplacedLosses = 0 }: Survey): Notice | null {
  if (derivedLosses + unplacedLosses === 0) return null
  const more = unplacedLosses > 0 ? notice('planning.unplacedLosses', { count: unplacedLosses }) : ''
  return notice('planning.derivedLosses', { name, count: derivedLosses, more })
}

function overviewOf(survey: Survey, part: FilteredSurvey, derives: boolean): SurveyOverview {
  const { packets, losses, derivedLosses, warnings } = survey
  const [first, last] = rangeOf(packets.timeMs ?? [])
  return {
    id: part.id,
    packets: packets.lat.length,
    kept: part.indices.length,
    lost: derives || derivedLosses === undefined ? (losses?.lat.length ?? null) : null,
    counterNote: describeCounter(part),
    timeRangeMs: first <= last ? [first, last] : null,
    hasHdop: packets.hdop?.some(Number.isFinite) ?? false,
    warnings,
    failure: null,
  }
}
