import { notice, type Notice } from '../../../common/messages/Notice'
import { excerpt } from '../../../common/messages/quoting'
import { userError } from '../../../common/messages/UserError'
import type { SetAside, SetAsideReason } from '../../../common/survey/ImportPreview'
import { selectRows, type Losses, type Packets } from '../../../common/survey/Packets'
import type { Survey } from '../../../common/survey/Survey'
import { DIALECTS } from './dialects/dialects'
import type { ImportState } from './ImportState'
import { Question } from './Question'
import { shortNameOf } from './records/RecordTable'
import { assignMinorRoles } from './roles/assignMinorRoles'
import { chooseRssi } from './roles/chooseRssi'
import type { Pair } from './roles/findPairs'
import { deriveLosses } from './steps/deriveLosses'
import { filterRows, groupRows } from './steps/filterRows'
import { findLinks, groupByColumns } from './steps/findLinks'
import { findStations, judgeSpellings, poolIfOneSite, siftStationRows } from './steps/findStation'
import { noPosition, settlePosition, sortPairs } from './steps/placePackets'
import { doubtDegrees } from './steps/planePositions'
import { readLevels, readSnr, readSnrAlone } from './steps/readLevels'
import { hasFix, readAltitude, readPair } from './steps/readPair'
import { readRadio } from './steps/readRadio'
import { readTimes } from './steps/readTimes'
import { siftHeld, siftMisshapen } from './steps/siftNonReadings'
import { siftStrays, siftUnplaced } from './steps/siftPositions'
import { runningNumbers, tiePackets } from './steps/tiePackets'
import { joinTrack, type TrackSource } from './track'
import { parseCount, parsePowerDbm } from './values/numbers'
import { isBlank } from './values/plainText'
import { wallClockOf } from './values/times'

/** Takes a table through roles, values and checks. The warnings that it gathers stay in `work`. */
export function readSurvey(work: ImportState, track: TrackSource | null): Omit<Survey, 'name' | 'warnings'> {
  if (work.table.rows === 0) throw userError('importing.noRows')
  const zone = work.recipe.timeZone
  if (zone !== null && !wallClockOf(zone)) throw userError('importing.unknownZone', { zone })
  work.takeStatedRoles()
  assignMinorRoles(work)
  const pairs = sortPairs(work)
  work.roles.rssi = chooseRssi(work, pairs.own)
  const level = (work.roles.rssi ?? work.roles.snr)!
  if (pairs.own.length === 0 && !track) throw noPosition(work, pairs)

  judgeSpellings(work, pairs.others)
  const filteredColumns = filterRows(work)
  siftMisshapen(work, pairs.own, level)
  siftStationRows(work)
  for (const dialect of DIALECTS) dialect.sift?.(work)
  siftHeld(work, level)
  const { rssi, isLost } = work.roles.rssi === undefined ? readSnrAlone(work, level) : readLevels(work, level)
  if (work.rowsInUse().length === 0) throw nothingKept(work)
  const candidates = track ? [] : pairs.own.map((pair) => readPair(work, pair))
  // A sensor with no GNSS on the same network is no rival sender.
  const rivals = work.rowsInUse((row) => track !== null || candidates.some((placed) => hasFix(placed, row)))
  const links = findLinks(work, rivals, filteredColumns, candidates)

  let places: Losses
  let others: Pair[]
  const onTrack = track && joinTrack(work, track)
  if (onTrack) {
    places = onTrack.joined
    others = [...pairs.others, ...pairs.own]
    work.roles.lat = work.roles.lon = undefined
  } else {
    const { moving, still } = settlePosition(work, candidates)
    siftUnplaced(work, moving)
    doubtDegrees(work, moving)
    siftStrays(work, moving)
    places = {
      lat: moving.lat,
      lon: moving.lon,
      timeMs: timesIfClear(work, links.gatewayColumns.length > 0 && !work.recipe.poolGateways),
      hdop: work.readQuantity('hdop'),
    }
    others = [...pairs.others, ...still.map(({ pair }) => pair)]
  }

  const heard = isLost ? work.rowsInUse((row) => !isLost(row)) : work.rowsInUse()
  if (heard.length === 0) throw nothingKept(work)
  if (!work.recipe.position && isOnePlace(places, heard)) work.warnings.push(notice('importing.onePlace'))
  const [snr, seq] = [readSnr(work), work.readRole('seq', parseCount)]
  const { gatewayColumns, gateway, senderColumn } = links
  // A loss that names no gateway is of no station in particular.
  const isOfSomeStation = (row: number) =>
    !isLost?.(row) || gatewayColumns.some((at) => !isBlank(work.table.cell(row, at)))
  const named =
    gatewayColumns.length > 0 ? groupByColumns(work, gatewayColumns, work.rowsInUse(isOfSomeStation)) : null
  const stated = findStations(work, named, others, places)
  const { groups, positions, byRow } = links.areChosen ? poolIfOneSite(work, stated, others, places) : stated
  const senders = senderColumn === undefined ? null : groupByColumns(work, [senderColumn], work.rowsInUse())
  const everyRow: Packets = {
    lat: places.lat,
    lon: places.lon,
    rssi,
    timeMs: places.timeMs,
    snr,
    hdop: places.hdop,
    seq,
    altitudeM: readAltitude(work),
    powerDbm: work.readRole('power', parsePowerDbm),
    sender: senders?.index,
    station: groups?.index,
    stationLat: byRow?.lat,
    stationLon: byRow?.lon,
  }
  const column = work.roles.gateway ?? work.roles.stationLat
  // Where the stations are the transmitters, no two rows are of one transmission.
  if (groups && work.headings[column!]!.meaning !== 'sender') {
    everyRow.packet = tiePackets(work, heard, { ...everyRow, station: groups.index }, track !== null)
    if (!places.timeMs && !senders) everyRow.packetNumber = runningNumbers(work, heard)
  }
  const packets = heard.length === rssi.length ? everyRow : selectRows(everyRow, heard)
  return {
    packets,
    ...(isLost
      ? { losses: selectRows({ ...places, station: groups?.index }, work.rowsInUse(isLost)) }
      : deriveLosses(work, { everyRow, heard, packets }, onTrack?.placeAt)),
    ...(groups
      ? {
          station: null,
          stations: groups.names.map((name, at) => ({ name, position: positions[at] ?? null })),
          stationColumn: shortNameOf(work.table, column!),
        }
      : { station: positions[0] ?? null, gateway }),
    ...(senders && { senders: senders.names }),
    ...(filteredColumns.size > 0 && { filteredStations: filteredStationsOf(work) }),
    radio: { ...readRadio(work), ...(isSignalAlone(work) && { cellular: true as const }) },
    ...(isSignalAlone(work) && { rssiKind: 'signal' as const }),
  }
}

/**
 * Packets that have their own positions need no times, so doubtful ones are left out and not asked about. A
 * network needs them to tell when each station was on, and for that any zone will do.
 */
function timesIfClear(work: ImportState, isNetwork: boolean): Float64Array | undefined {
  try {
    return readTimes(work, { assumeUtc: isNetwork }) ?? undefined
  } catch (error) {
    if (!(error instanceof Question)) throw error
    work.warnings.push(notice('importing.timesLeftOut', { reason: error.notice }))
    return undefined
  }
}

/** A phone measures RSRP and RSCP on one cell's own pilots, so they hold no noise however low its SINR is. */
function isSignalAlone({ table, headings, roles }: ImportState): boolean {
  const leaf = headings[roles.rssi ?? -1]?.leaf
  return leaf !== undefined && (/rsrp|rscp/.test(leaf) || DIALECTS.some((each) => each.givesSignal?.(table)))
}

function filteredStationsOf(work: ImportState): string[] {
  const column = work.roles.gateway
  if (column === undefined) return []
  const { table } = work
  return groupRows(
    work,
    work.rowsSetAside('filtered'),
    (row) => table.alias?.(row, column) || table.cell(row, column),
  ).names
}

function isOnePlace({ lat, lon }: Losses, rows: Uint32Array): boolean {
  const first = rows[0]!
  return rows.length >= 10 && rows.every((row) => lat[row] === lat[first] && lon[row] === lon[first])
}

export function describeSetAside({ reason, count, places }: SetAside): Notice {
  return notice('importing.setAside', { count, places, reason: notice(`importing.reason.${reason}`) })
}

const REMEDIES: Partial<Record<SetAsideReason, 'gap' | 'quotes' | 'stale'>> = {
  offTrack: 'gap',
  overlong: 'quotes',
  stale: 'stale',
}

function nothingKept(work: ImportState): Error {
  const [commonest] = work
    .tally()
    .filter(({ reason }) => reason !== 'filtered')
    .sort((a, b) => b.count - a.count)
  if (!commonest) return userError('importing.allLost')
  const [row = 0] = work.rowsSetAside(commonest.reason)
  const example = (['lat', 'lon', 'rssi', 'time'] as const).flatMap((role) => {
    const column = work.roles[role]
    return column === undefined ? [] : `${role} "${excerpt(work.table.cell(row, column))}"`
  })
  const remedy = REMEDIES[commonest.reason] ?? 'columns'
  return userError('importing.nothingKept', {
    cause: describeSetAside(commonest),
    example: example.join(', '),
    remedy: notice(`importing.remedy.${remedy}`),
  })
}
