import { notice } from '../../../common/messages/Notice'
import { describeStation } from '../../../common/survey/StationOverview'
import type { ReportPart, ReportSource } from '../ReportPart'
import { buildingParts } from './buildingParts'
import { experimentParts } from './experimentParts'
import { mapsPart } from './mapsPart'
import { modelPart } from './modelPart'
import { networkMapsPart, stationsPart } from './networkParts'
import { coveragePart, nextPart, planningParts, sitesPart } from './planningParts'
import { learningCurvePart, nearBuildingsPart } from './standardFigures'
import { profilesPart, reliefPart } from './terrainParts'
import { validationPart } from './validationPart'

/** The parts of a study's report, in order. In a network, the chosen station's own come last and bear its name. */
export function reportParts(source: ReportSource): ReportPart[] {
  const parts = [
    networkMapsPart,
    stationsPart,
    mapsPart,
    modelPart,
    ...experimentPartsOf(source),
    validationPart,
    learningCurvePart,
    nearBuildingsPart,
    ...buildingParts,
    ...planningParts,
    reliefPart,
    profilesPart,
  ].filter(({ appliesTo }) => appliesTo?.(source) ?? true)
  if (!source.settings.network) return parts
  const name = describeStation(source.context.chosen)
  const own = parts.filter((part) => !OF_NETWORK.includes(part))
  return [
    ...parts.filter((part) => OF_NETWORK.includes(part)),
    ...own.map((part) => ({
      ...part,
      id: ownId(part),
      title: notice('network.ownPart', { title: part.title, name }),
    })),
  ]
}

const ownId = ({ id }: ReportPart) => `station-${id}`

const OF_NETWORK = [networkMapsPart, stationsPart, coveragePart, sitesPart, nextPart, reliefPart]

function experimentPartsOf({ manifest }: ReportSource): ReportPart[] {
  const experiments = manifest.experiments.list.filter(({ regions }) => regions.length > 0)
  return experiments.flatMap((experiment) => experimentParts(experiment, experiments.length > 1))
}

/** Those that a whole report holds. Of one station's slow parts, a network's has only drawn experiments and profiles. */
export function writtenParts(source: ReportSource): ReportPart[] {
  const parts = reportParts(source)
  if (!source.settings.network) return parts
  const kept = [...OF_NETWORK.map(({ id }) => id), ...[...experimentPartsOf(source), profilesPart].map(ownId)]
  const text = [notice('network.ownPartsText', { name: describeStation(source.context.chosen) })]
  const pointer = { id: 'own', title: notice('network.ownParts'), compute: () => Promise.resolve({ text }) }
  return [...parts.filter(({ id }) => kept.includes(id)), pointer]
}
