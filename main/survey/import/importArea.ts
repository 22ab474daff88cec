import type { NamedFile } from '../../../common/bridge/call'
import { polygonSchema, type Polygon } from '../../../common/geo/polygons'
import { readFeatures } from '../../../common/geo/readFeatures'
import { userError } from '../../../common/messages/UserError'
import { noProgress } from '../../../common/Progress'
import { decodeText } from './decode/decodeText'
import { unzip } from './decode/unpack'
import { walkXml } from './decode/xml'

/** Every polygon of a GeoJSON, KML or KMZ file, in degrees. */
export function importArea({ name, bytes }: NamedFile): Polygon[] {
  const kml = kmlIn(bytes)
  const polygons =
    kml === null ? readFeatures(bytes, name).flatMap((feature) => feature.polygons) : kmlPolygons(kml)
  if (polygons.length === 0 || !polygons.every((polygon) => polygonSchema.safeParse(polygon).success))
    throw userError('placement.noAreaInFile', { name })
  return polygons
}

/** The text of a KML or KMZ file. Null for any other. */
export function kmlIn(bytes: Uint8Array): string | null {
  const head = Buffer.from(bytes.subarray(0, 2000)).toString('latin1')
  if (!head.startsWith('PK\x03\x04')) return /<(\w+:)?kml\b/.test(head) ? decodeText(bytes) : null
  const [kml] = unzip(bytes, /^(?!__MACOSX).*\.kml$/i, noProgress).values()
  return kml ? decodeText(kml) : null
}

function kmlPolygons(kml: string): Polygon[] {
  const polygons: Polygon[] = []
  let rings: Polygon | null = null
  walkXml(kml, {
    open(name) {
      if (name === 'Polygon') rings = []
    },
    close(name, text) {
      if (name === 'coordinates') {
        const tuples = text.trim().replaceAll(/,\s+/g, ',').split(/\s+/)
        rings?.push(tuples.map((tuple) => tuple.split(',').map(Number)).map(([lon, lat]) => [lon!, lat!]))
      } else if (name === 'Polygon' && rings) {
        polygons.push(rings)
        rings = null
      }
    },
  })
  return polygons
}
