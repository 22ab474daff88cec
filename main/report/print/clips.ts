import type { SvgNode } from '../../../common/charts/svgNode'
import type { Bounds } from '../../../common/geo/polygons'

/** A node and all the elements within it, in the order of drawing. */
export function descendants(node: SvgNode, found: SvgNode[] = []): SvgNode[] {
  found.push(node)
  for (const child of node.children) if (typeof child !== 'string') descendants(child, found)
  return found
}

export function clipIdOf({ attributes }: SvgNode): string | undefined {
  return /^url\(#(.+)\)$/.exec(String(attributes['clip-path'] ?? ''))?.[1]
}

/** The left, top, right and bottom of each clip path, by its id. A figure is only ever clipped to a rectangle. */
export function clipsOf(node: SvgNode): Map<string, Bounds> {
  const paths = descendants(node).filter(({ tag }) => tag === 'clipPath')
  return new Map(
    paths.map(({ attributes: { id }, children: [rect] }) => {
      const { x = 0, y = 0, width, height } = (rect as SvgNode).attributes
      return [String(id), [Number(x), Number(y), Number(x) + Number(width), Number(y) + Number(height)]]
    }),
  )
}
