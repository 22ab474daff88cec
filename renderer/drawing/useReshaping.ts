import { useEffect, useEffectEvent, useRef } from 'react'
import { TerraDrawPolygonMode, TerraDrawSelectMode, type TerraDraw } from 'terra-draw'
import type { LatLon } from '../../common/geo/LatLon'
import { inPolygon, signedArea, type Polygon, type Ring } from '../../common/geo/polygons'
import { roundTo } from '../../common/maths/statistics'
import { useMap, useMapTool } from '../map/mapStore'
import { attempt } from '../ui/toastStore'
import { useT } from '../appearance'
import { DECIMALS, HANDLE, PEN, REACH_PIXELS, ringOf, startDrawing } from './startDrawing'

export interface Reshaping {
  polygons: Polygon[]
  /** After every drag, and every corner added or removed. May be async. */
  onChange: (polygons: Polygon[]) => unknown
  /** Escape. */
  onDone: () => void
}

/** Lets the user drag the corners of polygons while `reshaping` is set. It need not be memoised. */
export function useReshaping(reshaping: Reshaping | null): void {
  const t = useT()
  const map = useMap()
  const shapes = reshaping && JSON.stringify(reshaping.polygons)
  const active = reshaping !== null
  const session = useRef<{ draw: TerraDraw; ids: string[][]; shapes: string } | null>(null)
  const onChange = useEffectEvent((polygons: Polygon[]) => attempt(() => reshaping?.onChange(polygons)))
  const onClick = (place: LatLon) =>
    session.current && selectRingAt(session.current.draw, session.current.ids.flat(), place)
  useMapTool(reshaping && { hint: t('drawing.reshapeHow'), onClick })

  const onKeyDown = useEffectEvent(({ key }: KeyboardEvent) => key === 'Escape' && reshaping?.onDone())
  useEffect(() => {
    if (!map || !active) return undefined
    const { draw, stop } = startDrawing(map, modes())
    const own = (session.current = { draw, ids: [] as string[][], shapes: '' })
    draw.on('finish', () => {
      const polygons = own.ids.map((rings) => rings.map((id) => ringOf(draw.getSnapshotFeature(id)!)))
      own.shapes = JSON.stringify(polygons)
      onChange(polygons)
    })
    const listener = (event: KeyboardEvent) => void onKeyDown(event)
    document.addEventListener('keydown', listener)
    return () => {
      document.removeEventListener('keydown', listener)
      session.current = null
      stop()
    }
  }, [map, active])

  // The shapes are loaded again only when something else has changed them, such as an undo.
  useEffect(() => {
    const own = session.current
    if (!own || !shapes || own.shapes === shapes) return
    own.shapes = shapes
    own.ids = load(own.draw, JSON.parse(shapes) as Polygon[])
  }, [map, shapes])
}

/** terra-draw has no holes, so every ring is a feature of its own. Gives their ids, polygon by polygon. */
function load(draw: TerraDraw, polygons: Polygon[]): string[][] {
  draw.setMode('static')
  draw.clear()
  const rounded = (ring: Ring) => ring.map((vertex) => vertex.map((value) => roundTo(value, DECIMALS)))
  const ids = polygons.map((rings) =>
    rings.map((ring, index) => {
      const id = String(draw.getFeatureId())
      const mode = index === 0 && rings.length > 1 ? 'holed' : 'polygon'
      const geometry = { type: 'Polygon' as const, coordinates: [rounded(ring)] }
      draw.addFeatures([{ type: 'Feature', id, geometry, properties: { mode } }])
      return id
    }),
  )
  if (ids[0]?.[0]) draw.selectFeature(ids[0][0])
  return ids
}

/** The smallest, where terra-draw would choose at random between a hole and the outline round it. */
function selectRingAt(draw: TerraDraw, ids: string[], { lat, lon }: LatLon): void {
  const [smallest] = ids
    .map((id) => ({ id, ring: ringOf(draw.getSnapshotFeature(id)!) }))
    .filter(({ ring }) => inPolygon([ring], lon, lat))
    .sort((a, b) => Math.abs(signedArea(a.ring)) - Math.abs(signedArea(b.ring)))
  if (smallest) draw.selectFeature(smallest.id)
}

function modes() {
  const styles = { fillColor: PEN, fillOpacity: 0.05, outlineColor: PEN, outlineWidth: 1.5 } as const
  const coordinates = { midpoints: { draggable: true }, draggable: true, deletable: true }
  return [
    new TerraDrawPolygonMode({ styles }),
    new TerraDrawPolygonMode({ modeName: 'holed', styles }),
    new TerraDrawSelectMode({
      pointerDistance: REACH_PIXELS,
      allowManualSelection: false,
      allowManualDeselection: false,
      keyEvents: null,
      flags: {
        polygon: { feature: { draggable: true, selfIntersectable: false, coordinates } },
        // Dragged whole, an outline would leave its holes behind.
        holed: { feature: { draggable: false, selfIntersectable: false, coordinates } },
      },
      styles: {
        selectedPolygonColor: PEN,
        selectedPolygonFillOpacity: 0.15,
        selectedPolygonOutlineColor: PEN,
        selectedPolygonOutlineWidth: 2,
        selectionPointColor: HANDLE,
        selectionPointOutlineColor: PEN,
        selectionPointOutlineWidth: 2,
        selectionPointWidth: 5,
        midPointColor: PEN,
        midPointOutlineColor: HANDLE,
        midPointOutlineWidth: 1,
        midPointWidth: 3,
      },
    }),
  ]
}
