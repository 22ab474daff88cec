import { MapLibreOverlay } from '@deck.gl/maplibre'
import { WebGLDevice } from '@luma.gl/webgl'
import { Map as MapLibreMap, setWorkerUrl, type CameraOptions } from 'maplibre-gl'
import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url'
import { keepFramed } from './camera'
import { ABOVE_BASEMAP, ABOVE_DATA } from './mapStore'
import 'maplibre-gl/dist/maplibre-gl.css'

setWorkerUrl(workerUrl)

export const BACKGROUND = 'background'

/** Japan, until there is something to show. */
const FIRST_VIEW: CameraOptions = { center: [137, 37], zoom: 4 }

export function cameraOf(map: MapLibreMap): CameraOptions {
  return { center: map.getCenter(), zoom: map.getZoom(), bearing: map.getBearing(), pitch: map.getPitch() }
}

/** A map with an empty style, so that it asks the network for nothing. deck.gl draws into the same canvas. */
export function createMap(container: HTMLElement, camera = FIRST_VIEW) {
  const anchor = (id: string) => ({
    id,
    type: 'background' as const,
    layout: { visibility: 'none' as const },
  })
  const map = new MapLibreMap({
    container,
    style: {
      version: 8,
      sources: {},
      transition: { duration: 0 },
      layers: [
        { id: BACKGROUND, type: 'background', paint: { 'background-color': 'transparent' } },
        anchor(ABOVE_BASEMAP),
        anchor(ABOVE_DATA),
      ],
    },
    attributionControl: false,
    maxPitch: 70,
    canvasContextAttributes: { antialias: true },
  })
  map.jumpTo(camera)
  map.on('resize', () => shareCanvasSize(map))
  keepFramed(map)
  const overlay = new MapLibreOverlay({ interleaved: true, layers: [] })
  map.addControl(overlay)
  return { map, overlay }
}

/**
 * deck.gl learns the canvas's size from an observer, a frame late, and may then write that size back. After two
 * quick resizes it would keep the first, and draw the data away from the basemap and the pointer.
 */
function shareCanvasSize(map: MapLibreMap): void {
  const canvas = map.getCanvas()
  WebGLDevice.getDeviceFromContext(canvas.getContext('webgl2'))?.canvasContext.setDrawingBufferSize(
    canvas.width,
    canvas.height,
  )
}
