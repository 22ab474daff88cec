import Flatbush from 'flatbush'
import type { Points } from '../../../common/data/Cells'

/** Finds the cells nearest to a place, for estimates that need one small neighbourhood at a time. */
export class NearestCells {
  private readonly index: Flatbush

  constructor({ east, north }: Points) {
    this.index = new Flatbush(east.length)
    east.forEach((eastM, i) => this.index.add(eastM, north[i]!))
    this.index.finish()
  }

  /** Nearest first. */
  around(eastM: number, northM: number, count: number): number[] {
    return this.index.neighbors(eastM, northM, count)
  }
}
