import { FOOT_M, GRS80, LIKE_WGS84, projectedSystemOf, TOKYO } from '../import/values/coordinateSystems'

/** A GeoTIFF's keys, by their names in the standard. */
export type GeoKeys = Partial<Record<string, unknown>>

export const USER_DEFINED = 32767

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
export function projectionOf(keys: GeoKeys): string | null {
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
