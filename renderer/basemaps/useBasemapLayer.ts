import { addProtocol, type LayerSpecification, type RasterTileSource } from 'maplibre-gl'
import { useEffect } from 'react'
import { useT, useTheme } from '../appearance'
import { call, useTopic } from '../bridge/workbench'
import { ABOVE_BASEMAP, useMap, useMapStore } from '../map/mapStore'
import { addToMap, SITE_PLAN } from './useSitePlanLayer'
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

const PROTOCOL = 'basemap'

/** MapLibre takes this status as a gap, which it fills from a lower zoom without logging an error. */
const noTile = () => Object.assign(new Error('no tile'), { status: 404 })

addProtocol(PROTOCOL, async ({ url }) => {
  const [key, z, x, y] = url.split('/').slice(-4)
  const request = { key: key!, z: Number(z), x: Number(x), y: Number(y) }
  const bytes = await call('basemaps.tile', request).catch(() => null)
  if (!bytes) throw noTile()
  return { data: new Uint8Array(bytes).buffer }
})

/** The address by which MapLibre asks the workbench for a basemap's tiles. */
function tileTemplate(key: string): string {
  return `${PROTOCOL}://${key}/{z}/{x}/{y}`
}
