import { longitudeNear } from '../../../common/geo/LocalFrame'
import { roundTo } from '../../../common/maths/statistics'
import { joinRows } from '../../../common/tables/Table'
import { valueOfBand, type GeoBands } from './GeoBands'

/** A square for each pixel, one to a line. */
export function toGeoJson({ grid, bands, nearestM, simulated, level: mapped }: GeoBands): string {
  const { west, north, lonStep, latStep, columns, rows } = grid
  const lats = Array.from({ length: rows + 1 }, (_, edge) => String(roundTo(north - edge * latStep, 8)))
  const lons = Array.from({ length: columns }, (_, column) => {
    const middle = west + (column + 0.5) * lonStep
    const turn = longitudeNear(middle, 0) - middle
    return [column, column + 1].map((edge) => String(roundTo(west + turn + edge * lonStep, 8)))
  })
  const keys = bands.map(({ id }) => JSON.stringify(id))
  function featureOf(pixel: number): string {
    const values = bands.map((band, k) => {
      const value = valueOfBand(band, pixel)
      return `${keys[k]}:${JSON.stringify(typeof value === 'number' ? roundTo(value, 3) : value)},`
    })
    const [row, [left, right]] = [Math.floor(pixel / columns), lons[pixel % columns]!]
    const [top, bottom] = [lats[row], lats[row + 1]]
    const ring = `[${left},${bottom}],[${right},${bottom}],[${right},${top}],[${left},${top}],[${left},${bottom}]`
    const properties = `${values.join('')}"nearest_m":${JSON.stringify(roundTo(nearestM[pixel]!, 1))}`
    return `{"type":"Feature","properties":{${properties}},"geometry":{"type":"Polygon","coordinates":[[${ring}]]}}`
  }
  const features = joinRows(nearestM.length, featureOf, ',\n')
  return `{"type":"FeatureCollection","simulated":${simulated},"level":"${mapped}","features":[\n${features}\n]}\n`
}
