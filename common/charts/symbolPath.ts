import { dot } from '@observablehq/plot'
import type { SymbolName } from './seriesLook'

interface Drawable {
  draw(pen: object, area: number): void
}

const round = (value: number) => Number(value.toFixed(2))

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
  shapeOf(name).draw(pen, Math.PI * radius ** 2)
  return path
}

const shapes = new Map<SymbolName, Drawable>()

function shapeOf(symbol: SymbolName): Drawable {
  if (!shapes.has(symbol)) shapes.set(symbol, (dot([], { symbol }) as unknown as { symbol: Drawable }).symbol)
  return shapes.get(symbol)!
}
