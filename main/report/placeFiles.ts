import { zipSync } from 'fflate'
import { svgNode, type SvgNode } from '../../common/charts/svgNode'
import type { Translator } from '../../common/messages/translate'
import { PLACE_FORMATS, type PlaceFormat } from '../../common/results/planning'
import type { Table } from '../../common/tables/Table'
import { plainNumber } from '../../common/tables/tableCsv'
import type { FigureContext } from './maps/FigureContext'
import type { DataFile } from './ReportPart'
import { printTable } from './tableFiles'
import { element, toMarkup } from './toMarkup'

type Place = Record<string, string | number | boolean | null>

/** A table of sites or stations. Its first column names them, and `lat` and `lon` place them. */
export async function printPlaces(
  table: Table,
  format: PlaceFormat,
  simulated: boolean,
  t: Translator,
): Promise<Uint8Array> {
  if (format === 'csv' || format === 'xlsx') return printTable(table, format, t)
  const places = table.rows.map((row): Place => {
    const fields = table.columns.map(({ id, decimals }, column) => {
      const cell = row[column]!
      if (typeof cell === 'number') return [id, plainNumber(cell, decimals)] as const
      return [id, cell === null ? null : t.of(cell)] as const
    })
    return { ...Object.fromEntries(fields), ...(simulated && { simulated }) }
  })
  if (format === 'kmz') return placesKmz(places, table.columns[0]!.id, t.of(table.title))
  const features = places.map(({ lat, lon, ...properties }) => ({
    type: 'Feature',
    properties,
    geometry: { type: 'Point', coordinates: [lon, lat] },
  }))
  return Buffer.from(`${JSON.stringify({ type: 'FeatureCollection', features })}\n`)
}

/** The same as a part's data files, in every format. */
export function placeFiles(table: Table, { simulated }: FigureContext): DataFile[] {
  return PLACE_FORMATS.map((format) => ({
    name: `${table.name}.${format}`,
    title: table.title,
    content: (t) => printPlaces(table, format, simulated, t),
  }))
}

/** By the verdict. KML's colours run alpha, blue, green, red, and the sizes tell them apart in grey. */
const STYLES = { yes: ['ffb27200', '0.8'], no: ['ff005ed5', '1.3'] } as const

function placesKmz(places: Place[], nameColumn: string, title: string): Uint8Array {
  const styles = Object.entries(STYLES).map(([served, [colour, scale]]) =>
    svgNode(
      'Style',
      { id: `served-${served}` },
      element('IconStyle', element('color', colour), element('scale', scale)),
    ),
  )
  const marks = places.map(({ lat, lon, [nameColumn]: name, ...fields }) =>
    element(
      'Placemark',
      element('name', String(name)),
      ...(fields.served ? [element('styleUrl', `#served-${fields.served}`)] : []),
      element(
        'ExtendedData',
        ...Object.entries(fields).map(([id, value]) =>
          svgNode('Data', { name: id }, element('value', String(value ?? ''))),
        ),
      ),
      element('Point', element('coordinates', `${lon},${lat}`)),
    ),
  )
  return kmzOf(title, [...styles, ...marks])
}

/** A KML document with the pictures that it names. A fixed date makes the same content the same file. */
export function kmzOf(
  title: string,
  content: SvgNode[],
  pictures: Record<string, Uint8Array> = {},
): Uint8Array {
  const document = element('Document', element('name', title), ...content)
  const kml = toMarkup(svgNode('kml', { xmlns: 'http://www.opengis.net/kml/2.2' }, document))
  const bytes = Buffer.from(`<?xml version="1.0" encoding="UTF-8"?>\n${kml}\n`)
  return zipSync({ 'doc.kml': bytes, ...pictures }, { mtime: new Date(2000, 0, 1) })
}
