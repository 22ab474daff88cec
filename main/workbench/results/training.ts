import { toLocal } from '../../../common/geo/Points'
import { selectRows } from '../../../common/survey/Packets'
import { makeFootprints } from '../../analysis/propagation/buildings/Footprints'
import { makeCells } from '../../analysis/cells/makeCells'
import { makeTraining, type Training, type TrainingSource } from '../../analysis/estimators/Training'
import { missedBy } from '../../analysis/reception/inferSilence'
import { defineResult } from '../core/defineResult'
import { frameOf, linkOf, runsWithoutLosses, type Study } from '../study/Study'
import { silenceResult, teachersOf } from './networkModel'

export function trainingSourceOf(study: Study): TrainingSource {
  const { packets, origins, losses, level, terrain, manifest } = study
  const untallied = losses ? runsWithoutLosses(origins) : []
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
  }
}

/** Every occupied cell, with the losses and the footprints in the same frame. In a network, misses are losses. */
export const trainingResult = defineResult('training', {
  inputs(study: Study) {
    const teachers = teachersOf(study)
    return {
      source: trainingSourceOf(study),
      silence: teachers && silenceResult(teachers.source),
      index: teachers?.index,
    }
  },
  task({ source, silence, index }): Training {
    if (!silence) return makeTraining(source)
    const { packets, origin, station, cellM, buildings = [] } = source
    if (packets.lat.length === 0) {
      const cells = makeCells(toLocal(packets, origin), packets.rssi, cellM)
      return { origin, station, cells, footprints: makeFootprints(buildings, origin), warnings: [] }
    }
    const missed = missedBy(silence, index!)
    if (missed.length === 0) return makeTraining(source)
    const untallied = runsOfZeros(silence.stations[index!]!.tallied)
    return makeTraining({ ...source, losses: selectRows(silence.sent, missed), untallied })
  },
})

function runsOfZeros(flags: Uint8Array): [from: number, to: number][] {
  const runs: [number, number][] = []
  flags.forEach((flag, row) => {
    if (flag === 1) return
    if (runs.at(-1)?.[1] === row) runs.at(-1)![1]++
    else runs.push([row, row + 1])
  })
  return runs
}
