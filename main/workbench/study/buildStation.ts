import { formatLevel } from '../../../common/format'
import { formatLatLon, type LatLon } from '../../../common/geo/LatLon'
import { toLocal } from '../../../common/geo/Points'
import { pick, quantile, sum } from '../../../common/maths/statistics'
import { notice, type Notice } from '../../../common/messages/Notice'
import { makeFinding, type Finding } from '../../../common/results/Finding'
import type { Level } from '../../../common/stored/model'
import type { StationEntry } from '../../../common/stored/stations'
import { rowsWhere, type Packets } from '../../../common/survey/Packets'
import type { RssiKind, Survey } from '../../../common/survey/Survey'
import { isWithinReach, swappedGapKm } from '../../analysis/cells/placePackets'
import { findFalseLevels } from '../../analysis/checks/falseLevels'
import { blurM } from '../../analysis/checks/falsePlaces'
import { floorOf, liftCeiling, rssiKindOf, signalOf } from '../../analysis/checks/noiseFloor'
import { withoutDetached } from '../../analysis/checks/sources'
import { logDistances } from '../../analysis/propagation/trend'
import { FORWARDED } from '../../survey/import/dialects/thingsStack'
import { UNNAMED } from '../../survey/import/steps/findLinks'
import { doubtFindings, placedTest, roughly } from './filterSurvey'
import { poolSurveys, statedBySurveys } from './poolSurveys'
import { rowsOf, type StationPart } from './splitStations'
import type { StationSurvey } from './Study'

/** What is asked of a station, by its own entry or by the project. */
export interface StationRequest extends Pick<StationEntry, 'name' | 'position' | 'estimate' | 'antenna'> {
  gateway: string
  colour: string
  level: Level | 'auto'
}

export interface BuiltStation {
  survey: Omit<StationSurvey, 'cellM' | 'choseCell'>
  findings: Finding[]
  warnings: Notice[]
}

interface Siting {
  planned: boolean
  estimate: (packets: Packets) => LatLon | null
}

/** Pools a station's parts, settles what is mapped and where the station stands, and says what was found. */
export function buildStation(request: StationRequest, parts: StationPart[], siting: Siting): BuiltStation {
  const whole = assemble(request, parts, siting)
  const { station, estimated, level, radio } = whole.survey
  if (!station || level === 'snr' || parts.some(({ doubtful }) => doubtful === 'unchecked')) return whole
  const { kept, findings } = siftFalseLevels(request.name, parts, { position: station, estimated }, radio)
  const built = kept.every((part, at) => part === parts[at]) ? whole : assemble(request, kept, siting)
  return { ...built, findings: [...findings, ...built.findings] }
}

function assemble(
  request: StationRequest,
  parts: StationPart[],
  { planned, estimate }: Siting,
): BuiltStation {
  const { name, gateway, antenna, colour } = request
  const stated = statedBySurveys(parts)
  const { level, rssiKind, usable, findings, warnings } = chooseLevel(request, parts)
  if (gateway === UNNAMED || gateway === FORWARDED) warnings.push(notice('study.namelessGateway'))
  const pool = poolSurveys(usable)
  const { levels, powerDbm } = levelsOf(usable, level, request.level === 'signal')
  let packets: Packets = { ...pool.packets, rssi: levels }

  const claimed = request.estimate ? null : stated.station
  const impossible = claimed && levels.length > 0 && !request.position && !isWithinReach(packets, claimed)
  const known = request.position ?? (impossible ? null : claimed)
  const station = known ?? estimate(withoutDetached(packets))
  const remedy = { kind: 'placeStation' } as const
  if (impossible) {
    const swapped = formatLatLon({ lat: claimed.lon, lon: claimed.lat })
    const hint = swappedGapKm([packets], claimed) === null ? '' : notice('check.looksSwapped', { swapped })
    const message = notice('check.stationImpossible', { position: formatLatLon(claimed), hint })
    findings.push(makeFinding('station-doubtful', name, packets, message, { handled: true, remedy }))
  }
  const stepM = claimed && known === claimed ? blurM(claimed.lat, claimed.lon) : 0
  if (stepM > 0) {
    const message = notice('check.stationBlurred', { step: roughly(stepM) })
    findings.push(makeFinding('coarse-position', name, packets, message, { remedy }))
  }
  if (level === 'snr' && station && levels.length > 0)
    packets = { ...packets, rssi: liftCeiling(levels, logDistances(toLocal(packets, station))) }

  const floorDbm = level === 'rssi' ? floorUnder(packets, rssiKind) : null
  if (floorDbm !== null) findings.push(floorFinding(name, packets, floorDbm, rssiKind))
  const radio = powerDbm === undefined ? stated.radio : { ...stated.radio, powerDbm }
  const place = { station, estimated: !known && station !== null, planned }
  const heard = { ...pool, packets, loggedRssi: pool.packets.rssi, level, rssiKind, floorDbm, radio }
  return {
    survey: { name, gateway, antenna, colour, ...place, ...heard },
    findings,
    warnings: [...stated.warnings, ...warnings],
  }
}

const has = (column: Float64Array | undefined) => column?.some((value) => !Number.isNaN(value)) ?? false

/** `usable` are the parts, without the packets that lack what is mapped. */
function chooseLevel({ name, level: asked }: StationRequest, parts: StationPart[]) {
  const all = poolSurveys(parts).packets
  const kinds = parts.map((part) =>
    has(part.packets.snr) ? (part.rssiKind ?? rssiKindOf(part.packets)) : null,
  )
  const rssiKind = kinds.includes('withNoise') ? 'withNoise' : (kinds.find(Boolean) ?? rssiKindOf(all))
  const [hasRssi, hasSnr] = [has(all.rssi), has(all.snr)]
  const wanted = asked === 'auto' ? (rssiKind === 'withNoise' ? 'signal' : 'rssi') : asked
  const level: Level = hasSnr && !hasRssi ? 'snr' : hasRssi && !hasSnr ? 'rssi' : wanted

  const warnings: Notice[] = []
  if (wanted !== 'rssi' && level === 'rssi') warnings.push(notice('check.noSnr', { level: wanted }))
  if (level === 'signal' && rssiKind === 'signal') warnings.push(notice('check.correctedTwice'))
  const usable = parts.map((part) => {
    const column = part.packets[level === 'snr' ? 'snr' : 'rssi']
    const rows = rowsWhere(part.indices.length, (row) => !Number.isNaN(column?.[row] ?? NaN))
    const missing = part.indices.length - rows.length
    if (missing === 0) return part
    warnings.push(
      notice('check.lacksLevel', {
        packets: missing,
        name: part.name,
        level: level === 'snr' ? 'SNR' : 'RSSI',
      }),
    )
    return rowsOf(part, rows)
  })

  const findings: Finding[] = []
  if (level === 'signal' && rssiKind === 'withNoise') {
    const rows = rowsWhere(all.rssi.length, (row) => all.snr![row]! < 0)
    const message = notice('check.noiseCorrected', { packets: rows.length })
    const remedy = { kind: 'level', level: 'rssi' } as const
    if (rows.length > 0)
      findings.push(makeFinding('noise-floor', name, all, message, { rows, handled: true, remedy }))
  }
  return { level, rssiKind, usable, findings, warnings }
}

/** The level of every packet, as if all had been sent with the power of the largest survey that states one. */
function levelsOf(parts: StationPart[], level: Level, forced: boolean) {
  const powerOf = ({ packets, radio }: StationPart, row: number) =>
    packets.powerDbm?.[row] ?? radio.powerDbm ?? NaN
  const powers = parts.toSorted((a, b) => b.indices.length - a.indices.length).map((part) => powerOf(part, 0))
  const powerDbm = powers.find(Number.isFinite)
  const levels = new Float64Array(sum(parts.map(({ indices }) => indices.length)))
  let filled = 0
  for (const part of parts) {
    const { packets, senders, offsets } = part
    // Surveys of one station may come from different receivers, and only those that add the noise are corrected.
    const corrected = level === 'signal' && (forced || (part.rssiKind ?? rssiKindOf(packets)) !== 'signal')
    const own = level === 'snr' ? packets.snr : corrected ? signalOf(packets) : packets.rssi
    const offsetsDb = (senders ?? ['']).map((name) =>
      sum(offsets.filter(({ sender }) => sender === name || sender === '').map(({ db }) => db)),
    )
    for (let row = 0; row < part.indices.length; row++)
      levels[filled++] =
        own![row]! + (powerDbm! - powerOf(part, row) || 0) + (offsetsDb[packets.sender?.[row] ?? 0] ?? 0)
  }
  return { levels, powerDbm }
}

/** Where SNR shows the noise, the floor is the RSSI that most packets below the noise stay under. */
function floorUnder({ rssi, snr }: Packets, rssiKind: RssiKind | null): number | null {
  if (rssiKind === 'signal') return null
  if (rssiKind === null) return floorOf(rssi)
  const below = rssi.filter((_, row) => snr![row]! < 0)
  return below.length > 0 ? Math.round(quantile(below, 0.75)) : null
}

function floorFinding(
  station: string,
  packets: Packets,
  floorDbm: number,
  rssiKind: RssiKind | null,
): Finding {
  const rows = rowsWhere(packets.rssi.length, (row) => packets.rssi[row]! <= floorDbm)
  const facts = { packets: rows.length, floor: formatLevel(floorDbm) }
  const message = notice(rssiKind ? 'check.noiseUncorrected' : 'check.floor', facts)
  const remedy = rssiKind && ({ kind: 'level', level: 'signal' } as const)
  return makeFinding('noise-floor', station, packets, message, { rows, remedy })
}

/**
 * A station's parts without the packets whose level is not that of their path. Each survey is judged alone, since
 * another may have had another power or receiver. A part that loses nothing stays the same object.
 */
function siftFalseLevels(
  name: string,
  parts: StationPart[],
  station: { position: LatLon; estimated: boolean },
  radio: Survey['radio'],
): { kept: StationPart[]; findings: Finding[] } {
  const findings: Finding[] = []
  const kept = parts.map((part) => {
    const { packets, indices } = part
    const { plateau, impossible } = findFalseLevels(packets, station, { ...radio, ...part.radio })
    const facts =
      plateau.length > 0 ? { dbm: formatLevel(quantile(pick(packets.rssi, plateau), 0.5)) } : undefined
    findings.push(
      ...doubtFindings(part, { kind: 'plateau', rows: plateau, facts }, name),
      ...doubtFindings(part, { kind: 'impossible', rows: impossible }, name),
    )
    const doubted = new Set([...plateau, ...impossible])
    if (doubted.size === 0 || part.doubtful === 'kept') return part
    const rows = rowsWhere(indices.length, (row) => !doubted.has(row))
    return rowsOf(part, rows, rowsWhere(part.losses?.lat.length ?? 0, placedTest(part, impossible, indices)))
  })
  return { kept, findings }
}
