import { selectPoints, stationVertex } from '../../../common/geo/Points'
import { pick, rangeOf, thinned } from '../../../common/maths/statistics'
import { MAX_STATIONS } from '../../../common/results/Network'
import { concatRows, rowsWhere, selectRows, type Losses } from '../../../common/survey/Packets'
import { distancesFrom } from '../../analysis/cells/extent'
import { makeTraining, type Training, type TrainingSource } from '../../analysis/estimators/Training'
import {
  inferSilence,
  missedBy,
  statesLosses,
  type Listener,
  type Silence,
} from '../../analysis/reception/inferSilence'
import { defineResult, ResultRequest } from '../core/defineResult'
import {
  frameOf,
  isSurveyed,
  linkOf,
  rowsWithoutLosses,
  type StationSurvey,
  type Study,
} from '../study/Study'

/** With more surveyed stations than this, they share the time that one would get. */
const MANY_STATIONS = 8
/** Misses beyond this many times a station's farthest reception teach little, so a sample of their cells will do. */
const REACHES = 2
const SAMPLED_CELLS = 300

type OwnLosses = Pick<TrainingSource, 'losses' | 'untallied'>

export function trainingSourceOf(study: Study): TrainingSource {
  const { packets, origins, losses, level, terrain, manifest } = study
  const untallied = losses ? rowsWithoutLosses(origins) : undefined
  const { buildings } = manifest.planning
  return {
    ...frameOf(study),
    packets,
    losses,
    untallied,
    buildings,
    level,
    terrain,
    link: linkOf(study),
    cellM: manifest.model.cellM,
    oneOfMany: study.stations.filter(isSurveyed).length > MANY_STATIONS,
    estimatesOnly: study.estimatesOnly,
  }
}

/** Which packets each station missed, and when it was off. */
export const silenceResult = defineResult('silence', {
  title: 'network.job.silence',
  inputs: (stations: StationSurvey[]) => ({
    listeners: stations.map(({ name, gateway, station, packets, origins, losses }): Listener => ({
      name,
      position: station,
      packets,
      origins,
      losses,
      moved: stations.some((other) => other.name !== name && other.gateway === gateway),
      stray: !isSurveyed({ packets }) && stations.some(isSurveyed),
    })),
  }),
  task: ({ listeners }, progress) => inferSilence(listeners, progress),
})

const silences = new WeakMap<StationSurvey[], ResultRequest<Silence>>()

/** The silence among the stations that heard anything, and the chosen one's index in it. A lone one has none. */
export function silenceOf({ stations, name }: Study): {
  silence: ResultRequest<Silence> | null
  index: number
} {
  const listeners = stations.filter(({ packets }) => packets.lat.length > 0)
  const index = listeners.findIndex((each) => each.name === name)
  if (listeners.length < 2 || listeners.length > MAX_STATIONS) return { silence: null, index }
  if (!silences.has(stations)) silences.set(stations, silenceResult(listeners))
  return { silence: silences.get(stations)!, index }
}

/** What `lossesOf` needs besides a station's own losses. */
export function missesOf(study: Study) {
  const { silence, index } = silenceOf(study)
  const infers = silence !== null && index >= 0 && !statesLosses(study)
  return { silence: infers ? silence : null, index: infers ? index : 0 }
}

/** All that a station lost: what its own surveys show, and the packets that only other stations heard. */
export function lossesOf(own: OwnLosses, silence: Silence | null, index: number): OwnLosses {
  if (!silence) return own
  const { tallied, lost } = silence.stations[index]!
  const missed = selectRows<Losses>(silence.sent, missedBy(silence, index))
  if (missed.lat.length === 0 && !tallied.includes(1)) return own
  return {
    losses: own.losses ? concatRows(missed, selectRows(own.losses, lost)) : missed,
    untallied: rowsWhere(tallied.length, (row) => tallied[row] === 0),
  }
}

/** Every occupied cell, with the losses and the footprints in the same frame. A station's misses are its losses. */
export const trainingResult = defineResult('training', {
  inputs: (study: Study) => ({ source: trainingSourceOf(study), ...missesOf(study) }),
  task({ source, silence, index }): Training {
    const { losses, untallied } = lossesOf(source, silence, index)
    const training = makeTraining({ ...source, losses, untallied })
    return losses === source.losses ? training : withFewFarLosses(training)
  },
})

function withFewFarLosses(training: Training): Training {
  const [losses, station] = [training.losses!, stationVertex(training)]
  const reachM = REACHES * rangeOf(distancesFrom(training.cells, ...station))[1]
  const metres = distancesFrom(losses, ...station)
  const far = new Set(
    thinned(
      rowsWhere(metres.length, (i) => metres[i]! > reachM),
      SAMPLED_CELLS,
    ),
  )
  const kept = rowsWhere(metres.length, (i) => metres[i]! <= reachM || far.has(i))
  return {
    ...training,
    losses: { ...selectPoints(losses, kept), lost: new Uint32Array(pick(losses.lost, kept)) },
  }
}
