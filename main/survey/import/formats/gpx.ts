import type { SourceFormat } from '../../../../common/survey/ImportPreview'
import { isXml, walkXml } from '../decode/xml'
import type { ReadOptions, TextFormat } from '../readTables'
import { TableBuilder, type Fields, type RecordTable } from '../records/RecordTable'
import { meaningOf } from '../values/headings'
import { labelledFields } from './logFields'

const MOST_NOTE_CHARACTERS = 4000

export const gpx: TextFormat = { matches: (head) => isXml(head) && /<(\w+:)?gpx\b/.test(head), read: readGpx }

/** A row for each track point with all its elements, extensions included, and for each waypoint. */
function readGpx(xml: string, { progress }: ReadOptions): RecordTable[] {
  const [track, waypoints] = [new TableBuilder(), new TableBuilder()]
  let fields: Fields | null = null
  let points = 0
  const isPoint = (name: string) => name === 'trkpt' || name === 'wpt' || name === 'rtept'
  walkXml(
    xml,
    {
      open(name, { lat = '', lon = '', ...others }) {
        if (isPoint(name))
          fields = [
            ['lat', lat],
            ['lon', lon],
          ]
        for (const [key, value = ''] of Object.entries(others)) if (meaningOf(key)) fields?.push([key, value])
      },
      close(name, content) {
        const text = content.trim()
        if (fields && isPoint(name)) {
          const table = name === 'trkpt' ? track : waypoints
          table.add(withNotedLevels(fields), ++points)
          fields = null
        } else if (text !== '') {
          // The GPX schema has every time in UTC, whether or not it says so.
          fields?.push([name, name === 'time' && /T[\d:.]+$/.test(text.slice(0, 40)) ? `${text}Z` : text])
        }
      },
    },
    progress,
  )
  return trackAndPlaces(track, waypoints, 'gpx')
}

/** The marked places count beside a track only where they, and not the track, carry the levels. */
export function trackAndPlaces(
  track: TableBuilder,
  places: TableBuilder,
  format: SourceFormat,
): RecordTable[] {
  const [line, marks] = [track, places].map((builder) => builder.build({ format, unit: 'record' })) as [
    RecordTable,
    RecordTable,
  ]
  const hasLevels = ({ names }: RecordTable) =>
    names.some((name) => meaningOf(name) === 'rssi' || meaningOf(name) === 'level')
  if (line.rows === 0) return [marks]
  return hasLevels(marks) && !hasLevels(line) ? [line, marks] : [line]
}

/** Apps with no field for a level write it into a point's name or description, which may be HTML. */
export function withNotedLevels(fields: Fields): Fields {
  const lines = fields
    .filter(([name]) => /^(name|cmt|desc|description)$/.test(name))
    .flatMap(([, text]) =>
      text
        .slice(0, MOST_NOTE_CHARACTERS)
        .replace(/:?\s{0,20}<\/t[dh]>\s{0,20}<td[^<>]*>/gi, ': ')
        .split(/<br[^<>]*>|<\/(?:tr|p|div|li)>|\n/i),
    )
    .map((line) => line.replace(/<[^<>]*>|&nbsp;/g, ' ').trim())
  const known = new Set(fields.map(([name]) => meaningOf(name)))
  const noted = lines.flatMap((line): Fields => {
    const [, label, value] = /^([^:=]{1,40})[:=]([^:=]*)$/.exec(line) ?? []
    const isWhole =
      label !== undefined && meaningOf(label) !== null && !/\d/.test(label) && !/[,;(] ?\p{L}/u.test(value!)
    return isWhole ? [[label.trim(), value!]] : labelledFields(line)
  })
  const bare = lines.map((line) => /(?<![\w.])[-−]\d{2,3}(\.\d+)? ?dBm/i.exec(line)?.[0]).find(Boolean)
  const levels = new Set(noted.map(([name]) => meaningOf(name)))
  if (bare && !levels.has('rssi') && !levels.has('level')) noted.push(['rssi', bare])
  else if (!levels.has('rssi') && !levels.has('level') && !levels.has('snr')) return fields
  return [...fields, ...noted.filter(([name]) => !known.has(meaningOf(name)))]
}
