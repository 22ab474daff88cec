import type { LayerSpecification, Map as MapLibreMap } from 'maplibre-gl'
import { useMapStore } from '../map/mapStore'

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
