import { plot } from '@observablehq/plot'
import { parseHTML } from 'linkedom'
import type { ChartStyle } from '../../../common/charts/ChartStyle'
import { framedChart, type ChartContent } from '../../../common/charts/framedChart'
import { svgNode, type SvgNode } from '../../../common/charts/svgNode'
import type { Drawing } from './layOutPage'

const TEXT_NODE = 3
/** Of use only to a browser or to Plot's style sheet. */
const UNPRINTED = /^(aria-.*|class|style|font-family|font-variant|paint-order|pointer-events)$/

export function drawChart(chart: ChartContent, style: ChartStyle): Drawing {
  const { document } = parseHTML('<html></html>')
  const svg = plot({ ...framedChart(chart, style), document })
  svg.querySelector('style')?.remove()
  const { children } = fromElement(svg, new Map())
  const node = svgNode('g', { 'text-anchor': 'middle' }, ...children)
  return { node, height: Number(svg.getAttribute('height')) }
}

function fromElement(element: Element, clipIds: Map<string, string>): SvgNode {
  // Plot numbers its clip paths through the life of the process, and the same figure must give the same file.
  const renumber = (id: string) => clipIds.get(id) ?? clipIds.set(id, `frame-${clipIds.size}`).get(id)!
  const attributes = Array.from(element.attributes)
    .filter(({ name }) => !UNPRINTED.test(name))
    .map(({ name, value }) => [
      name,
      value
        .replace('currentColor', '#000000')
        .replace(/plot-clip-\d+/, renumber)
        .replace(/(\.\d{3})\d+/g, '$1'),
    ])
  const children = Array.from(element.childNodes, (child) =>
    child.nodeType === TEXT_NODE ? (child.textContent ?? '') : fromElement(child as Element, clipIds),
  )
  return {
    tag: element.localName,
    attributes: Object.fromEntries(attributes) as SvgNode['attributes'],
    children,
  }
}
