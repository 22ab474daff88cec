import { gridBounds, gridOver, gridPoints, type Grid } from '../../../common/geo/Grid'
import { METRES_PER_DEGREE } from '../../../common/geo/LatLon'
import { LocalFrame } from '../../../common/geo/LocalFrame'
import { verticesOf } from '../../../common/geo/Points'
import { widen, type Vertex } from '../../../common/geo/polygons'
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
  const grid = gridOver(widen(gridBounds(under), stepM), under.origin, stepM)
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
  const pixelOf = ([x, y]: Vertex): Vertex => [(x - grid.westM) / stepM, (grid.northM - y) / stepM]
  return { rgba, width: grid.columns, height: grid.rows, pixelOf }
}
