import type { Map as MapLibreMap } from 'maplibre-gl'
import { userError } from '../../common/messages/UserError'

/** With a slow tile server the map may never fall idle, and with a lost context it never draws. */
const PATIENCE_MS = { idle: 8000, render: 60_000 }

/** The map drawn `width` pixels wide, or as wide as the graphics card allows. The view does not change. */
export async function captureMap(map: MapLibreMap, width: number) {
  const source = map.getCanvas()
  map.setPixelRatio(width / source.clientWidth)
  try {
    await next(map, 'idle')
    const copy = new OffscreenCanvas(source.width, source.height)
    // WebGL clears its buffer once a frame is shown, so the copy is made within the frame.
    const drawn = await next(map, 'render', () => copy.getContext('2d')!.drawImage(source, 0, 0))
    if (!drawn || source.getContext('webgl2')?.isContextLost()) throw userError('exporting.viewLost')
    const png = new Uint8Array(await (await copy.convertToBlob()).arrayBuffer())
    return { png, width: copy.width, complete: map.areTilesLoaded() }
  } finally {
    // Null goes back to following the screen.
    map.setPixelRatio(null as never)
  }
}

/** Draws a frame, and tells whether the event came in time. */
function next(map: MapLibreMap, event: 'idle' | 'render', during = () => {}): Promise<boolean> {
  return new Promise((resolve) => {
    const finish = (came: boolean) => {
      clearTimeout(timer)
      subscription.unsubscribe()
      if (came) during()
      resolve(came)
    }
    const timer = setTimeout(() => finish(false), PATIENCE_MS[event])
    const subscription = map.on(event, () => finish(true))
    map.triggerRepaint()
  })
}
