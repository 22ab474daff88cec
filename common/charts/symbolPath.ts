import {
  symbolCircle,
  symbolCross,
  symbolDiamond,
  symbolSquare,
  symbolStar,
  symbolTriangle,
  symbolWye,
} from 'd3-shape'
import { roundTo } from '../maths/statistics'
import type { SymbolName } from './ChartStyle'

interface Drawable {
  draw(pen: object, area: number): void
}

/** Plot takes its own from the same place. */
const SHAPES: Record<SymbolName, Drawable> = {
  circle: symbolCircle,
  square: symbolSquare,
  triangle: symbolTriangle,
  diamond: symbolDiamond,
  cross: symbolCross,
  star: symbolStar,
  wye: symbolWye,
}

const round = (value: number) => roundTo(value, 2)

/** The outline of a symbol at a place, exactly as Plot draws a dot of that radius. */
export function symbolPath(name: SymbolName, x: number, y: number, radius: number): string {
  const at = (dx: number, dy: number) => `${round(x + dx)},${round(y + dy)}`
  let path = ''
  const pen = {
    moveTo: (dx: number, dy: number) => (path += `M${at(dx, dy)}`),
    lineTo: (dx: number, dy: number) => (path += `L${at(dx, dy)}`),
    closePath: () => (path += 'Z'),
    rect: (dx: number, dy: number, width: number, height: number) =>
      (path += `M${at(dx, dy)}h${round(width)}v${round(height)}h${round(-width)}Z`),
    arc: (_dx: number, _dy: number, r: number) =>
      (path += [-r, r].map((dx) => `A${round(r)},${round(r)} 0 1 1 ${at(dx, 0)}`).join('') + 'Z'),
  }
  SHAPES[name].draw(pen, Math.PI * radius ** 2)
  return path
}
