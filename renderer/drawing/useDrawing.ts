import { useEffect, useEffectEvent } from 'react'
import { TerraDrawPolygonMode, ValidateNotSelfIntersecting } from 'terra-draw'
import type { Ring } from '../../common/geo/polygons'
import { notice } from '../../common/messages/Notice'
import { useMap, useMapTool } from '../map/mapStore'
import { attempt, toast } from '../ui/toastStore'
import { undoKey } from '../ui/undoKey'
import { useT } from '../appearance'
import { HANDLE, PEN, REACH_PIXELS, ringOf, startDrawing } from './startDrawing'

export interface Drawing {
  /** Says what is being drawn. How to draw it is added. */
  hint: string
  /** May be async. Drawing goes on until the caller stops passing this. */
  onDrawn: (ring: Ring) => unknown
  onCancel: () => void
}

/** Lets the user draw a polygon, by mouse or by keyboard, while `drawing` is set. It need not be memoised. */
export function useDrawing(drawing: Drawing | null): void {
  const t = useT()
  const map = useMap()
  const active = drawing !== null
  const onDrawn = useEffectEvent((ring: Ring) => attempt(() => drawing?.onDrawn(ring)))
  useMapTool(
    drawing && { hint: t('drawing.how', { what: drawing.hint }), onClick() {}, onCancel: drawing.onCancel },
  )

  useEffect(() => {
    if (!map || !active) return undefined
    const { draw, stop } = startDrawing(map, [polygonMode()])
    draw.setMode('polygon')
    draw.on('finish', (id) => {
      const ring = ringOf(draw.getSnapshotFeature(id)!)
      queueMicrotask(() => {
        if (draw.enabled) draw.removeFeatures([id])
        onDrawn(ring)
      })
    })

    const canvas = map.getCanvas()
    function onKeyDown(event: KeyboardEvent): void {
      const step = undoKey(event)
      if (step) draw[step]()
      else if (event.key !== ' ' || event.target !== canvas) return
      else pointAtCentre(canvas, 'pointermove', 'pointerdown', 'pointerup')
      event.preventDefault()
    }
    const panning = map.on('moveend', ({ originalEvent }) => {
      if (originalEvent instanceof KeyboardEvent) pointAtCentre(canvas, 'pointermove')
    })
    document.addEventListener('keydown', onKeyDown)
    canvas.focus()
    return () => {
      document.removeEventListener('keydown', onKeyDown)
      panning.unsubscribe()
      stop()
    }
  }, [map, active])
}

function polygonMode(): TerraDrawPolygonMode {
  return new TerraDrawPolygonMode({
    pointerDistance: REACH_PIXELS,
    showCoordinatePoints: true,
    styles: {
      fillColor: PEN,
      fillOpacity: 0.15,
      outlineColor: PEN,
      outlineWidth: 2,
      closingPointColor: HANDLE,
      closingPointOutlineColor: PEN,
      closingPointOutlineWidth: 2,
      closingPointWidth: 5,
      coordinatePointColor: PEN,
      coordinatePointOutlineColor: HANDLE,
      coordinatePointWidth: 3,
    },
    // Until the last corner, the closing edge of a concave shape may rightly cross the others.
    validation(feature, { updateType }) {
      if (String(updateType) !== 'finish') return { valid: true }
      const verdict = ValidateNotSelfIntersecting(feature)
      if (!verdict.valid) toast('info', notice('drawing.crossed'))
      return verdict
    },
  })
}

/** terra-draw follows the pointer only, so the keyboard acts as one at the map's crosshair. */
function pointAtCentre(canvas: HTMLCanvasElement, ...types: string[]): void {
  const { x, y, width, height } = canvas.getBoundingClientRect()
  const centre = { clientX: x + width / 2, clientY: y + height / 2, isPrimary: true }
  for (const type of types) canvas.dispatchEvent(new PointerEvent(type, centre))
}
