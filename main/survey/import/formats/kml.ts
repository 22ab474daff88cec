import { userError } from '../../../../common/messages/UserError'
import { isXml, walkXml } from '../decode/xml'
import type { ReadOptions, TextFormat } from '../readTables'
import { TableBuilder, type Fields, type RecordTable } from '../records/RecordTable'
import { trackAndPlaces, withNotedLevels } from './gpx'

export const kml: TextFormat = { matches: (head) => isXml(head) && /<(\w+:)?kml\b/.test(head), read: readKml }

/** A row for each placemark that is a point, with its data, and for each point of a `gx:Track`. */
function readKml(xml: string, { progress }: ReadOptions): RecordTable[] {
  const [track, places] = [new TableBuilder(), new TableBuilder()]
  let mark: { fields: Fields; point: Fields | null; series: Map<string, string[]> } | null = null
  const open: string[] = []
  let [dataName, folder, count] = ['', '', 0]
  const positionIn = ([lon = '', lat = '']: string[]): Fields => [
    ['lat', lat],
    ['lon', lon],
  ]

  function addSeries(series: Map<string, string[]>): void {
    series.get('coord')?.forEach((coord, index) => {
      const data = [...series]
        .filter(([name]) => name !== 'coord')
        .map(([name, values]): Fields[0] => [name, values[index] ?? ''])
      track.add([...positionIn(coord.split(/[\s,]+/)), ...data], ++count)
    })
  }

  function close(name: string, content: string): void {
    open.pop()
    const [text, parent] = [content.trim(), open.at(-1)]
    if (name === 'Folder') folder = ''
    if (name === 'name' && parent === 'Folder') folder = text
    if (!mark) return
    const { fields, point, series } = mark
    const extend = (key: string) => (series.get(key) ?? series.set(key, []).get(key)!).push(text)
    if (name === 'Placemark') {
      if (point) places.add(withNotedLevels([...point, ...fields]), ++count)
      addSeries(series)
      mark = null
    } else if (parent === 'Point' && name === 'coordinates') mark.point = positionIn(text.split(','))
    else if (parent === 'Track' && (name === 'when' || name === 'coord'))
      extend(name === 'when' ? 'time' : name)
    else if (parent === 'SimpleArrayData' && name === 'value') extend(dataName)
    else if (name === 'SimpleData' || (parent === 'Data' && name === 'value')) fields.push([dataName, text])
    else if (name === 'when' || name === 'begin') fields.push(['time', text])
    else if (parent === 'Placemark' && (name === 'name' || name === 'description')) fields.push([name, text])
    else if (parent === 'ExtendedData' && text !== '') fields.push([name, text])
  }

  walkXml(
    xml,
    {
      open(name, attributes) {
        open.push(name)
        if (name === 'Placemark')
          mark = { fields: folder === '' ? [] : [['folder', folder]], point: null, series: new Map() }
        if (/^(Simple(Array)?)?Data$/.test(name)) dataName = attributes.name ?? ''
      },
      close,
    },
    progress,
  )
  if (count === 0) throw userError('importing.noKmlPoints')
  return trackAndPlaces(track, places, 'kml')
}
