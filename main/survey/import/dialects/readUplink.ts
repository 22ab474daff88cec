import { latLonSchema, type LatLon } from '../../../../common/geo/LatLon'
import { UserError } from '../../../../common/messages/UserError'
import { noProgress } from '../../../../common/Progress'
import { recipeSchema } from '../../../../common/stored/importing'
import { JsonFlattener } from '../formats/json/flattenJson'
import type { Json } from '../formats/json/parseJson'
import { ImportState } from '../ImportState'
import { expandPositionCells } from '../records/positionColumns'
import { TableBuilder } from '../records/RecordTable'
import { assignMinorRoles } from '../roles/assignMinorRoles'
import { findPairs } from '../roles/findPairs'
import { UNNAMED } from '../steps/findLinks'
import { hasFix, readPair } from '../steps/readPair'
import { isStored, siftUnplaced } from '../steps/siftPositions'
import { isOfStation } from '../values/headings'
import {
  parseBandwidthKhz,
  parseCount,
  parseFrequencyMhz,
  parseNumber,
  parseSpreadingFactor,
} from '../values/numbers'
import { positionAt } from '../values/spread'
import { DIALECTS, type Uplink, type UplinkLayout } from './dialects'

/** Reads one parsed uplink of a network server. Null for anything else, such as a join or a downlink. */
export function readUplink(event: unknown): Uplink | null {
  // The Things Stack's storage and console wrap the same message.
  for (const root of [event, valueAt(event, 'result'), valueAt(event, 'data')]) {
    for (const { uplink: layout } of DIALECTS) {
      const heard = layout && valueAt(root, layout.receptions)
      // ChirpStack v3 has the same list as v4, but its device, gateways and SNR go by other names.
      if (layout && Array.isArray(heard) && textAt(root, ...layout.device))
        return uplinkOf(root, layout, heard)
    }
  }
  return null
}

function uplinkOf(event: unknown, layout: UplinkLayout, heard: unknown[]): Uplink {
  const radio = {
    sf: parseSpreadingFactor(textAt(event, layout.sf)),
    bandwidthKhz: parseBandwidthKhz(textAt(event, layout.bandwidth)),
    frequencyMhz: parseFrequencyMhz(textAt(event, layout.frequency)),
  }
  const isRelayed = layout.relay !== undefined && valueAt(event, layout.relay)
  return {
    device: textAt(event, ...layout.device),
    timeMs: Date.parse(textAt(event, ...layout.time)) || null,
    // Both servers leave out a counter or an SNR of 0.
    counter: parseCount(textAt(event, layout.counter)) || 0,
    ...decodedFix(valueAt(event, layout.decoded), textAt(event, ...layout.time)),
    payload: Uint8Array.from(Buffer.from(textAt(event, layout.payload), 'base64')),
    radio: Object.fromEntries(Object.entries(radio).filter(([, value]) => !Number.isNaN(value))),
    receptions: heard.flatMap((each) => {
      const rssi = parseNumber(textAt(each, ...layout.rssi))
      // A reception through a LoRaWAN relay is of the relay's path, not the device's.
      if (!(rssi < 0) || isRelayed || valueAt(each, 'relay')) return []
      const remote = layout.remoteGateway && textAt(each, layout.remoteGateway)
      return {
        gateway: remote || layout.gateway((path) => textAt(each, path)) || UNNAMED,
        position: remote
          ? null
          : fixOf(textAt(each, 'location.latitude'), textAt(each, 'location.longitude')),
        rssi,
        snr: parseNumber(textAt(each, 'snr')) || 0,
      }
    }),
  }
}

/** A decoder names its fields as it likes, so its position is read by the steps that read a file's. */
function decodedFix(decoded: unknown, receivedAt: string): Pick<Uplink, 'position' | 'hdop' | 'isStale'> {
  const none = { position: null, hdop: null }
  if (typeof decoded !== 'object' || decoded === null) return none
  try {
    const builder = new TableBuilder()
    new JsonFlattener((fields) => builder.add(fields, 1)).add({
      received_at: receivedAt,
      decoded_payload: structuredClone(decoded) as Json,
    })
    const table = expandPositionCells(builder.build({ format: 'json', unit: 'record' }))
    const work = new ImportState(table, recipeSchema.parse({}), noProgress)
    assignMinorRoles(work)
    const pairs = findPairs(work).filter(({ lat }) => !isOfStation(work.headings[lat]!))
    const placed = pairs
      .filter((pair) => !isStored(work, pair))
      .map((pair) => readPair(work, pair))
      .find((each) => each.lat.some((_, row) => hasFix(each, row)))
    if (!placed) return pairs.some((pair) => isStored(work, pair)) ? { ...none, isStale: true } : none
    siftUnplaced(work, placed, true)
    const [row, ...more] = work.rowsInUse()
    if (row === undefined) return work.rowsSetAside('stale').length > 0 ? { ...none, isStale: true } : none
    // A tracker that sends several fixes at once does not say from which it sent them.
    if (more.some((other) => placed.lat[other] !== placed.lat[row])) return none
    return { position: positionAt(placed, row), hdop: work.readQuantity('hdop')?.[row] || null }
  } catch (error) {
    if (error instanceof UserError) return none
    throw error
  }
}

function fixOf(lat: string, lon: string): LatLon | null {
  const position = latLonSchema.safeParse({ lat: parseNumber(lat), lon: parseNumber(lon) }).data
  return position && (position.lat !== 0 || position.lon !== 0) ? position : null
}

function valueAt(value: unknown, path: string): unknown {
  return path
    .split('.')
    .reduce(
      (parent, key) =>
        typeof parent === 'object' && parent ? (parent as Record<string, unknown>)[key] : undefined,
      value,
    )
}

function textAt(value: unknown, ...paths: string[]): string {
  const found = paths
    .map((path) => valueAt(value, path))
    .find((each) => each !== '' && (typeof each === 'string' || typeof each === 'number'))
  return String((found as string | number | undefined) ?? '')
}
