/** Places in metres east and north of the station, a column each. */
export interface Points {
  east: Float64Array
  north: Float64Array
}

/** Packets averaged in square cells. A cell's position is the mean of its packets' positions. */
export interface Cells extends Points {
  sizeM: number
  /** Mean dBm. */
  rssi: Float64Array
  packets: Uint32Array
}
