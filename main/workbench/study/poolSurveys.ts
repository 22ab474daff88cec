import { distanceM } from '../../../common/geo/LocalFrame'
import { notice, type Notice } from '../../../common/messages/Notice'
import { concatRows, type Packets } from '../../../common/survey/Packets'
import { SAME_STATION_M, type Survey } from '../../../common/survey/Survey'
import { sha256 } from '../../runtime/files'
import type { FilteredSurvey } from './filterSurvey'
import type { StationSurvey } from './Study'

export type Pool = Pick<StationSurvey, 'packets' | 'origins' | 'losses'>

const NO_PACKETS: Packets = { lat: new Float64Array(), lon: new Float64Array(), rssi: new Float64Array() }

/** Makes a survey's packet ids differ from those of every other. */
function withOwnIds({ id, packets }: FilteredSurvey): Packets {
  const base = Number.parseInt(sha256(id).slice(0, 5), 16) * 2 ** 32
  return packets.packet ? { ...packets, packet: packets.packet.map((each) => base + each) } : packets
}

export function poolSurveys(given: FilteredSurvey[]): Pool {
  // A station that states losses gets no misses inferred, and what nobody heard is only a part of its own.
  const statesLosses = given.some(({ losses }) => losses && !losses.before)
  const surveys = given.map((each) =>
    statesLosses && each.stations && each.losses?.before && !each.losses.station
      ? { ...each, losses: null }
      : each,
  )
  const [packets = NO_PACKETS, ...morePackets] = surveys.map(withOwnIds)
  const [losses, ...moreLosses] = surveys.flatMap((survey) => survey.losses ?? [])
  return {
    packets: concatRows(packets, ...morePackets),
    origins: surveys.map((survey) => ({
      id: survey.id,
      name: survey.name,
      senders: survey.senders,
      indices: survey.indices,
      knowsLosses: survey.losses !== null,
      ...(survey.losses?.before && { derivedLosses: survey.losses.lat.length }),
    })),
    losses: losses ? concatRows(losses, ...moreLosses) : null,
  }
}

/** The station and radio settings that surveys state, with a warning wherever they disagree. */
export function statedBySurveys(surveys: Survey[]): Pick<Survey, 'station' | 'radio' | 'warnings'> {
  const warnings: Notice[] = []
  const frequencyMhz = surveys.find((survey) => survey.radio.frequencyMhz)?.radio.frequencyMhz
  const radio: Survey['radio'] = frequencyMhz ? { frequencyMhz } : {}
  if (surveys.some((survey) => survey.radio.cellular)) radio.cellular = true
  for (const setting of ['powerDbm', 'sf', 'bandwidthKhz'] as const) {
    const stating = surveys.filter((survey) => survey.radio[setting] !== undefined)
    const values = new Set(stating.map((survey) => survey.radio[setting]))
    if (values.size === 1) radio[setting] = stating[0]!.radio[setting]
    if (values.size > 1) {
      const list = [...values]
        .map((value) => `${stating.find((survey) => survey.radio[setting] === value)!.name}: ${value}`)
        .join(', ')
      warnings.push(notice(`study.differs.${setting}`, { list }))
    }
  }

  const [first, ...others] = surveys.flatMap(({ name, station }) => (station ? { name, station } : []))
  for (const other of others) {
    const metres = Math.round(distanceM(first!.station, other.station))
    if (metres <= SAME_STATION_M) continue
    warnings.push(notice('study.differs.station', { first: first!.name, other: other.name, metres }))
  }
  return { station: first?.station ?? null, radio, warnings }
}
