import { svgNode, type SvgNode } from '../../../common/charts/svgNode'
import type { Bounds } from '../../../common/geo/polygons'
import type { Page } from './layOutPage'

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

/**
 * A page as resvg draws it quickest, and without its paper. resvg gives each clipped group a layer and a mask
 * the size of the page, which costs more than all the rest of most figures.
 */
export function withFewClips({ node, width, height }: Page): SvgNode {
  const clips = clipsOf(node)
  const [, ...drawn] = node.children
  const bare = unclipInside({ ...node, children: drawn }, clips)
  const [clipped, ...others] = descendants(bare).filter((each) => clipIdOf(each) !== undefined)
  if (!clipped || others.length > 0 || clipIdOf(clipped) !== MAP_FRAME) return anchorClips(bare)

  // Nothing lies beneath a map, so it can be drawn first, and paper laid over what spills from its frame.
  const [left, top, right, bottom] = clips.get(MAP_FRAME)!
  const d = `M${-width},${-height}H${width}V${height}H${-width}ZM${left},${top}H${right}V${bottom}H${left}Z`
  const cover = svgNode('path', { d, fill: '#ffffff', 'fill-rule': 'evenodd', stroke: 'none' })
  const covered = svgNode('g', {}, unclipped(clipped), cover)
  return svgNode(
    'g',
    {},
    onlyBranchTo(bare, clipped, covered)!,
    rewrite(bare, (each) => (each === clipped ? svgNode('g') : each)),
  )
}

const MAP_FRAME = 'frame'

const unclipped = (node: SvgNode) => ({ ...node, attributes: { ...node.attributes, 'clip-path': undefined } })

/** Changes a tree from the top down. */
export function rewrite(node: SvgNode, change: (node: SvgNode) => SvgNode): SvgNode {
  const own = change(node)
  if (own.children.length === 0) return own
  return {
    ...own,
    children: own.children.map((child) => (typeof child === 'string' ? child : rewrite(child, change))),
  }
}

/** The groups around `wanted` and nothing else, with `replacement` in its place. */
function onlyBranchTo(node: SvgNode, wanted: SvgNode, replacement: SvgNode): SvgNode | null {
  if (node === wanted) return replacement
  for (const child of node.children) {
    const branch = typeof child !== 'string' && onlyBranchTo(child, wanted, replacement)
    if (branch) return { ...node, children: [branch] }
  }
  return null
}

/** Most lines of a chart never leave its frame. */
function unclipInside(node: SvgNode, clips: Map<string, Bounds>): SvgNode {
  return rewrite(node, (each) => {
    const frame = clips.get(clipIdOf(each) ?? '')
    return frame && descendants(each).every((part) => isPolylineIn(part, frame)) ? unclipped(each) : each
  })
}

function isPolylineIn(
  { tag, attributes: { d, transform } }: SvgNode,
  [left, top, right, bottom]: Bounds,
): boolean {
  if (transform !== undefined) return false
  if (tag !== 'path') return tag === 'g'
  if (/[^-\d.,MLZ]/.test(String(d))) return false
  return Array.from(String(d).matchAll(/([-\d.]+),([-\d.]+)/g)).every(
    ([, x, y]) => Number(x) >= left && Number(x) <= right && Number(y) >= top && Number(y) <= bottom,
  )
}

/**
 * resvg crashes on a clipped group that lies far off the page, as a line beyond its axis
 * does. An invisible speck at the origin keeps each on the page. For the same reason, clips are never nested.
 */
function anchorClips(node: SvgNode): SvgNode {
  const speck = svgNode('rect', { width: 1, height: 1, fill: '#ffffff', 'fill-opacity': 0, stroke: 'none' })
  return rewrite(node, (each) => (clipIdOf(each) ? { ...each, children: [...each.children, speck] } : each))
}
