import { sampleOf, withUnused, type RecordTable } from '../records/RecordTable'
import { headingOf, isOfStation, meaningOf } from '../values/headings'
import { parseLevel, parseNumber } from '../values/numbers'
import type { Dialect } from './dialects'

/** What every gateway of another network is called. That network chooses whether to give its ID and its EUI. */
export const FORWARDED = 'packetbroker'
const FORWARDER = ['packet_broker.forwarder_gateway_id', 'packet_broker.forwarder_gateway_eui']
const GATEWAY = 'gateway_ids.gateway_id'
/** Listed beside `rssi`, which is the one that is meant. TTN Mapper does the same. */
const SECONDARY = /(channel|signal)_?rssi$/i
/** The place that someone typed in for a device. */
const REGISTERED = /locations\.user\.l\w+$/
const REGISTERED_V2 = /(?<!rx_?)metadata\.l\w+itude$/
/** Where a device last was, which may be older than the packet. */
const REMEMBERED = /(^|\.)locations\./

/** The Things Stack, and The Things Network before it. */
export const thingsStack: Dialect = {
  uplink: {
    receptions: 'uplink_message.rx_metadata',
    device: ['end_device_ids.device_id', 'end_device_ids.dev_eui'],
    time: ['uplink_message.received_at', 'received_at'],
    counter: 'uplink_message.f_cnt',
    decoded: 'uplink_message.decoded_payload',
    payload: 'uplink_message.frm_payload',
    sf: 'uplink_message.settings.data_rate.lora.spreading_factor',
    bandwidth: 'uplink_message.settings.data_rate.lora.bandwidth',
    frequency: 'uplink_message.settings.frequency',
    gateway: (field) => forwarderOf(field) || field(GATEWAY) || field('gateway_ids.eui'),
    rssi: ['rssi', 'channel_rssi'],
  },
  adapt: (table) => withForwarders(withUnused(table, unusedColumns(table))),
}

function unusedColumns(table: RecordTable): string[] {
  const { names } = table
  const isV2 = names.some((name) => name.includes('metadata.gateways.'))
  const isFilled = (name: string) =>
    names.includes(name) && sampleOf(table, names.indexOf(name)).some((cell) => parseLevel(cell) < 0)
  const hasOwnFix = names.some(
    (name, column) =>
      meaningOf(name) === 'lat' &&
      !REMEMBERED.test(name) &&
      !isOfStation(headingOf(name)) &&
      sampleOf(table, column).some((cell) => Math.abs(parseNumber(cell)) > 0),
  )
  return names.filter((name) => {
    if (SECONDARY.test(name)) return isFilled(name.replace(SECONDARY, 'rssi'))
    const isPosition = meaningOf(name) === 'lat' || meaningOf(name) === 'lon'
    return (
      isPosition &&
      (REGISTERED.test(name) || (isV2 && REGISTERED_V2.test(name)) || (hasOwnFix && REMEMBERED.test(name)))
    )
  })
}

/** One that is not named goes by its place, to about 100 m. Empty for a gateway of the network's own. */
function forwarderOf(field: (path: string) => string): string {
  const named = FORWARDER.map(field).find(Boolean)
  if (named || field(GATEWAY) !== FORWARDED) return named ?? ''
  const place = ['location.latitude', 'location.longitude'].map((path) => parseNumber(field(path)))
  const isPlaced = place.every(Number.isFinite) && place.some(Boolean)
  return isPlaced ? `${FORWARDED} ${place.map((degrees) => degrees.toFixed(3)).join('/')}` : FORWARDED
}

function withForwarders(table: RecordTable): RecordTable {
  const gateway = table.names.findIndex((name) => name.endsWith(GATEWAY))
  if (gateway < 0) return table
  const reception = table.names[gateway]!.slice(0, -GATEWAY.length)
  const columns = new Map(
    table.names.flatMap((name, column) =>
      name.startsWith(reception) ? [[name.slice(reception.length), column]] : [],
    ),
  )
  const naming = [GATEWAY, ...FORWARDER].map((path) => columns.get(path))
  return {
    ...table,
    alias: (row, column) =>
      naming.includes(column)
        ? forwarderOf((path) => (columns.has(path) ? table.cell(row, columns.get(path)!) : ''))
        : '',
  }
}
