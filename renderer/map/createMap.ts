import type { Deck } from '@deck.gl/core'
import { MapLibreOverlay } from '@deck.gl/maplibre'
import { WebGLDevice } from '@luma.gl/webgl'
import { Map as MapLibreMap, setWorkerUrl, type CameraOptions } from 'maplibre-gl'
import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url'
import { keepFramed } from './camera'
import { ABOVE_BASEMAP, ABOVE_DATA } from './mapStore'
import 'maplibre-gl/dist/maplibre-gl.css'

setWorkerUrl(workerUrl)

export const BACKGROUND = 'background'
const REST_AFTER_MS = 500

/** Japan, until there is something to show. */
const FIRST_VIEW: CameraOptions = { center: [137, 37], zoom: 4 }

/**
 * deck.gl looks for changes at every frame, for ever, which takes a tenth of a core. It has no setting for that, so its
 * loop is run only for a moment after the layers are set or the map is drawn.
 */
class RestingOverlay extends MapLibreOverlay {
  private frame = 0
  private timer: number | undefined

  override setProps(props: Parameters<MapLibreOverlay['setProps']>[0]): void {
    super.setProps(props)
    this.wake()
  }

  wake(): void {
    const deck = this['_deck'] as Deck | undefined
    if (!deck?.isInitialized) return
    const loop = deck['animationLoop']!
    void loop.start()
    clearTimeout(this.timer)
    cancelAnimationFrame(this.frame)
    // The moment counts from the next frame, for which a busy or hidden window may wait a long time.
    this.frame = requestAnimationFrame(
      () => (this.timer = window.setTimeout(() => loop.stop(), REST_AFTER_MS)),
    )
  }
}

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
  const overlay = new RestingOverlay({ interleaved: true, layers: [] })
  map.addControl(overlay)
  map.on('render', () => overlay.wake())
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
