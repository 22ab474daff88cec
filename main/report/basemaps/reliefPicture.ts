import { gridPoints, type Grid } from '../../../common/geo/Grid'
import { METRES_PER_DEGREE } from '../../../common/geo/LatLon'
import { LocalFrame } from '../../../common/geo/LocalFrame'
import { verticesOf } from '../../../common/geo/Points'
import type { Vertex } from '../../../common/geo/polygons'
import { elevationAt, type Terrain } from '../../../common/geo/Terrain'
import { shadeRelief } from '../../../common/map/terrainMaps'
import type { Picture } from './Picture'

/** Of 255. It leaves room for slopes that face the light. */
const LEVEL_GREY = 175
/** The window's shading lies over a map. Alone it needs to be stronger. */
const STRENGTH = 2.6

/** The shaded ground under a grid. `heightAt` has filled the terrain's voids, which stay blank all the same. */
export function reliefPicture(terrain: Terrain, heightAt: (place: Vertex) => number, under: Grid): Picture {
  const pixelM = METRES_PER_DEGREE * terrain.grid.latStep
  // Any finer, and the terrain's pixels would show as facets.
  const stepM = Math.max(2 * under.stepM, pixelM)
  const count = (pixels: number) => Math.ceil((pixels * under.stepM) / stepM) + 2
  const [westM, northM] = [under.westM - stepM, under.northM + stepM]
  const grid = { ...under, westM, northM, stepM, columns: count(under.columns), rows: count(under.rows) }
  const frame = new LocalFrame(grid.origin)
  const places = verticesOf(gridPoints(grid))
  const voids = Uint8Array.from(places, (place) => {
    const { lat, lon } = frame.toLatLon(...place)
    return Number(Number.isNaN(elevationAt(terrain, lat, lon)))
  })
  const shade = shadeRelief({ grid, heightsM: Float32Array.from(places, heightAt), voids, pixelM })
  const rgba = new Uint8Array(shade.length)
  for (let at = 0; at < rgba.length; at += 4) {
    const grey = LEVEL_GREY + (STRENGTH * shade[at + 3]! * (shade[at]! - LEVEL_GREY)) / 255
    if (!voids[at / 4]) rgba.set([grey, grey, grey, 255], at)
  }
  const pixelOf = ([eastM, placeNorthM]: Vertex): Vertex => [
    (eastM - westM) / stepM,
    (northM - placeNorthM) / stepM,
  ]
  return { rgba, width: grid.columns, height: grid.rows, pixelOf }
}
