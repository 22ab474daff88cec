/** Two fixes of one antenna, by GNSS or by eye, differ by less than this. */
export const SAME_STATION_M = 50
