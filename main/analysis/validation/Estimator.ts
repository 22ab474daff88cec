import type { Points } from '../../../common/geo/Points'

export interface Estimate {
  /** dBm. */
  rssi: Float64Array
  /** dB. */
  sd: Float64Array
}

/** A fitted method, as validation questions it. */
export interface Estimator {
  predict(targets: Points): Estimate
  /** Each target is one of the cells that it was fitted to, and is estimated from the others. */
  predictLeftOut(targets: Points): Estimate
}
