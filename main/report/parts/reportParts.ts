import { notice } from '../../../common/messages/Notice'
import { describeStation } from '../../../common/survey/StationOverview'
import { applying, type ReportPart, type ReportSource } from '../ReportPart'
import { buildingParts } from './buildingParts'
import { experimentParts } from './experimentParts'
import { planPart } from './handOverParts'
import { mapsPart } from './mapsPart'
import { modelPart } from './modelPart'
import { networkMapsPart, stationsPart } from './networkParts'
import { coveragePart, deliveryPart, nextPart, sitesPart } from './planningParts'
import { learningCurvePart, nearBuildingsPart } from './standardFigures'
import { profilesPart, reliefPart } from './terrainParts'
import { validationPart } from './validationPart'

/** The parts of a study's report, in order. In a network, the chosen station's own come last and bear its name. */
export function reportParts(source: ReportSource): ReportPart[] {
  const all = [
    networkMapsPart,
    stationsPart,
    mapsPart,
    modelPart,
    ...experimentPartsOf(source),
    validationPart,
    learningCurvePart,
    nearBuildingsPart,
    ...buildingParts,
    deliveryPart,
    coveragePart,
    sitesPart,
    planPart,
    nextPart,
    reliefPart,
    profilesPart,
  ]
  const parts = applying(all, source)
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

const OF_NETWORK = [networkMapsPart, stationsPart, coveragePart, sitesPart, planPart, nextPart, reliefPart]

function experimentPartsOf({ manifest }: ReportSource): ReportPart[] {
  const experiments = manifest.experiments.list.filter(({ regions }) => regions.length > 0)
  return experiments.flatMap((experiment) => experimentParts(experiment, experiments.length > 1))
}

/**
 * Those that a whole report holds. The plan is a report of its own. Of one station's slow parts, a network's has only
 * drawn experiments and profiles.
 */
export function writtenParts(source: ReportSource): ReportPart[] {
  const parts = reportParts(source).filter((part) => part !== planPart)
  if (!source.settings.network) return parts
  const kept = [...OF_NETWORK.map(({ id }) => id), ...[...experimentPartsOf(source), profilesPart].map(ownId)]
  const text = [notice('network.ownPartsText', { name: describeStation(source.context.chosen) })]
  const pointer = { id: 'own', title: notice('network.ownParts'), compute: () => Promise.resolve({ text }) }
  return [...parts.filter(({ id }) => kept.includes(id)), pointer]
}
