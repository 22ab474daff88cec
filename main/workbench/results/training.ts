import { selectPoints, stationVertex } from '../../../common/geo/Points'
import { pick, rangeOf, thinned } from '../../../common/maths/statistics'
import { MAX_STATIONS } from '../../../common/results/Network'
import { rowsWhere, selectRows } from '../../../common/survey/Packets'
import { distancesFrom } from '../../analysis/cells/extent'
import { makeTraining, type Training, type TrainingSource } from '../../analysis/estimators/Training'
import { inferSilence, missedBy, type Listener, type Silence } from '../../analysis/reception/inferSilence'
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

/** Every occupied cell, with the losses and the footprints in the same frame. A station's misses are its losses. */
export const trainingResult = defineResult('training', {
  inputs(study: Study) {
    const { silence, index } = silenceOf(study)
    const infers = index >= 0 && !study.losses
    return {
      source: trainingSourceOf(study),
      silence: infers ? silence : null,
      index: infers && silence ? index : 0,
    }
  },
  task({ source, silence, index }): Training {
    const tallied = silence?.stations[index]!.tallied
    const missed = silence && missedBy(silence, index)
    if (!missed || (missed.length === 0 && !tallied!.includes(1))) return makeTraining(source)
    const losses = selectRows(silence.sent, missed)
    const untallied = rowsWhere(tallied!.length, (row) => tallied![row] === 0)
    return withFewFarLosses(makeTraining({ ...source, losses, untallied }))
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
