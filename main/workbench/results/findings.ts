import { formatLatLon, type LatLon } from '../../../common/geo/LatLon'
import { distanceM } from '../../../common/geo/LocalFrame'
import { sum } from '../../../common/maths/statistics'
import { notice, type Notice } from '../../../common/messages/Notice'
import { listOf } from '../../../common/messages/quoting'
import { describeFinding, makeFinding, type Finding } from '../../../common/results/Finding'
import type { Packets } from '../../../common/survey/Packets'
import { contradiction } from '../../analysis/checks/locateStation'
import { findTwoSources } from '../../analysis/checks/sources'
import { defineResult } from '../core/defineResult'
import { roughly } from '../study/filterSurvey'
import { offsetFindings } from '../study/offsetFindings'
import { isSurveyed, studyFor, type StationSurvey, type Study } from '../study/Study'
import { limitsReached } from './model'
import { lossesOf, missesOf } from './training'

/** A finding for each surveyed station that may have lost many packets, and knows of none. */
export const heardOnlyResult = defineResult('heardOnly', {
  inputs(study: Study) {
    const suspects = study.stations
      .filter((station) => isSurveyed(station) && !station.losses)
      .map((station) => studyFor(study, station))
      .filter(limitsReached)
    return {
      suspects: suspects.map((each) => ({
        name: each.name,
        packets: each.packets,
        index: missesOf(each).index,
      })),
      silences: suspects.map((each) => missesOf(each).silence),
    }
  },
  task: ({ suspects, silences }): Finding[] =>
    suspects
      .filter(({ index }, at) => !lossesOf({}, silences[at]!, index).losses)
      .map(({ name, packets }) => makeFinding('heard-only', name, packets, notice('network.heardOnly'))),
})

/** What a search of one station's packets finds. */
export const stationFindingsResult = defineResult('stationFindings', {
  inputs: (
    { findings, origin }: Study,
    { name, station, estimated, packets, origins, cellM }: StationSurvey,
  ) => ({
    surveyed: { name, packets, origins },
    stated: estimated ? null : station,
    moved: findings.some((each) => each.kind === 'station-moved' && each.station === name && !each.handled),
    origin,
    cellM,
  }),
  task({ surveyed, stated, moved, origin, cellM }): Finding[] {
    const { name, packets } = surveyed
    // A gateway that moved contradicts any one position, and that has been said.
    const two = moved ? [] : twoSourceFindings(name, packets)
    const doubt = stated && !moved && two.length === 0 ? doubtFindings(name, packets, stated) : []
    return [...two, ...doubt, ...(origin ? offsetFindings(surveyed, origin, cellM) : [])]
  },
})

/** Everything in a study that would mislead a map, with what has already been allowed for last. */
export const findingsResult = defineResult('findings', {
  inputs: (study: Study) => ({
    findings: study.findings,
    further: study.stations.map((station) => stationFindingsResult(study, station)),
    heardOnly: heardOnlyResult(study),
  }),
  task: ({ findings, further, heardOnly }): Finding[] =>
    [...findings, ...further.flat(), ...heardOnly].sort((a, b) => Number(a.handled) - Number(b.handled)),
})

function twoSourceFindings(station: string, packets: Packets): Finding[] {
  const found = findTwoSources(packets)
  if (!found) return []
  const [first, second] = found.sources
  const message = notice('check.twoSources', {
    distance: roughly(distanceM(first, second)),
    first: formatLatLon(first),
    second: formatLatLon(second),
  })
  return [makeFinding('two-sources', station, packets, message, { rows: found.rows })]
}

function doubtFindings(station: string, packets: Packets, stated: LatLon): Finding[] {
  const apparent = contradiction(packets, stated)
  if (!apparent) return []
  const distance = roughly(distanceM(stated, apparent))
  const message = notice('check.stationContradicted', { distance, position: formatLatLon(apparent) })
  return [makeFinding('station-doubtful', station, packets, message, { remedy: { kind: 'estimateStation' } })]
}

/** What a reader of any result should be told: the findings about a study's stations, and which of those are estimated. */
export function studyNotes(
  { stations }: Study,
  findings: Finding[],
  several = stations.length > 1,
): Notice[] {
  const own = findings.filter(
    ({ station }) =>
      station === null || stations.some(({ name, gateway }) => station === name || station === gateway),
  )
  const estimates = stations
    .filter(({ estimated }) => estimated)
    .map(({ name, station }) => ({
      station: name,
      message: notice('check.stationEstimated', { position: formatLatLon(station!) }),
    }))
  return [...saidOnce(own), ...estimates].map((each) => describeFinding(each, several))
}

/** The gateways of a network are alike as a rule, so what differs only in its count of packets is said of them all. */
function saidOnce(findings: Finding[]): Pick<Finding, 'station' | 'message'>[] {
  const alike = new Map<string, Finding[]>()
  for (const [at, finding] of findings.entries()) {
    const { key, params } = finding.message
    const likeness = finding.station ? JSON.stringify([key, { ...params, packets: 0 }]) : String(at)
    alike.set(likeness, [...(alike.get(likeness) ?? []), finding])
  }
  return Array.from(alike.values(), (all) => {
    const [first] = all as [Finding]
    if (all.length === 1) return first
    const packets = sum(all.map(({ message }) => Number(message.params?.packets ?? 0)))
    return {
      station: listOf([...new Set(all.map(({ station }) => station!))]),
      message: { ...first.message, params: { ...first.message.params, packets } },
    }
  })
}
