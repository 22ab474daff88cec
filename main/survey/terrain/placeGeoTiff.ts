import type { GeoTIFFImage } from 'geotiff'
import proj4 from 'proj4'
import { geoGridOf } from '../../../common/geo/GeoGrid'
import { gridOver } from '../../../common/geo/Grid'
import { distanceM, longitudeNear } from '../../../common/geo/LocalFrame'
import { boundsOf, type Vertex } from '../../../common/geo/polygons'
import { notice } from '../../../common/messages/Notice'
import { userError } from '../../../common/messages/UserError'
import { FOOT_M, GRS80, LIKE_WGS84, projectedSystemOf, TOKYO } from '../import/values/coordinateSystems'
import { placedInDegrees, type Raster } from './Raster'

const PIXEL_IS_POINT = 2
const EDGE_STEPS = 16

/** `x = a·column + b·row + c` and `y = d·column + e·row + f`, from the corner of the first pixel. */
type Affine = [a: number, b: number, c: number, d: number, e: number, f: number]

async function affineOf(image: GeoTIFFImage, keys: GeoKeys): Promise<Affine | null> {
  const numbers = async (tag: 'ModelTransformation' | 'ModelTiepoint' | 'ModelPixelScale') =>
    Array.from(((await image.fileDirectory.loadValue(tag)) ?? []) as ArrayLike<number>)
  const [matrix, tie, [width, height]] = [
    await numbers('ModelTransformation'),
    await numbers('ModelTiepoint'),
    await numbers('ModelPixelScale'),
  ]
  let affine: Affine
  if (width && height && tie.length === 6)
    affine = [width, 0, tie[3]! - tie[0]! * width, 0, -height, tie[4]! + tie[1]! * height]
  else if (matrix.length === 16) affine = [0, 1, 3, 4, 5, 7].map((at) => matrix[at]!) as Affine
  else return null
  const [a, b, c, d, e, f] = affine
  const half = keys.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0.5 : 0
  return a * e === b * d ? null : [a, b, c - half * (a + b), d, e, f - half * (d + e)]
}

/** Where a GeoTIFF's pixels lie on the Earth. */
export async function placeGeoTiff(
  image: GeoTIFFImage,
  name: string,
): Promise<Omit<Raster, 'read' | 'blockColumns'>> {
  const keys: GeoKeys | null = image.getGeoKeys()
  const affine = keys && (await affineOf(image, keys))
  if (!keys || !affine) throw userError('terrainFiles.notPlaced', { name })
  const projection = projectionOf(keys)
  const code = Number(keys.ProjectedCSTypeGeoKey ?? keys.GeographicTypeGeoKey ?? USER_DEFINED)
  const system = code === USER_DEFINED ? notice('terrainFiles.ownSystem') : `EPSG:${code}`
  if (!projection) throw userError('terrainFiles.unknownSystem', { name, system })

  const [columns, rows] = [image.getWidth(), image.getHeight()]
  const [a, b, c, d, e, f] = affine
  const converter = projection === 'degrees' ? null : proj4(projection)
  const toLonLat = (column: number, row: number): Vertex => {
    const place: Vertex = [a * column + b * row + c, d * column + e * row + f]
    return converter?.inverse(place) ?? place
  }
  const middle = toLonLat(columns / 2, rows / 2)
  const shares = Array.from({ length: EDGE_STEPS + 1 }, (_, step) => step / EDGE_STEPS)
  const outline = shares
    .flatMap((share) =>
      [0, 1].flatMap((side) => [
        toLonLat(share * columns, side * rows),
        toLonLat(side * columns, share * rows),
      ]),
    )
    .map(([lon, lat]): Vertex => [converter ? longitudeNear(lon, middle[0]) : lon, lat])
  if (!outline.every(([lon, lat]) => Math.abs(lon) <= 361 && Math.abs(lat) <= 91))
    throw userError('terrainFiles.notPlaced', { name })
  if (!converter && b === 0 && d === 0 && a > 0 && e < 0)
    return placedInDegrees({ west: c, north: f, lonStep: a, latStep: -e, columns, rows })

  const placeOf = ([lon, lat]: Vertex) => ({ lat, lon })
  const stepM = Math.min(
    distanceM(placeOf(middle), placeOf(toLonLat(columns / 2 + 1, rows / 2))),
    distanceM(placeOf(middle), placeOf(toLonLat(columns / 2, rows / 2 + 1))),
  )
  const { lonStep, latStep } = geoGridOf(gridOver([0, -stepM, stepM, 0], placeOf(middle), stepM))
  return {
    columns,
    rows,
    lonStep,
    latStep,
    bounds: boundsOf([[outline]]),
    inDegrees: false,
    toPixel(lon, lat) {
      const [x, y] = converter?.forward<Vertex>([longitudeNear(lon, 0), lat]) ?? [
        longitudeNear(lon, middle[0]),
        lat,
      ]
      return [(e * (x - c) - b * (y - f)) / (a * e - b * d), (a * (y - f) - d * (x - c)) / (a * e - b * d)]
    },
  }
}

/** A GeoTIFF's keys, by their names in the standard. */
export type GeoKeys = Partial<Record<string, unknown>>

const USER_DEFINED = 32767

/** By EPSG's codes: metre, foot and US survey foot. */
export const UNITS_M: Partial<Record<number, number>> = { 9001: 1, 9002: FOOT_M, 9003: 1200 / 3937 }
const [PROJECTED, DEGREE, TRANSVERSE_MERCATOR] = [1, 9102, 1]

function datumOf(keys: GeoKeys): string | null {
  const code = Number(keys.GeographicTypeGeoKey ?? USER_DEFINED)
  if (Number(keys.GeogAngularUnitsGeoKey ?? DEGREE) !== DEGREE) return null
  if (code !== USER_DEFINED) return LIKE_WGS84.has(code) ? GRS80 : code === 4301 ? TOKYO : null
  const shifts = Array.from((keys.GeogTOWGS84GeoKey ?? []) as ArrayLike<number>)
  const isModern =
    keys.GeogSemiMajorAxisGeoKey === 6378137 &&
    Math.abs(Number(keys.GeogInvFlatteningGeoKey) - 298.257) < 0.001
  return isModern && !keys.GeogPrimeMeridianLongGeoKey && shifts.every((shift) => Math.abs(shift) < 2)
    ? GRS80
    : null
}

/** A proj4 definition, `degrees` where none is needed, or null for a system that we would have to guess. */
function projectionOf(keys: GeoKeys): string | null {
  const datum = datumOf(keys)
  if (keys.GTModelTypeGeoKey !== PROJECTED && keys.ProjectedCSTypeGeoKey === undefined)
    return datum === GRS80 ? 'degrees' : datum && `+proj=longlat ${datum}`
  const code = Number(keys.ProjectedCSTypeGeoKey ?? USER_DEFINED)
  const unitM = UNITS_M[Number(keys.ProjLinearUnitsGeoKey ?? 9001)]
  if (code !== USER_DEFINED) return unitM === 1 ? (projectedSystemOf(code)?.definition ?? null) : null
  if (!datum || !unitM) return null
  // EPSG numbers the UTM projections from 16001 in the north and from 16101 in the south.
  const utm = /^16([01])(0[1-9]|[1-5]\d|60)$/.exec(String(keys.ProjectionGeoKey))
  if (utm)
    return `+proj=utm +zone=${Number(utm[2])}${utm[1] === '1' ? ' +south' : ''} ${datum} +to_meter=${unitM}`
  if (keys.ProjCoordTransGeoKey !== TRANSVERSE_MERCATOR) return null
  const key = (name: string, usual = 0) => Number(keys[`Proj${name}GeoKey`] ?? usual)
  const origin = `+lat_0=${key('NatOriginLat')} +lon_0=${key('NatOriginLong')} +k=${key('ScaleAtNatOrigin', 1)}`
  return `+proj=tmerc ${origin} +x_0=${key('FalseEasting') * unitM} +y_0=${key('FalseNorthing') * unitM} ${datum} +to_meter=${unitM}`
}
