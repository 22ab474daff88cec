import type { SvgNode } from '../../common/charts/svgNode'
import { escapeXml } from './escapeXml'

/** A tree as XML. All its text and attribute values are escaped. */
export function toMarkup(node: SvgNode | string): string {
  if (typeof node === 'string') return escapeXml(node)
  const attributes = Object.entries(node.attributes).flatMap(([name, value]) => {
    if (value === undefined) return []
    return ` ${name}="${typeof value === 'number' ? Number(value.toFixed(3)) : escapeXml(value)}"`
  })
  const opening = `<${node.tag}${attributes.join('')}`
  if (node.children.length === 0) return `${opening}/>`
  return `${opening}>${node.children.map(toMarkup).join('')}</${node.tag}>`
}
