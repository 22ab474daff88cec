import { distanceM } from '../../../common/geo/LocalFrame'
import { sum } from '../../../common/maths/statistics'
import { notice, type Notice } from '../../../common/messages/Notice'
import { orReason, UserError, userError } from '../../../common/messages/UserError'
import { describeEnvironment, nominalSensitivity } from '../../../common/results/LinkBudget'
import { FEW_PACKETS, MAX_STATIONS } from '../../../common/results/Network'
import type { ModelSettings } from '../../../common/stored/model'
import { checkStation, HORIZON_KM } from '../../analysis/cells/placePackets'
import {
  autoSettings,
  fitModel,
  isAuto,
  judgeModel,
  type StationModel,
} from '../../analysis/estimators/estimators'
import { learnShared, type Shared } from '../../analysis/estimators/learnShared'
import { reachesLimits, withTruncation, type ReceiverLimits } from '../../analysis/estimators/truncation'
import { inspectModel, summaryWithBins } from '../../analysis/inspection/inspectModel'
import { defineResult, ResultRequest } from '../core/defineResult'
import { budgetFor, frameOf, isSurveyed, mappedStations, studyFor, type Study } from '../study/Study'
import { trainingResult } from './training'

/** Stations with at least so many packets teach the rest. The first of these that any station reaches holds. */
const TEACHING_PACKETS = [100, FEW_PACKETS, 1]

/** Those of the chosen station's receiver, as it was surveyed. Null where its packets stay well clear of them. */
export function limitsReached(study: Study): ReceiverLimits | null {
  const limits = {
    sensitivityDbm: nominalSensitivity(budgetFor(study, study).surveyed, study.level),
    floorDbm: study.floorDbm,
  }
  return reachesLimits(study.packets.rssi, limits) ? limits : null
}

/** One station's own fit, under its survey's device and settings. */
export const fitResult = defineResult('fit', {
  title: 'model.fitting',
  inputs: (
    study: Study,
    settings: ModelSettings,
    shared: ResultRequest<Shared> | null,
    note: Notice | null,
  ) => ({
    training: trainingResult(study),
    settings,
    shared,
    note,
    limits: limitsReached(study),
  }),
  task({ training, settings, shared, note, limits }, progress): StationModel {
    const model = withTruncation(
      fitModel(training, settings, progress, shared?.prior),
      limits,
      training.link!.sourceDbm,
    )
    return note
      ? { ...model, summary: { ...model.summary, warnings: [note, ...model.summary.warnings] } }
      : model
  },
})

export const sharedResult = defineResult('shared', {
  title: 'network.job.fit',
  inputs: (teachers: Study[], models: ResultRequest<StationModel>[]) => ({
    models,
    trainings: teachers.map((each) => trainingResult(each)),
    useBuildings: teachers[0]!.manifest.model.useBuildings,
  }),
  task: ({ models, trainings, useBuildings }, progress) =>
    learnShared(
      models.map((model, i) => ({ model, training: trainings[i]! })),
      { useBuildings },
      progress,
    ),
})

/** A fit with the shadowing that it borrows, for the link that is judged. */
export const judgedModelResult = defineResult('judgedModel', {
  inputs: (fit: ResultRequest<StationModel>, shared: ResultRequest<Shared> | null, gainDb: number) => ({
    fit,
    shared,
    gainDb,
  }),
  task: ({ fit, shared, gainDb }) => judgeModel(fit, shared, gainDb),
})

/** How one station of a study is modelled. */
export interface StationRequests {
  /** The study with that station chosen. */
  study: Study
  /** Why it is on no map, if it is not. */
  refusal: Notice | null
  warnings: Notice[]
  teaches: boolean
  /** Null without a position. */
  fit: ResultRequest<StationModel> | null
  model: ResultRequest<StationModel> | null
}

interface NetworkRequests {
  stations: StationRequests[]
  /** Null where nothing has been measured. */
  shared: ResultRequest<Shared> | null
}

const known = new WeakMap<Study, NetworkRequests>()

/** The requests for every station's model. A lone station is a network of one, and a planned one has no packets. */
export function requestsOf(study: Study): NetworkRequests {
  if (!known.has(study)) known.set(study, makeRequests(study))
  return known.get(study)!
}

function makeRequests(whole: Study): NetworkRequests {
  const all =
    whole.stations.length > MAX_STATIONS ? mappedStations({ ...whole, alone: true }) : whole.stations
  const placed = all.map((station) => {
    // The chosen station's fields are the study's own, which a caller may have replaced.
    const study = station.name === whole.name ? whole : studyFor(whole, station)
    return { study, ...checkPosition(study) }
  })
  const withAtLeast = (least: number) =>
    placed.flatMap(({ study, refusal }) => (!refusal && study.packets.lat.length >= least ? study : []))
  const teachers = TEACHING_PACKETS.map(withAtLeast).find(({ length }) => length > 0) ?? []
  const autoFit = (study: Study, prior: ResultRequest<Shared> | null) =>
    teachers.includes(study)
      ? fitResult(study, autoSettings(study.manifest.model), null, weakNoteOf(study))
      : fitResult(
          study,
          autoSettings(study.manifest.model),
          prior,
          weakNoteOf(study) ?? notice('network.fromOthers'),
        )
  const learnFrom = (some: Study[], prior: ResultRequest<Shared> | null) =>
    sharedResult(
      some,
      some.map((each) => autoFit(each, prior)),
    )
  const first = teachers.length > 0 ? learnFrom(teachers, null) : null
  // A station that heard little is a poor one, and a prior from the good ones alone would promise too much.
  const surveyed = withAtLeast(FEW_PACKETS)
  const shared = surveyed.length > teachers.length ? learnFrom(surveyed, first) : first

  const stations = placed.map((each): StationRequests => {
    const { study } = each
    const teaches = teachers.includes(study)
    if (!study.station || !study.origin) return { ...each, teaches, fit: null, model: null }
    const { model: settings } = study.manifest
    // A method that the user chose gets every station that could bear it, and one that is asked about by name.
    const asked = study.packets.lat.length > 0 && (teaches || (whole.alone === true && study === whole))
    const byHand = !isAuto(settings)
    const fit =
      asked && byHand
        ? fitResult(study, settings, null, weakNoteOf(study))
        : autoFit(study, surveyed.includes(study) ? first : shared)
    const lenders = surveyed.length > 1 && !(asked && byHand) ? shared : null
    const { gainDb } = budgetFor(study, study)
    return {
      ...each,
      teaches,
      fit,
      model: lenders || gainDb !== 0 ? judgedModelResult(fit, lenders, gainDb) : fit,
    }
  })
  return { stations, shared }
}

/** A station whose position cannot belong to the survey is set aside, so that it stops no other. */
function checkPosition({
  station,
  packets,
  stations,
  origin,
}: Study): Pick<StationRequests, 'refusal' | 'warnings'> {
  if (!station || !origin) return { refusal: notice('model.noStation'), warnings: [] }
  const near =
    packets.lat.length > 0
      ? [packets]
      : stations.flatMap((each) => (each.packets.lat.length > 0 ? each.packets : []))
  if (near.length === 0 && distanceM(origin, station) > HORIZON_KM * 1000)
    return { refusal: notice('path.tooFar', { km: HORIZON_KM }), warnings: [] }
  let outcome: Notice[] | UserError = []
  for (const [index, each] of near.entries()) {
    const own = orReason(() => checkStation(each, station))
    if (index === 0 || !(own instanceof UserError)) outcome = own
    if (Array.isArray(own) && own.length === 0) break
  }
  return outcome instanceof UserError
    ? { refusal: outcome.notice, warnings: [] }
    : { refusal: null, warnings: outcome }
}

/** What a prediction rests on, where no station has been surveyed. */
function weakNoteOf(study: Study): Notice | null {
  if (study.stations.some(isSurveyed)) return null
  const packets = sum(study.stations.map((each) => each.packets.lat.length))
  const facts = { environment: describeEnvironment(study.manifest.link.environment) }
  if (packets === 0) return notice('placement.uncalibrated', facts)
  return study.packets.lat.length > 0 ? null : notice('placement.firstPackets', { packets, ...facts })
}

/** The chosen station's. It throws where that has no position that could be right. */
export function chosenRequests(study: Study) {
  frameOf(study)
  const { refusal, fit, model } = requestsOf(study).stations.find((each) => each.study.name === study.name)!
  if (refusal) throw new UserError(refusal)
  return { fit: fit!, model: model! }
}

/** The chosen station's model. A project that has only been given its station is waiting for a survey. */
export function modelResult(study: Study): ResultRequest<StationModel> {
  const { model } = chosenRequests(study)
  if (!study.planned && study.stations.every(({ packets }) => packets.lat.length === 0))
    throw userError('model.noPackets')
  return model
}

/** The model's summary, with its empirical variogram. */
export const summaryResult = defineResult('summary', {
  inputs: (study: Study) => ({ model: modelResult(study), settings: study.manifest.model }),
  task: ({ model, settings }) => summaryWithBins(model, settings),
})

/** The data behind the model's charts. */
export const inspectionResult = defineResult('inspection', {
  inputs: (study: Study) => ({ model: modelResult(study), settings: study.manifest.model }),
  task: ({ model, settings }) => inspectModel(model, settings),
})
