import { stripVTControlCharacters } from 'node:util'
import { notice } from '../../../../common/messages/Notice'
import type { Fix } from '../../../devices/gnss/Fix'
import { decodeNmea, NmeaDecoder } from '../../../devices/gnss/NmeaDecoder'
import { NMEA_FIX } from '../decode/decodeText'
import { LIMITS, overLimit } from '../Question'
import type { ReadOptions, TextFormat } from '../readTables'
import { most, TableBuilder, type Fields, type RecordTable } from '../records/RecordTable'
import { meaningOf } from '../values/headings'
import { DAY_MS, parseStamp, splitStamp } from '../values/times'
import { isRadioLine, labelledFields, printsIds, radioFields } from './logFields'

const HEAD_LINES = 1000
const MAX_READ_CHARACTERS = 2000
const FOLLOWER = { lat: 'rssi', rssi: 'lat' } as const
const DIVIDER = /^[-=*_#]*$/

const splitLine = (line: string) =>
  splitStamp(stripVTControlCharacters(line.slice(0, MAX_READ_CHARACTERS)).replaceAll('\0', '').trim())
const has = (fields: Fields, meaning: string) => fields.some(([label]) => meaningOf(label) === meaning)
const isRssiLine = (body: string) => /rss/i.test(body) && has(labelledFields(body), 'rssi')

export const log: TextFormat = { matches: isLog, read: (text, options) => [readLog(text, options)] }

/** Whether a text is what a serial terminal saw, and not a table that merely mentions such things. */
function isLog(head: string): boolean {
  const bodies = head.split('\n', HEAD_LINES).map((line) => splitLine(line).body)
  const isHeader = (body: string) =>
    /[,;\t]/.test(body) && /rssi|\blat/i.test(body) && !/[:=]|[ (]-?\d/.test(body)
  const known = bodies.filter((body) => NMEA_FIX.test(body) || isRadioLine(body) || isRssiLine(body)).length
  const tabular = bodies.filter((body) => /^[-\d][-\d.:]*[,;\t ] ?-?\d/.test(body)).length
  return known > tabular / 2 && !bodies.slice(0, 3).some(isHeader)
}

/** Reads radio output, labelled values and NMEA. Where NMEA comes between packets, it places them. */
function readLog(text: string, { maxGapS, progress }: ReadOptions): RecordTable {
  const lines = text.split('\n', LIMITS.rows + 1)
  if (lines.length > LIMITS.rows) throw overLimit('rows')
  if (lines.some((line) => line.length > LIMITS.lineCharacters)) throw overLimit('lineCharacters')
  const head = lines.slice(0, HEAD_LINES).map((line) => splitLine(line).body)
  const ids = printsIds(head)
  const isLineARecord = head.map(labelledFields).some((fields) => has(fields, 'rssi') && has(fields, 'lat'))
  const isInBlocks = hasBlocks(head)
  const builder = new TableBuilder()
  const damaged: number[] = []
  const gnss = new NmeaDecoder('live')
  let latest: { fix: Fix; stamp: string } | null = null
  let record: { fields: Fields; stamp: string; line: number } | null = null
  let packets = 0
  /** Which of the two comes first in a packet, so that one that lacks the other does not shift all the rest. */
  let leader: 'lat' | 'rssi' | null = null

  function finishRecord(): void {
    if (!record) return
    const { fields, stamp, line } = record
    record = null
    if (has(fields, 'rssi')) packets++
    const fresh =
      latest && !(secondsBetween(latest.stamp, stamp) > maxGapS) ? fixFields(latest.fix, 'gnss ') : []
    builder.add([...(stamp ? [['logged time', stamp] as Fields[0]] : []), ...fields, ...fresh], line)
  }

  lines.forEach((line, index) => {
    if (index % 1024 === 0) progress(index / lines.length)
    const { stamp, body } = splitLine(line)
    if (isRadioLine(body)) {
      finishRecord()
      const fields = radioFields(body, ids)
      if (fields) record = { fields, stamp, line: index + 1 }
      else damaged.push(index + 1)
    } else if (/\$[A-Z]{5},/.test(body)) {
      finishRecord()
      for (const fix of gnss.push(body)) latest = { fix, stamp }
      const beside = body.replace(/\$[A-Z]{5},[^*]*(\*\w\w)?/g, ' ')
      const bareLevel = /^[\s,;]*(-\d{2,3}(?:\.\d+)?)[\s,;]*$/.exec(beside)?.[1]
      const fields: Fields = bareLevel ? [['rssi', bareLevel]] : labelledFields(beside)
      if (has(fields, 'rssi')) record = { fields, stamp, line: index + 1 }
    } else if (isInBlocks && DIVIDER.test(body)) {
      finishRecord()
    } else if (!body.startsWith('-->')) {
      const fields = labelledFields(body)
      if (fields.length === 0) return
      const repeats = record?.fields.some(([label]) => fields.some(([other]) => other === label))
      const startsPacket =
        !isInBlocks && leader && has(fields, leader) && record && has(record.fields, FOLLOWER[leader])
      if (isLineARecord || repeats || startsPacket) finishRecord()
      for (const first of ['lat', 'rssi'] as const)
        if (record && has(record.fields, first) && has(fields, FOLLOWER[first])) leader ??= first
      const timed = record && !has(fields, 'rssi') ? record : { stamp, line: index + 1 }
      record = { ...timed, fields: [...(record?.fields ?? []), ...fields] }
    }
  })
  finishRecord()

  if (packets === 0 && NMEA_FIX.test(text)) return nmeaTable(text)
  return builder.build({
    format: 'log',
    unit: 'line',
    damaged,
    warnings: leader ? [notice('importing.joinedLines')] : [],
  })
}

/** Whether blank or ruled lines part the packets. They then say which position goes with which RSSI. */
function hasBlocks(bodies: string[]): boolean {
  const blocks: Fields[] = [[]]
  for (const body of bodies) {
    if (DIVIDER.test(body)) blocks.push([])
    else blocks.at(-1)!.push(...labelledFields(body))
  }
  const count = (fields: Fields, meaning: string) =>
    fields.filter(([label]) => meaningOf(label) === meaning).length
  const packets = blocks.filter((fields) => has(fields, 'rssi'))
  return most(packets, (fields) => count(fields, 'rssi') === 1 && count(fields, 'lat') === 1)
}

function secondsBetween(earlier: string, later: string): number {
  const ms = (parseStamp(later)?.clockMs ?? NaN) - (parseStamp(earlier)?.clockMs ?? NaN)
  return Math.abs(ms - DAY_MS * Math.round(ms / DAY_MS)) / 1000
}

function fixFields({ timeMs, position, hdop }: Fix, prefix = ''): Fields {
  const values = {
    time: timeMs && new Date(timeMs).toISOString(),
    lat: position?.lat,
    lon: position?.lon,
    hdop,
  }
  return Object.entries(values).map(([name, value]) => [prefix + name, `${value ?? ''}`])
}

function nmeaTable(text: string): RecordTable {
  const builder = new TableBuilder()
  decodeNmea(text).forEach((fix, index) => builder.add(fixFields(fix), index + 1))
  return builder.build({ format: 'log', unit: 'record' })
}
