import type { Layer, PickingInfo } from '@deck.gl/core'
import type { Map as MapLibreMap } from 'maplibre-gl'
import { useEffect, useEffectEvent, useId } from 'react'
import { create } from 'zustand'
import type { LatLon } from '../../common/geo/LatLon'
import type { Vertex } from '../../common/geo/polygons'
import type { Legend } from '../../common/map/MapDescription'
import type { Relief } from '../../common/map/terrainMaps'
import type { MapLabel } from './placeLabels'

/** Empty style layers that fix the drawing order: basemap, ABOVE_BASEMAP, deck.gl, ABOVE_DATA, anything added later. */
export const ABOVE_BASEMAP = 'above-basemap'
export const ABOVE_DATA = 'above-data'

/** Lower levels are drawn first. */
const LEVELS = { field: 0, guides: 1, measurements: 2, features: 3, markers: 4 }

export type ReadoutRows = [label: string, value: string][]

/** What one feature adds to the map. */
export interface MapContent {
  level?: keyof typeof LEVELS
  layers: Layer[]
  /** They are drawn over all the content, wherever they find room. */
  labels?: MapLabel[]
  /** The longitudes and latitudes of symbols that no label may cover. */
  markers?: Vertex[]
  legend?: Legend
  /** Whose data it is, where they must be named. */
  credits?: string[]
  /** The ground that everything lies on while the map is tilted. */
  relief?: Relief
  /** Rows for the hover readout. `picked` is set where the pointer is on one of these pickable layers. */
  describe?: (place: LatLon, picked: PickingInfo | null) => ReadoutRows
  /** Hides the project's surface, or its packets and cells too, for content with colours of its own. */
  hides?: 'field' | 'data'
}

export interface MapTool {
  /** Shown over the map, with a crosshair. A tool with no hint is quiet, and yields to one that has. */
  hint?: string
  onClick: (place: LatLon) => unknown
  /** Escape, or the hint's cancel button. */
  onCancel?: () => void
}

interface MapState {
  /** Null until its style has loaded. It is a new map after a lost WebGL context. */
  map: MapLibreMap | null
  content: Record<string, MapContent>
  tools: Record<string, MapTool>
  /** Set by the basemap. With none, the map draws range rings. */
  basemap: { credit: string; dark: boolean } | null
}

export const useMapStore = create<MapState>(() => ({ map: null, content: {}, tools: {}, basemap: null }))

export function useMap(): MapLibreMap | null {
  return useMapStore((state) => state.map)
}

function register<Part extends 'content' | 'tools'>(part: Part, id: string, value: MapState[Part][string]) {
  useMapStore.setState((state) => ({ [part]: { ...state[part], [id]: value } }))
  return () =>
    useMapStore.setState((state) => ({
      [part]: Object.fromEntries(Object.entries(state[part]).filter(([other]) => other !== id)),
    }))
}

/** Shows content on the map while the calling component is mounted. Memoise it. */
export function useMapContent(content: MapContent | null): void {
  const id = useId()
  useEffect(() => (content ? register('content', id, content) : undefined), [id, content])
}

/** Takes the map's clicks (and Enter, at its centre) while `tool` is set. It need not be memoised. */
export function useMapTool(tool: MapTool | null): void {
  const id = useId()
  const click = useEffectEvent((place: LatLon) => tool?.onClick(place))
  const cancel = useEffectEvent(() => tool?.onCancel?.())
  const [active, hint, cancellable] = [tool !== null, tool?.hint, tool?.onCancel !== undefined]
  useEffect(() => {
    if (!active) return undefined
    return register('tools', id, {
      hint,
      onClick: (place) => click(place),
      onCancel: cancellable ? () => cancel() : undefined,
    })
  }, [id, active, hint, cancellable])
}

export function activeTool({ tools }: MapState): MapTool | undefined {
  return Object.values(tools).findLast((tool) => tool.hint) ?? Object.values(tools).at(-1)
}

export function contentInOrder(content: MapState['content']): MapContent[] {
  const level = (each: MapContent) => LEVELS[each.level ?? 'features']
  return Object.values(content).sort((a, b) => level(a) - level(b))
}

/** The legends of what is drawn. Maps that share a scale share the lowest one's legend. */
export function legendsOf(content: MapState['content']): Legend[] {
  const legends = contentInOrder(content).flatMap(({ legend }) => legend ?? [])
  const scales = legends.map(({ scale }) => JSON.stringify(scale))
  return legends.filter((_, index) => scales.indexOf(scales[index]!) === index)
}

/** The credits for everything on the map, as one line. */
export function creditOf({ basemap, content }: MapState): string {
  const credits = [basemap?.credit, ...Object.values(content).flatMap((each) => each.credits ?? [])]
  return [...new Set(credits.filter(Boolean))].join(' · ')
}
