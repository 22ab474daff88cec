/** Places in WGS84 degrees, a column each. */
export interface Positions {
  lat: Float64Array
  lon: Float64Array
}

/** Received packets that have a position, in input order. In an optional column, NaN is a missing value. */
export interface Packets extends Positions {
  /** dBm. */
  rssi: Float64Array
  /** UTC milliseconds since 1970. */
  timeMs?: Float64Array
  snr?: Float64Array
  hdop?: Float64Array
  seq?: Float64Array
}

/** Where the receiver was when a beacon that had been sent did not arrive. */
export interface Losses extends Positions {
  timeMs?: Float64Array
  hdop?: Float64Array
}
