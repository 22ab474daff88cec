import type { Positions } from '../../../common/geo/LatLon'
import { distanceM } from '../../../common/geo/LocalFrame'
import { rangeOf } from '../../../common/maths/statistics'
import { noticeOf, userError } from '../../../common/messages/UserError'
import { noProgress } from '../../../common/Progress'
import { MAX_STATIONS } from '../../../common/results/Network'
import type { Manifest } from '../../../common/stored/manifest'
import type { SurveyEntry } from '../../../common/stored/surveys'
import type { StationOverview } from '../../../common/survey/StationOverview'
import type { Survey } from '../../../common/survey/Survey'
import { estimateStation } from '../../analysis/checks/locateStation'
import type { Project } from '../../survey/project/Project'
import { readEntry } from '../study/readEntry'
import { StudyBuilder } from '../study/StudyBuilder'
import type { Reading } from '../study/SurveyCache'

/** A station as a project's map has it, whether its position was typed, stated by a survey or estimated. */
export interface StationInEffect extends Pick<
  StationOverview,
  'name' | 'position' | 'estimated' | 'planned'
> {
  /** How far off an estimate may be: half the survey's diagonal, the most seen on halves of eight public surveys. */
  doubtM: number
  surveyIds: string[]
}

/** A survey that cannot be read has no say. Only a lone station is estimated, as the others are known by name. */
export async function stationsInEffect(
  manifest: Manifest,
  read: (entry: SurveyEntry) => Promise<Survey>,
): Promise<StationInEffect[]> {
  const surveys = manifest.surveys.filter(({ included }) => included)
  const readings: Reading[] = []
  for (const entry of surveys)
    readings.push(
      await read(entry).then(
        (survey) => ({ survey }),
        (error: unknown) => ({ failure: noticeOf(error) }),
      ),
    )
  const { stations } = new StudyBuilder(true).build(null, { ...manifest, surveys }, readings).study
  const isLone = stations.filter(({ planned }) => !planned).length === 1
  return stations
    .filter(({ station, origins }) => station || origins.length > 0)
    .map(({ name, station, planned, packets, origins }) => ({
      name,
      position: station ?? (isLone ? estimateStation(packets) : null),
      estimated: !station,
      doubtM: station ? 0 : diagonalM(packets) / 2,
      planned,
      surveyIds: origins.map(({ id }) => id),
    }))
}

function diagonalM({ lat, lon }: Positions): number {
  const [[south, north], [west, east]] = [rangeOf(lat), rangeOf(lon)]
  return distanceM({ lat: south, lon: west }, { lat: north, lon: east }) || 0
}

export function stationsOfProject(project: Project): Promise<StationInEffect[]> {
  return stationsInEffect(project.manifest, (entry) => readEntry(project, entry, noProgress))
}

/** Refuses to store more stations than can be mapped. */
export function checkStationCount(stations: { name: string }[], added: { name: string }[]): void {
  const count = new Set([...stations, ...added].map(({ name }) => name)).size
  if (count > MAX_STATIONS && count > stations.length)
    throw userError('project.tooManyStations', { count, limit: MAX_STATIONS })
}
