import { svgNode, type SvgNode } from '../../common/charts/svgNode'
import { roundTo } from '../../common/maths/statistics'

/** A tree as XML. All its text and attribute values are escaped. */
export function toMarkup(node: SvgNode | string): string {
  if (typeof node === 'string') return escapeXml(node)
  let markup = `<${node.tag}`
  for (const name in node.attributes) {
    const value = node.attributes[name]
    if (value !== undefined)
      markup += ` ${name}="${typeof value === 'number' ? roundTo(value, 3) : escapeXml(value)}"`
  }
  if (node.children.length === 0) return `${markup}/>`
  markup += '>'
  for (const child of node.children) markup += toMarkup(child)
  return `${markup}</${node.tag}>`
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

/** Text for XML or HTML. Characters that XML cannot hold even when escaped are replaced. */
export function escapeXml(text: string): string {
  // Nearly all of a figure is plain numbers, for which the search below is slow.
  if (!/[^ !#-%'-;=?-~]/.test(text)) return text
  return text
    .replace(/[&<>"]/g, (character) => ENTITIES[character]!)
    .replace(/[^\P{Cc}\t\n\r]|\p{Cs}|[\uFFFE\uFFFF]/gu, '\uFFFD')
}

/** Markup. Anything else that is put into a page is escaped. */
export class Html {
  constructor(readonly markup: string) {}
}

type Content = Html | string | false | undefined | Content[]

function render(content: Content): string {
  if (content instanceof Html) return content.markup
  return Array.isArray(content) ? content.map(render).join('') : escapeXml(content || '')
}

export function html(literals: TemplateStringsArray, ...contents: Content[]): Html {
  return new Html(literals.map((literal, index) => literal + render(contents[index])).join(''))
}

/** An element with no attributes, as most of KML's are. */
export const element = (tag: string, ...children: SvgNode['children']) => svgNode(tag, {}, ...children)
