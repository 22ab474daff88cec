import { centreOf, geoGridOf, localCentres } from '../../../common/geo/GeoGrid'
import { gridOver } from '../../../common/geo/Grid'
import type { LatLon } from '../../../common/geo/LatLon'
import { LocalFrame, longitudeNear } from '../../../common/geo/LocalFrame'
import { elevationAt, type Terrain } from '../../../common/geo/Terrain'
import type { Relief } from '../../../common/map/terrainMaps'
import { Ground } from '../../analysis/propagation/Ground'
import { defineResult } from '../core/defineResult'

const RELIEF_SIDE = 512

/** The terrain as it is drawn: about `origin`, or else about its own middle, where moving a station leaves it alone. */
export const reliefResult = defineResult('relief', {
  inputs: (terrain: Terrain, origin: LatLon | null = null) => ({ terrain, origin }),
  task({ terrain, origin: given }): Relief {
    const { west, north, lonStep, latStep, columns, rows } = terrain.grid
    const [lat, lon] = [north - (rows * latStep) / 2, west + (columns * lonStep) / 2]
    const origin = given ?? { lat, lon: longitudeNear(lon, 0) }
    const frame = new LocalFrame(origin)
    const [[westM], [eastM]] = [frame.toLocal(lat, west), frame.toLocal(lat, west + columns * lonStep)]
    const [[, northM], [, southM]] = [frame.toLocal(north, lon), frame.toLocal(north - rows * latStep, lon)]
    const pixelM = Math.min((eastM - westM) / columns, (northM - southM) / rows)
    const stepM = Math.max(pixelM / 2, Math.max(eastM - westM, northM - southM) / RELIEF_SIDE)
    const grid = gridOver([westM, southM, eastM, northM], origin, stepM, 'inside')
    const drawn = geoGridOf(grid)
    const centres = localCentres(drawn, origin)
    const ground = new Ground(origin, terrain)
    return {
      grid,
      pixelM,
      heightsM: Float32Array.from(centres.east, (each, pixel) => ground.heightM(each, centres.north[pixel]!)),
      voids: Uint8Array.from(centres.east, (_, pixel) => {
        const centre = centreOf(drawn, pixel)
        return Number(Number.isNaN(elevationAt(terrain, centre.lat, centre.lon)))
      }),
    }
  },
})
