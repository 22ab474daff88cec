import { roundTo } from '../maths/statistics'

export type Attributes = Record<string, string | number | undefined>

/** An SVG element as plain data. A string among its children is text, never markup. */
export interface SvgNode {
  tag: string
  attributes: Attributes
  children: (SvgNode | string)[]
}

export function svgNode(tag: string, attributes: Attributes = {}, ...children: SvgNode['children']): SvgNode {
  return { tag, attributes, children }
}

/** A group moved to a place. */
export function placed(x: number, y: number, ...children: SvgNode[]): SvgNode {
  return svgNode('g', { transform: `translate(${roundTo(x, 2)},${roundTo(y, 2)})` }, ...children)
}

export function toElement({ tag, attributes, children }: SvgNode, document: Document): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag)
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) element.setAttribute(name, String(value))
  }
  element.append(...children.map((child) => (typeof child === 'string' ? child : toElement(child, document))))
  return element
}
