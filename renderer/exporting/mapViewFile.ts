import { rgb } from 'd3-color'
import type { Map as MapLibreMap } from 'maplibre-gl'
import type { NamedFile } from '../../common/bridge/call'
import { notice } from '../../common/messages/Notice'
import { translator, type Translator } from '../../common/messages/translate'
import { userError } from '../../common/messages/UserError'
import type { FigureSettings } from '../../common/stored/exporting'
import { call } from '../bridge/workbench'
import { creditOf, legendsOf, useMapStore } from '../map/mapStore'
import { metresPerPixel } from '../map/useCamera'
import { toast } from '../ui/toastStore'

/** The colour bar takes about a fifth of a figure's width, so the map needs no more than the rest. */
const MAP_SHARE = 0.8

/** The map as it stands, basemap and tilt included, as a figure. `t` is the window's language. */
export async function mapViewFile(
  map: MapLibreMap,
  settings: FigureSettings,
  t: Translator,
): Promise<NamedFile> {
  const printed = translator(settings.language ?? t.language, t.level)
  const shown = useMapStore.getState()
  const legends = legendsOf(shown.content).flatMap(({ title, scale }) =>
    'ramp' in scale ? { title: printed.of(title), scale } : [],
  )
  const key = legendsOf(shown.content).flatMap(({ scale }) =>
    'categories' in scale
      ? scale.categories.map(({ label, colour }) => ({
          label: printed.of(label),
          colour: rgb(...colour).formatHex(),
        }))
      : [],
  )
  const { clientWidth, clientHeight } = map.getCanvas()
  const [widthM, heightM] = [clientWidth * metresPerPixel(map), clientHeight * metresPerPixel(map)]
  const camera = { widthM, heightM, bearing: map.getBearing(), pitch: map.getPitch() }

  const wanted = (settings.widthMm * settings.dpi) / 25.4
  const { png, width, complete } = await captureMap(map, wanted)
  if (width < MAP_SHARE * wanted) toast('warning', notice('exporting.viewReduced', { width }))
  if (!complete) toast('warning', notice('exporting.viewIncomplete'))
  return call('exporting.view', {
    view: { png, ...camera, legends, key, credit: creditOf(shown) },
    language: t.language,
  })
}

/** With a slow tile server the map may never fall idle, and with a lost context it never draws. */
const PATIENCE_MS = { idle: 8000, render: 60_000 }

/** The map drawn `width` pixels wide, or as wide as the graphics card allows. The view does not change. */
async function captureMap(map: MapLibreMap, width: number) {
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
