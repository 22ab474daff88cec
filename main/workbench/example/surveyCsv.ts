import type { SimulatedBeacon } from '../../devices/simulation/simulateSurvey'

/** A row for every beacon sent. A lost one has no RSSI. */
export function surveyCsv(beacons: SimulatedBeacon[]): string {
  const rows = beacons.map(({ timeMs, seq, lat, lon, rssi, hdop }) => {
    const time = new Date(timeMs).toISOString().replace('.000Z', 'Z')
    return [time, seq, lat.toFixed(6), lon.toFixed(6), rssi ?? '', hdop.toFixed(1), Number(rssi === null)]
  })
  return ['time,seq,lat,lon,rssi,hdop,lost', ...rows.map((row) => row.join(',')), ''].join('\n')
}
