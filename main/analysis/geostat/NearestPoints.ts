import Flatbush from 'flatbush'
import type { Points } from '../../../common/geo/Points'

/** Finds the points nearest to a place, for work that needs one small neighbourhood at a time. */
export class NearestPoints {
  private readonly index: Flatbush | null

  constructor({ east, north }: Points) {
    this.index = east.length > 0 ? new Flatbush(east.length) : null
    east.forEach((eastM, i) => this.index!.add(eastM, north[i]!))
    this.index?.finish()
  }

  /** Nearest first, of those that pass a test. */
  around(eastM: number, northM: number, count: number, passes?: (index: number) => boolean): number[] {
    return this.index?.neighbors(eastM, northM, count, Infinity, passes) ?? []
  }
}
