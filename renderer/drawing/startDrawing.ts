import type { Map as MapLibreMap } from 'maplibre-gl'
import { TerraDraw, TerraDrawModeUndoRedo, type GeoJSONStoreFeatures } from 'terra-draw'
import { TerraDrawMapLibreGLAdapter } from 'terra-draw-maplibre-gl-adapter'
import type { Ring } from '../../common/geo/polygons'
import { useMapStore } from '../map/mapStore'

type Modes = ConstructorParameters<typeof TerraDraw>[0]['modes']

/** In no colour ramp, so that it shows on every surface. */
export const PEN = '#ff2d95'
export const HANDLE = '#ffffff'
/** Nine decimals of a degree are a tenth of a millimetre. terra-draw refuses a corner with more. */
export const DECIMALS = 9
/** How near a click must be to take a corner. terra-draw's own 40 would close small shapes too early. */
export const REACH_PIXELS = 10

/** Puts terra-draw on the map. Only one may be running at a time. */
export function startDrawing(map: MapLibreMap, modes: Modes): { draw: TerraDraw; stop: () => void } {
  const draw = new TerraDraw({
    adapter: new TerraDrawMapLibreGLAdapter({ map, coordinatePrecision: DECIMALS }),
    modes,
    undoRedo: { modeLevel: new TerraDrawModeUndoRedo() },
  })
  draw.start()
  function stop(): void {
    // A map that has lost its WebGL context has no layers left to remove.
    if (useMapStore.getState().map === map) draw.stop()
  }
  return { draw, stop }
}

export function ringOf({ geometry }: GeoJSONStoreFeatures): Ring {
  return geometry.type === 'Polygon' ? geometry.coordinates[0]!.map(([lon, lat]) => [lon!, lat!]) : []
}
