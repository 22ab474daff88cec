import { addProtocol, removeProtocol, type Map as MapLibreMap } from 'maplibre-gl'
import { useEffect, useMemo } from 'react'
import { geoGridOf } from '../../common/geo/GeoGrid'
import { interpolate } from '../../common/geo/Grid'
import { longitudeNear } from '../../common/geo/LocalFrame'
import type { Relief } from '../../common/map/terrainMaps'
import { clamp } from '../../common/maths/statistics'
import { Drape } from './Drape'
import { useMapStore } from './mapStore'
import { EQUATOR_M, useCamera } from './useCamera'

const GROUND = 'ground'
const TILE_SIDE = 256
/** The Terrarium encoding counts 256ths of a metre from this far below the sea. */
const DEPTH_M = 32_768

/** A tile of heights for MapLibre. Beyond the relief its edge runs on, as it does for paths and in `Drape`. */
function heightTile({ grid, heightsM }: Relief, [zoom, x, y]: number[]): Promise<ImageBitmap> {
  const { west, north, lonStep, latStep } = geoGridOf(grid)
  const share = (tile: number, pixel: number) => (tile + pixel / TILE_SIDE) / 2 ** zoom! - 0.5
  const rgba = new Uint8ClampedArray(4 * TILE_SIDE ** 2).fill(255)
  for (let row = 0; row < TILE_SIDE; row++) {
    const lat = (Math.atan(Math.sinh(-2 * Math.PI * share(y!, row))) * 180) / Math.PI
    const down = (north - lat) / latStep - 0.5
    for (let column = 0; column < TILE_SIDE; column++) {
      const across = (longitudeNear(360 * share(x!, column), west) - west) / lonStep - 0.5
      const code = Math.round(256 * (interpolate(heightsM, grid, across, down) + DEPTH_M))
      const at = 4 * (row * TILE_SIDE + column)
      rgba[at] = code >> 16
      rgba[at + 1] = (code >> 8) & 255
      rgba[at + 2] = code & 255
    }
  }
  return createImageBitmap(new ImageData(rgba, TILE_SIDE), { colorSpaceConversion: 'none' })
}

/**
 * Raises the map to the relief while it is tilted, which also puts the basemap, the handles and the pointer on
 * the ground. Gives what lays deck.gl's layers there, or null while the map is flat.
 */
export function useGround(map: MapLibreMap | null): Drape | null {
  const shown = useMapStore(({ content }) => Object.values(content).find(({ relief }) => relief)?.relief)
  const tilted = useCamera(map, (own) => Number(own.getPitch() > 1)) === 1
  const relief = map && tilted ? shown : undefined
  const drape = useMemo(() => (relief ? new Drape({ relief }) : null), [relief])

  useEffect(() => {
    if (!map || !drape) return undefined
    const { relief: own } = drape.opts
    addProtocol(GROUND, async ({ url }) => ({
      data: await heightTile(own, url.split('/').slice(-3).map(Number)),
    }))
    const zoomZeroM = (EQUATOR_M * Math.cos((own.grid.origin.lat * Math.PI) / 180)) / TILE_SIDE
    map.addSource(GROUND, {
      type: 'raster-dem',
      tiles: [`${GROUND}://tile/{z}/{x}/{y}`],
      tileSize: TILE_SIDE,
      encoding: 'terrarium',
      maxzoom: clamp(Math.ceil(Math.log2(zoomZeroM / own.grid.stepM)), 0, 20),
    })
    map.setTerrain({ source: GROUND })
    return () => {
      drape.release()
      removeProtocol(GROUND)
      // A map that has lost its context, or been removed, has no style left to edit.
      if (useMapStore.getState().map !== map) return
      map.setTerrain(null)
      map.removeSource(GROUND)
    }
  }, [map, drape])
  return drape
}
