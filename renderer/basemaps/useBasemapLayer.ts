import type { LayerSpecification, RasterTileSource } from 'maplibre-gl'
import { useEffect } from 'react'
import { useTopic } from '../bridge/workbench'
import { ABOVE_BASEMAP, useMap, useMapStore } from '../map/mapStore'
import { useT } from '../useT'
import { useTheme } from '../useTheme'
import { addToMap } from './addToMap'
import { tileTemplate } from './tileProtocol'
import { SITE_PLAN } from './useSitePlanLayer'
import { vectorStyle } from './vectorStyle'

const BASEMAP = 'basemap'
const RETRY_MS = 20_000
const DIMMED = { 'raster-brightness-max': 0.5, 'raster-saturation': -0.5 }

/** Draws the chosen basemap, and tells the map its credit. */
export function useBasemapLayer(): void {
  const map = useMap()
  const basemap = useTopic('basemap')
  const offline = useTopic('basemapProblem')?.key === 'basemaps.offline'
  const theme = useTheme()
  const { language } = useT()

  useEffect(() => {
    if (!map || !basemap) return undefined
    const { key, minZoom, maxZoom, bounds, vectorLayers, dimmed } = basemap
    const tiles = {
      tiles: [tileTemplate(key)],
      minzoom: minZoom,
      maxzoom: maxZoom,
      ...(bounds && { bounds }),
    }
    const before = map.getLayer(SITE_PLAN) ? SITE_PLAN : ABOVE_BASEMAP
    if (vectorLayers) {
      const layers = vectorStyle(BASEMAP, vectorLayers, theme, language)
      return addToMap(map, BASEMAP, { type: 'vector', ...tiles }, layers, before)
    }
    const pictures: LayerSpecification = {
      id: BASEMAP,
      type: 'raster',
      source: BASEMAP,
      paint: dimmed ? DIMMED : {},
    }
    return addToMap(map, BASEMAP, { type: 'raster', tileSize: 256, ...tiles }, [pictures], before)
  }, [map, basemap, theme, language])

  useEffect(() => {
    const dark = basemap?.vectorLayers ? theme === 'dark' : Boolean(basemap?.dark)
    useMapStore.setState({ basemap: basemap ? { credit: basemap.credit.text, dark } : null })
  }, [basemap, theme])

  // MapLibre never asks again for a tile that was missing, so the gaps would stay once the network is back.
  useEffect(() => {
    if (!map || !offline) return undefined
    const retry = setInterval(() => {
      map.getSource<RasterTileSource>(BASEMAP)?.setTiles([tileTemplate(basemap!.key)])
    }, RETRY_MS)
    return () => clearInterval(retry)
  }, [map, basemap, offline])
}
