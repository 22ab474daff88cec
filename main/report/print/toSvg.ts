import { FONT_SIZE } from '../../../common/charts/ChartStyle'
import { svgNode, type Attributes, type SvgNode } from '../../../common/charts/svgNode'
import { toMarkup } from '../toMarkup'
import { JAPANESE, LATIN, outlineOf, runsOf, widthOf } from './fonts'
import type { Page } from './layOutPage'

export function toSvg({ node, title, width, height, widthMm, heightMm }: Page, outlineText: boolean): string {
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    width: `${widthMm}mm`,
    height: `${heightMm.toFixed(3)}mm`,
    viewBox: `0 0 ${width} ${height}`,
  }
  const svg = svgNode('svg', attributes, svgNode('title', {}, title), typeset(node, outlineText))
  return `<?xml version="1.0" encoding="UTF-8"?>\n${toMarkup(svg)}\n`
}

const DEFAULTS = {
  'font-size': FONT_SIZE,
  'text-anchor': 'start',
  fill: '#000000',
  stroke: 'none',
  'stroke-width': 3,
}
type Inherited = Record<keyof typeof DEFAULTS, string | number>

export const ANCHORS: Record<string, number> = { start: 0, middle: 0.5, end: 1 }

/**
 * Rewrites text in the small part of SVG that Word, Inkscape, browsers and our PDF writer agree on: one
 * element a line, a place in plain numbers, its font named on it, and a stroke turned into a halo beneath.
 */
export function typeset(node: SvgNode, outline: boolean, above: Inherited = DEFAULTS): SvgNode {
  const style = { ...above }
  for (const name of Object.keys(style) as (keyof Inherited)[])
    style[name] = node.attributes[name] ?? style[name]
  if (node.tag === 'text') {
    const lines = linesOf(node, Number(style['font-size'])).flatMap((line) => setLine(line, style, outline))
    return svgNode('g', { transform: node.attributes.transform }, ...lines)
  }
  const children = node.children.map((child) =>
    typeof child === 'string' ? child : typeset(child, outline, style),
  )
  return { ...node, children }
}

interface Line {
  text: string
  x: number
  y: number
}

function linesOf({ attributes, children }: SvgNode, size: number): Line[] {
  const length = (value: Attributes[string] = 0) =>
    parseFloat(String(value)) * (String(value).endsWith('em') ? size : 1)
  const x = length(attributes.x)
  let y = length(attributes.y) + length(attributes.dy)
  const lines = children.map((child): Line => {
    if (typeof child === 'string') return { text: child, x, y }
    y = (child.attributes.y === undefined ? y : length(child.attributes.y)) + length(child.attributes.dy)
    return { text: child.children.filter((part) => typeof part === 'string').join(''), x, y }
  })
  return lines.filter(({ text }) => text.trim() !== '')
}

function setLine({ text, x, y }: Line, style: Inherited, outline: boolean): SvgNode[] {
  const { fill, stroke, 'font-size': size, 'text-anchor': anchor } = style
  const shapes = () => outlineOf(text, Number(size), x, y, ANCHORS[anchor] ?? 0)
  const rim = { fill: stroke, stroke, 'stroke-width': style['stroke-width'], 'stroke-linejoin': 'round' }
  const halo = stroke === 'none' ? [] : [svgNode('path', { d: shapes(), ...rim })]
  if (outline) return [...halo, svgNode('path', { d: shapes(), fill, stroke: 'none', 'aria-label': text })]

  // LibreOffice stretches every `tspan` to the whole `textLength`, so a mixed line names both fonts instead.
  const used = [LATIN, JAPANESE].filter((each) => runsOf(text).some(({ typeface }) => typeface === each))
  const families = [...used.map((each) => each.families), 'sans-serif'].join(', ')
  // A wider stand-in font is squeezed to the room that the label was given.
  const room = { textLength: widthOf(text, Number(size)), lengthAdjust: 'spacingAndGlyphs' }
  const font = { 'font-family': families, 'font-size': size, 'text-anchor': anchor }
  return [
    ...halo,
    svgNode(
      'text',
      { x, y, ...font, ...room, fill, stroke: 'none', 'xml:space': 'preserve' },
      text.normalize('NFC'),
    ),
  ]
}
