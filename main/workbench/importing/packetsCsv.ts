import type { Packets } from '../../../common/data/Packets'

const ROWS_PER_PIECE = 5000

/** Packets as CSV, in pieces so that a large survey is never one string. */
export function* packetsCsv({ lat, lon, rssi, timeMs, snr, hdop, seq }: Packets): Generator<string> {
  const columns = Object.entries({ lat, lon, rssi, time: timeMs, snr, hdop, seq }).flatMap(
    ([name, values]) => (values ? { name, values, show: name === 'time' ? isoTime : String } : []),
  )
  let piece = `${columns.map(({ name }) => name).join(',')}\n`
  for (let row = 0; row < lat.length; row++) {
    piece += `${columns.map(({ values, show }) => (Number.isNaN(values[row]) ? '' : show(values[row]!))).join(',')}\n`
    if (row % ROWS_PER_PIECE > 0) continue
    yield piece
    piece = ''
  }
  yield piece
}

function isoTime(timeMs: number): string {
  return new Date(timeMs).toISOString()
}
