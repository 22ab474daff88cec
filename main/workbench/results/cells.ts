import { toLocal } from '../../../common/geo/Points'
import { userError } from '../../../common/messages/UserError'
import type { MappedCells } from '../../../common/results/Cells'
import { rowsWhere, selectRows } from '../../../common/survey/Packets'
import { makeCells } from '../../analysis/cells/makeCells'
import { cellsWithAtLeast } from '../../analysis/cells/selectCells'
import { signalOf } from '../../analysis/checks/noiseFloor'
import { defineResult } from '../core/defineResult'
import { frameOf, type Study } from '../study/Study'
import { trainingResult } from './training'

/** The cells that hold enough packets. They need no model, so the window shows them even where the fit fails. */
export const cellsResult = defineResult('cells', {
  inputs: (study: Study) => ({
    training: trainingResult(study),
    minPackets: study.manifest.model.minPackets,
  }),
  task: ({ training: { cells, origin }, minPackets }): MappedCells => ({
    ...cellsWithAtLeast(cells, minPackets),
    origin,
    occupied: cells.rssi.length,
  }),
})

/** The noise under the signal, from the packets below it. Above it, SNR bends towards its ceiling. */
export const noiseResult = defineResult('noise', {
  inputs(study: Study) {
    const { packets, loggedRssi, rssiKind, manifest } = study
    if (!rssiKind) throw userError('check.noNoise')
    return {
      packets: { ...packets, rssi: loggedRssi },
      rssiKind,
      origin: frameOf(study).origin,
      cellM: manifest.model.cellM,
    }
  },
  task({ packets, rssiKind, origin, cellM }): MappedCells {
    const usable = selectRows(
      packets,
      rowsWhere(packets.rssi.length, (row) => packets.snr![row]! < 0 && !Number.isNaN(packets.rssi[row])),
    )
    const noise = (rssiKind === 'withNoise' ? signalOf(usable) : usable.rssi).map(
      (level, row) => level - usable.snr![row]!,
    )
    const cells = makeCells(toLocal(usable, origin), noise, cellM)
    return { ...cells, origin, occupied: cells.rssi.length }
  },
})
