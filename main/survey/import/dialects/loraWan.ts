import type { ImportState } from '../ImportState'
import { withUnused, type RecordTable } from '../records/RecordTable'
import type { Dialect } from './dialects'

/** The lists of receptions of The Things Stack and of ChirpStack v4. */
const RECEPTION = /(^|\.)(rx_metadata|rxInfo)\./
const RELAYED = /(^|\.)(rx_metadata\.relay|relayRxInfo)\./

/** What the files of both network servers have in common. */
export const loraWan: Dialect = {
  adapt: (table) => withoutRelayLevels(withMeshRelays(withZeroSnr(table))),
  sift: siftRelayed,
}

function columnOf({ names }: RecordTable, ending: string): number {
  return names.findIndex((name) => RECEPTION.test(name) && name.endsWith(`.${ending}`))
}

/** Their JSON leaves out an SNR of 0, where the signal is 3 dB under the RSSI. */
function withZeroSnr(table: RecordTable): RecordTable {
  const [snr, rssi] = [columnOf(table, 'snr'), columnOf(table, 'rssi')]
  if (snr < 0 || rssi < 0) return table
  return {
    ...table,
    cell: (row, column) => table.cell(row, column) || (column === snr && table.cell(row, rssi) ? '0' : ''),
  }
}

/** In ChirpStack's Gateway Mesh, a relay gateway's RSSI comes under the border gateway's id and location. */
function withMeshRelays(table: RecordTable): RecordTable {
  const [relay, gateway] = [columnOf(table, 'metadata.relay_id'), columnOf(table, 'gatewayId')]
  if (relay < 0 || gateway < 0) return table
  const location = [columnOf(table, 'location.latitude'), columnOf(table, 'location.longitude')]
  return {
    ...table,
    cell(row, column) {
      if (table.cell(row, relay) === '') return table.cell(row, column)
      return location.includes(column) ? '' : table.cell(row, column === gateway ? relay : column)
    },
  }
}

function withoutRelayLevels(table: RecordTable): RecordTable {
  return withUnused(
    table,
    table.names.filter((name) => RELAYED.test(name)),
  )
}

/** What a gateway heard of an uplink that came through a LoRaWAN relay is the relay, and not the device. */
function siftRelayed(work: ImportState): void {
  const { table } = work
  const columns = [...table.names.keys()].filter((column) => RELAYED.test(table.names[column]!))
  if (columns.length > 0)
    work.sift((row) => (columns.some((column) => table.cell(row, column) !== '') ? 'relayed' : null))
}

/** ChirpStack v4. Its events need no repair, so files of them are read by the general rules. */
export const chirpStack: Dialect = {
  uplink: {
    receptions: 'rxInfo',
    device: ['deviceInfo.deviceName', 'deviceInfo.devEui'],
    // `time` is by a gateway's clock wherever one gives it, and that may be wrong.
    time: ['rxInfo.0.nsTime', 'time', 'rxInfo.0.gwTime'],
    counter: 'fCnt',
    decoded: 'object',
    payload: 'data',
    sf: 'txInfo.modulation.lora.spreadingFactor',
    bandwidth: 'txInfo.modulation.lora.bandwidth',
    frequency: 'txInfo.frequency',
    relay: 'relayRxInfo',
    gateway: (field) => field('gatewayId'),
    rssi: ['rssi'],
    remoteGateway: 'metadata.relay_id',
  },
}
