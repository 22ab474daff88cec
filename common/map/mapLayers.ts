import type { PlanningOptions } from '../stored/planning'
import type { ViewSettings } from '../stored/view'
import { bestServerLayer } from './layers/bestServerLayer'
import { heatmapLayer, measuredLayer, noiseLayer } from './layers/measuredLayers'
import {
  bestLevelLayer,
  heardAnyLayer,
  heardLayer,
  hearingLayer,
  lostLayer,
  lowestSfLayer,
  networkCoverageLayer,
} from './layers/networkLayers'
import { coverageLayer, deliveryLayer } from './layers/planningLayers'
import { rssiLayer, sdLayer, shadowingLayer } from './layers/surfaceLayers'
import type { MapLayer, MapSettings } from './MapLayer'

/** Every layer, in the order of the panel. A key is the name that `--layer` takes and that a project stores. */
const LAYERS = {
  'best-server': bestServerLayer,
  'best-level': bestLevelLayer,
  'heard-any': heardAnyLayer,
  heard: heardLayer,
  hearing: hearingLayer,
  lost: lostLayer,
  'lowest-sf': lowestSfLayer,
  'network-coverage': networkCoverageLayer,
  rssi: rssiLayer,
  heatmap: heatmapLayer,
  sd: sdLayer,
  shadowing: shadowingLayer,
  coverage: coverageLayer,
  delivery: deliveryLayer,
  noise: noiseLayer,
  measured: measuredLayer,
}

export type LayerName = keyof typeof LAYERS
export const MAP_LAYERS: Record<LayerName, MapLayer> = LAYERS
export const LAYER_NAMES = Object.keys(MAP_LAYERS) as LayerName[]

export function layersFor(settings: MapSettings): LayerName[] {
  return LAYER_NAMES.filter((name) => {
    const { ofNetwork, appliesTo } = MAP_LAYERS[name]
    return (settings.network || !ofNetwork) && (appliesTo?.(settings) ?? true)
  })
}

/** What `coverage` stands for. */
export function coverageLayerOf({ network }: Pick<MapSettings, 'network'>): LayerName {
  return network ? 'network-coverage' : 'coverage'
}

/** The layer that a project asks for, or the usual one where that is unknown or does not apply. */
export function shownLayer(view: ViewSettings, settings: MapSettings): LayerName {
  const [stored, usual] = settings.network
    ? [view.networkLayer, 'best-server' as const]
    : [view.layer, 'rssi' as const]
  return layersFor(settings).find((name) => name === stored) ?? usual
}

/** Plan shows coverage, until another layer is chosen there. That one it shares with the other screens. */
export function planLayer({ layer }: PlanningOptions, view: ViewSettings, settings: MapSettings): LayerName {
  const own = layer === 'coverage' ? coverageLayerOf(settings) : layer
  return layersFor(settings).find((name) => name === own) ?? shownLayer(view, settings)
}
