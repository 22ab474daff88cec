import { useEffect } from 'react'
import { placePlan } from '../../common/basemaps/placePlan'
import { useManifest } from '../bridge/useManifest'
import { ABOVE_BASEMAP, useMap } from '../map/mapStore'
import { addToMap } from './addToMap'

export const SITE_PLAN = 'site-plan'

/** Draws the site plan between the basemap and the data, once its control points place it. */
export function useSitePlanLayer(canvas: HTMLCanvasElement | null): void {
  const map = useMap()
  const plan = useManifest('basemaps')?.sitePlan

  useEffect(() => {
    if (!map || !canvas || !plan?.visible) return undefined
    const placement = placePlan(plan)
    if (!('corners' in placement)) return undefined
    const source = { type: 'canvas' as const, canvas, coordinates: placement.corners, animate: false }
    const paint = { 'raster-opacity': plan.opacity, 'raster-fade-duration': 0 }
    return addToMap(map, SITE_PLAN, source, [{ id: SITE_PLAN, type: 'raster', source: SITE_PLAN, paint }], ABOVE_BASEMAP)
  }, [map, canvas, plan])
}
