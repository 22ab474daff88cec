import { formatLevel, formatNumber } from '../../../common/format'
import { sum } from '../../../common/maths/statistics'
import { notice, type Notice } from '../../../common/messages/Notice'
import type { Finding } from '../../../common/results/Finding'
import type { SurveyEntry } from '../../../common/stored/surveys'
import { studyNotes } from '../results/findings'
import { budgetFor, mappedStations, type StationSurvey, type Study } from '../study/Study'

/** Everything that was done to the packets before any model saw them, by Kagemap or by the user. */
export function describeRemedies(study: Study, findings: Finding[]): Notice[] {
  const stations = mappedStations(study)
  const used = new Set(stations.flatMap(({ origins }) => origins.map(({ id }) => id)))
  const handled = findings.filter((finding) => finding.handled)
  const pooled = study.warnings.filter(({ key }) => key === 'study.differs.powerDbm')
  const derived = sum(stations.flatMap(({ origins }) => origins.map((each) => each.derivedLosses ?? 0)))
  return [
    ...study.manifest.surveys.filter(({ id }) => used.has(id)).flatMap(describeEntry),
    ...(pooled.length > 0 ? pooled : stations.flatMap(describePowers).slice(0, 1)),
    ...(derived > 0 ? [notice('method.derivedLosses', { lost: derived })] : []),
    ...studyNotes({ ...study, stations }, handled, study.stations.length > 1),
  ]
}

function describeEntry({ name, offsets, filter }: SurveyEntry): Notice[] {
  const { fromMs, toMs, maxHdop, excludedPackets } = filter
  return [
    ...offsets.map(({ sender, db }) =>
      notice('method.levelled', { name: sender ? `${name} (${sender})` : name, db: formatNumber(db, 1) }),
    ),
    ...(fromMs !== null || toMs !== null ? [notice('method.timeFilter', { name })] : []),
    ...(maxHdop !== null ? [notice('method.hdopFilter', { name, hdop: maxHdop })] : []),
    ...(excludedPackets.length > 0
      ? [notice('method.excluded', { name, packets: excludedPackets.length })]
      : []),
  ]
}

function describePowers({ packets, radio: { powerDbm } }: StationSurvey): Notice[] {
  const moved = powerDbm !== undefined && packets.powerDbm?.some((each) => Math.abs(each - powerDbm) > 0)
  return moved ? [notice('method.powers', { power: formatLevel(powerDbm) })] : []
}

/** What path loss in dB and the standard models rest on, where neither the survey nor the user has said. */
export function describeAssumedLink(study: Study): Notice[] {
  const { link, transmit } = study.manifest
  if (transmit.profile || study.packets.lat.length === 0) return []
  const { surveyed, frequencyMhz } = budgetFor(study, study)
  const hasPower = (study.radio.powerDbm ?? link.surveyPowerDbm) !== null
  const hasFrequency = (study.radio.frequencyMhz ?? link.frequencyMhz ?? link.preset) !== null
  return [
    ...(hasPower ? [] : [notice('pathLoss.assumedPower', { power: formatLevel(surveyed.powerDbm) })]),
    ...(hasFrequency ? [] : [notice('pathLoss.assumedFrequency', { frequency: String(frequencyMhz) })]),
  ]
}
