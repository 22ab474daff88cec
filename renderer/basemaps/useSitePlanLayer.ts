import type { CanvasSource, LayerSpecification, Map as MapLibreMap } from 'maplibre-gl'
import { useEffect } from 'react'
import { placeSitePlan } from '../../common/map/placeSitePlan'
import { useAnswer } from '../bridge/useAnswer'
import { call, useManifest, useTopic } from '../bridge/workbench'
import { ABOVE_BASEMAP, useMap, useMapStore } from '../map/mapStore'
import { toast } from '../ui/toastStore'

export const SITE_PLAN = 'site-plan'

/** Draws the site plan between the basemap and the data, once its control points place it. */
export function useSitePlanLayer(canvas: HTMLCanvasElement | null): void {
  const map = useMap()
  const plan = useManifest('basemaps')?.sitePlan
  const placement = plan?.visible ? placeSitePlan(plan) : null
  // As text, so that a change of opacity does not send the picture to the graphics chip again.
  const corners = placement && 'corners' in placement ? JSON.stringify(placement.corners) : null

  useEffect(() => {
    if (!map || !canvas || !corners) return undefined
    const coordinates = JSON.parse(corners) as CanvasSource['coordinates']
    const layer = {
      id: SITE_PLAN,
      type: 'raster' as const,
      source: SITE_PLAN,
      paint: { 'raster-fade-duration': 0 },
    }
    return addToMap(
      map,
      SITE_PLAN,
      { type: 'canvas', canvas, coordinates, animate: false },
      [layer],
      ABOVE_BASEMAP,
    )
  }, [map, canvas, corners])

  useEffect(() => {
    if (plan && map?.getLayer(SITE_PLAN)) map.setPaintProperty(SITE_PLAN, 'raster-opacity', plan.opacity)
  })
}

/** The largest texture that every graphics chip takes. */
const MAX_SIDE_PIXELS = 4096

export function decodePicture(bytes: Uint8Array): Promise<ImageBitmap> {
  return createImageBitmap(new Blob([new Uint8Array(bytes)]))
}

/** The open project's site plan on a canvas, reduced if need be. Null while it loads, or without a plan. */
export function usePlanPicture(): HTMLCanvasElement | null {
  const folder = useTopic('project')?.folder
  const file = useManifest('basemaps')?.sitePlan?.file
  const { value, failure } = useAnswer(file ? `${folder}/${file}` : null, '', loadPicture)
  useEffect(() => failure && toast('error', failure), [failure])
  return value ?? null
}

async function loadPicture(): Promise<HTMLCanvasElement | null> {
  const bytes = await call('basemaps.planImage')
  if (!bytes) return null
  const image = await decodePicture(bytes)
  const scale = Math.min(1, MAX_SIDE_PIXELS / Math.max(image.width, image.height))
  const [width, height] = [Math.ceil(image.width * scale), Math.ceil(image.height * scale)]
  const canvas = Object.assign(document.createElement('canvas'), { width, height })
  // Kept in main memory by this hint, the picture outlives a reset of the graphics driver.
  const context = canvas.getContext('2d', { willReadFrequently: true })!
  context.imageSmoothingQuality = 'high'
  context.drawImage(image, 0, 0, width, height)
  image.close()
  return canvas
}

/** Adds a source and its layers beneath the layer `before`. Returns how to take them off again. */
export function addToMap(
  map: MapLibreMap,
  id: string,
  source: Parameters<MapLibreMap['addSource']>[1],
  layers: LayerSpecification[],
  before: string,
): () => void {
  map.addSource(id, source)
  for (const layer of layers) map.addLayer(layer, before)
  return () => {
    // A map that has lost its context, or been removed, has no style left to edit.
    if (useMapStore.getState().map !== map) return
    for (const layer of layers) map.removeLayer(layer.id)
    map.removeSource(id)
  }
}
