import { formatNumber } from '../../../common/format'
import { distanceM } from '../../../common/geo/LocalFrame'
import type { Polygon } from '../../../common/geo/polygons'
import { sum } from '../../../common/maths/statistics'
import { notice, type Notice } from '../../../common/messages/Notice'
import { listOf } from '../../../common/messages/quoting'
import { UserError, userError } from '../../../common/messages/UserError'
import {
  describeEnvironment,
  noiseFloorDbm,
  nominalSensitivity,
  stationPowerDbm,
} from '../../../common/results/LinkBudget'
import {
  FEW_MEASURED_CELLS,
  FEW_PACKETS,
  MAX_STATIONS,
  type NetworkStation,
  type NetworkSummary,
  type Receiver,
} from '../../../common/results/Network'
import type { Level } from '../../../common/stored/model'
import type { Antenna } from '../../../common/stored/stations'
import { MIN_CELLS } from '../../analysis/cells/selectCells'
import { mapAreaOf, type AreaRequest } from '../../analysis/coverage/MapArea'
import { USUAL_CORRELATION } from '../../analysis/estimators/borrowing'
import { isAuto, type StationModel } from '../../analysis/estimators/estimators'
import { TYPICAL_MAST_M } from '../../analysis/propagation/PathScene'
import { missedBy } from '../../analysis/reception/inferSilence'
import { defineResult, ResultRequest } from '../core/defineResult'
import {
  budgetFor,
  budgetOf,
  busiestOf,
  commonLevelOf,
  isSurveyed,
  mappedStations,
  mapsNetwork,
  type Study,
  usualAntennaOf,
} from '../study/Study'
import { requestsOf, type StationRequests } from './model'
import { silenceOf } from './training'

/** One station as lists show it and as links use it. */
export const stationResult = defineResult('station', {
  inputs({ study, refusal, fit }: StationRequests) {
    const { name, label, colour, station: position, estimated, planned, packets, losses, level } = study
    const { silence, index } = silenceOf(study)
    return {
      listed: { name, label, colour, position, estimated, packets: packets.lat.length },
      planned,
      lost: losses?.lat.length ?? 0,
      silence: index < 0 ? null : silence,
      index,
      fit: refusal ? null : fit,
      radio: receiverRadioOf(study, level),
    }
  },
  task({ listed, planned, lost, silence, index, fit, radio }): NetworkStation {
    const missed = silence ? silence.stations[index]!.lost.length + missedBy(silence, index).length : lost
    const station = { ...listed, missed, outages: silence?.stations[index]!.outages ?? [] }
    if (!fit) return { ...station, status: 'unplaced', eta: null, threshold: null, receiver: null }
    const measured = listed.packets >= FEW_PACKETS && fit.cells.rssi.length >= FEW_MEASURED_CELLS
    return {
      ...station,
      status: measured ? 'measured' : planned ? 'planned' : 'few',
      eta: measured ? fit.summary.trend.eta : null,
      threshold: listed.packets > 0 ? fit.reception.thresholdDbm : null,
      receiver: { ...fit.reception, ...radio },
    }
  },
})

export function receiverRadioOf(
  study: Study,
  level: Level,
): Pick<Receiver, 'level' | 'nominalDbm' | 'powerDbm'> {
  const budget = budgetFor(study, study)
  const powerDbm = stationPowerDbm(study.antenna, usualAntennaOf(study.stations), budget)
  return { level, nominalDbm: nominalSensitivity(budget.surveyed, level), powerDbm }
}

/** The stations that maps and plans are of. It throws where none of them can be mapped. */
export function mappedRequests(study: Study): StationRequests[] {
  const names = new Set(mappedStations(study).map(({ name }) => name))
  if (names.size > MAX_STATIONS)
    throw userError('network.tooMany', { count: names.size, limit: MAX_STATIONS })
  if (study.stations.every(({ station, packets }) => !station && packets.lat.length === 0))
    throw userError('placement.noStation')
  const mapped = requestsOf(study).stations.filter((each) => names.has(each.study.name))
  if (mapped.every(({ refusal }) => refusal)) throw new UserError(mapped[0]!.refusal!)
  return mapped
}

/** The stations, with their packets, misses and outages. */
export const networkSummaryResult = defineResult('networkSummary', {
  inputs(study: Study) {
    const mapped = mappedRequests(study)
    const several = mapped.length > 1
    const { shared, stations: all } = requestsOf(study)
    return {
      shared:
        all.filter((each) => !each.refusal && isSurveyed(each.study)).length > 1 && several ? shared : null,
      stations: mapped.map((each) => stationResult(each)),
      silence: several ? silenceOf(study).silence : null,
      // A station that is mapped alone still rests on the others.
      taught: !several && !mapped[0]!.teaches && study.stations.some(isSurveyed),
      level: commonLevelOf(mappedStations(study)),
      cellM: busiestOf(mappedStations(study)).cellM,
      bases: basesOf(study),
      given: [...(several ? warningsOf(study, mapped) : []), ...antennaWarnings(study)],
    }
  },
  task({ shared, stations, silence, taught, level, cellM, bases, given }): NetworkSummary {
    const calibrated = taught || stations.some(({ status }) => status === 'measured')
    const basis = calibrated ? bases.calibrated : bases.uncalibrated
    const listed = (['few', 'unplaced'] as const).flatMap((status) => {
      const names = stations.filter((each) => each.status === status).map(({ name }) => name)
      return names.length > 0 && stations.length > 1 && (calibrated || status !== 'few')
        ? notice(`network.warning.${status}`, { names: listOf(names) })
        : []
    })
    return {
      stations,
      level,
      cellM,
      calibrated,
      basis,
      correlation: shared?.correlation ?? (calibrated ? USUAL_CORRELATION : UNCALIBRATED_CORRELATION),
      fromMisses: stations.some(({ receiver, packets }) => packets > 0 && receiver?.heardOnly === false),
      sharesShadowing: Boolean(shared?.lending),
      warnings: [...(calibrated ? [] : [basis]), ...(silence?.warnings ?? []), ...given, ...listed],
    }
  },
})

/** What physics has wrong, it has wrong for every station alike. */
const UNCALIBRATED_CORRELATION = 0.6

function basesOf(study: Study): Record<'calibrated' | 'uncalibrated', Notice> {
  const { terrain, manifest, stations } = study
  const knowsPaths =
    terrain !== null || (manifest.model.useBuildings && manifest.planning.buildings.length > 0)
  const packets = sum(stations.map((each) => each.packets.lat.length))
  const environment = describeEnvironment(manifest.link.environment)
  const basis = notice(knowsPaths ? 'placement.physics' : 'placement.noPhysics')
  return {
    calibrated:
      lacksHeights(study) && !comparesHeights(study)
        ? notice('auto.sentences', { first: basis, second: heightsAssumed })
        : basis,
    uncalibrated: notice(packets > 0 ? 'placement.firstPackets' : 'placement.uncalibrated', {
      packets,
      environment,
    }),
  }
}

const lacksHeights = ({ stations }: Study) =>
  stations.some((each) => isSurveyed(each) && each.antenna.heightM === null)
/** Then the assumption is a warning, and no part of the basis. */
const comparesHeights = (study: Study) =>
  mapsNetwork(study) && study.stations.some(({ planned, antenna }) => planned && antenna.heightM !== null)
const heightsAssumed = notice('placement.heightsAssumed', { height: TYPICAL_MAST_M })

/** What was said of the antennas and does not count as it may seem to. */
export function antennaWarnings({ stations }: Study, candidates: Antenna[] = []): Notice[] {
  const measured = stations.filter(({ packets }) => packets.lat.length > 0)
  const unbuilt = stations.flatMap((each) => (measured.includes(each) ? [] : each.antenna))
  const stated = measured.some(({ antenna }) => antenna.gainDbi !== undefined)
  const gains = [...unbuilt, ...candidates].some(({ gainDbi }) => gainDbi !== undefined)
  const described = measured.some(({ antenna }) => (antenna.gainDbi ?? antenna.cableDb) !== undefined)
  return [
    ...(described ? [notice('budget.gainInSurvey')] : []),
    ...(gains && measured.length > 0 && !stated ? [notice('budget.gainAssumed')] : []),
  ]
}

function warningsOf(study: Study, mapped: StationRequests[]): Notice[] {
  const levels = new Set(
    study.stations.flatMap(({ level, packets }) => (packets.lat.length > 0 ? level : [])),
  )
  const mixed = levels.has('snr')
    ? notice('network.mixedSnr', { noise: formatNumber(noiseFloorDbm(budgetOf(study))) })
    : notice('network.mixedLevels')
  const { model } = study.manifest
  return [
    ...(levels.size > 1 ? [mixed] : []),
    ...(isAuto(model) ? [] : [notice('network.ownMethod')]),
    ...(lacksHeights(study) && comparesHeights(study) ? [heightsAssumed] : []),
    ...mapped.flatMap(({ study: { name, station }, refusal, warnings }) =>
      (refusal && station ? [refusal] : warnings).map((text) => notice('network.about', { name, text })),
    ),
  ]
}

/** Where the study's maps are drawn. With a `region`, in metres, only that is. */
export const areaResult = defineResult('area', {
  inputs(
    study: Study,
    region: Polygon[] | null = null,
  ): Omit<AreaRequest, 'models'> & { models: ResultRequest<StationModel>[] } {
    const usable = (stations: StationRequests[]) =>
      stations
        .filter(({ refusal }) => !refusal)
        .sort((a, b) => b.study.packets.lat.length - a.study.packets.lat.length)
    const [mapped, all] = [usable(mappedRequests(study)), usable(requestsOf(study).stations)]
    const surveyed = [mapped, all]
      .map((each) => each.filter(({ study: own }) => isSurveyed(own)))
      .find(({ length }) => length > 0)
    const marking = surveyed ?? all.filter(({ study: own }) => own.packets.lat.length > 0)
    const { radiusM } = study.manifest.placement
    // A planned station marks out more ground only where there is no survey, and it lies beyond the first one's radius.
    const [first, ...rest] = (surveyed ?? all).map(({ study: own }) => own.station!)
    return {
      origin: study.origin!,
      models: marking.map(({ fit }) => fit!),
      leastCells: !surveyed && all.length > marking.length ? Infinity : MIN_CELLS,
      anchors: [first!, ...rest.filter((each) => distanceM(first!, each) > radiusM)],
      radiusM,
      region,
      side: study.gridSide,
      terrain: study.terrain,
    }
  },
  task: mapAreaOf,
})
