import { meshCentreM } from '../../../common/geo/mesh'
import { toLocal } from '../../../common/geo/Points'
import { userError } from '../../../common/messages/UserError'
import type { Delivery } from '../../../common/results/Delivery'
import { concatRows, rowsWhere, selectRows } from '../../../common/survey/Packets'
import { makeCells } from '../../analysis/cells/makeCells'
import { defineResult } from '../core/defineResult'
import { frameOf, rowsWithoutLosses, type Study } from '../study/Study'
import { lossesOf, missesOf } from './training'

/** Counts received and lost beacons in every cell where either kind was due. */
export const deliveryResult = defineResult('delivery', {
  inputs(study: Study) {
    const { packets, origins, losses, manifest } = study
    if (!losses) throw userError('planning.noLosses')
    const own = { losses, untallied: rowsWithoutLosses(origins) }
    return { packets, own, ...missesOf(study), origin: frameOf(study).origin, sizeM: manifest.model.cellM }
  },
  task({ packets: { lat, lon }, own, silence, index, origin, sizeM }): Delivery {
    const { losses, untallied } = lossesOf(own, silence, index)
    // Only the surveys that know what they lost count: the others would look perfect.
    const unknown = new Set(untallied)
    const tallied = rowsWhere(lat.length, (row) => !unknown.has(row))
    const due = concatRows(selectRows({ lat, lon }, tallied), { lat: losses!.lat, lon: losses!.lon })
    const arrived = new Float64Array(due.lat.length).fill(1, 0, tallied.length)
    // A cell's mean of ones and zeros is its share received.
    const { east, north, rssi: share, packets } = makeCells(toLocal(due, origin), arrived, sizeM)
    const centre = (metres: number) => meshCentreM(metres, sizeM)
    const received = packets.map((count, cell) => Math.round(count * share[cell]!))
    const lost = packets.map((count, cell) => count - received[cell]!)
    const derived = losses!.before?.filter(Number.isFinite).length ?? 0
    return { origin, sizeM, east: east.map(centre), north: north.map(centre), received, lost, derived }
  },
})
