import { buffer } from 'node:stream/consumers'
import { rgb } from 'd3-color'
import PDFDocument from 'pdfkit'
import type { SvgNode } from '../../../common/charts/svgNode'
import { clipIdOf, clipsOf } from './clips'
import { runsOf, widthOf } from './fonts'
import type { Page } from './layOutPage'
import { ANCHORS, typeset } from './toSvg'

const PT_PER_MM = 72 / 25.4

/** What an element takes from the groups around it, and SVG's defaults. */
const INHERITED = {
  fill: '#000000',
  'fill-opacity': 1,
  'fill-rule': 'nonzero',
  stroke: 'none',
  'stroke-opacity': 1,
  'stroke-width': 1,
  'stroke-linecap': 'butt',
  'stroke-linejoin': 'miter',
  'stroke-dasharray': 'none',
}
type Style = Record<keyof typeof INHERITED, string | number> & { opacity: number }

/** A page of paper. Each piece is drawn at its own printed width, with its top left corner at its place. */
export interface Sheet {
  widthMm: number
  heightMm: number
  pieces: (Pick<Page, 'node' | 'width' | 'widthMm'> & { xMm: number; yMm: number })[]
}

/** One page of the figure's own size. */
export function toPdf(page: Page): Promise<Uint8Array> {
  return sheetsToPdf(page.title, [{ ...page, pieces: [{ ...page, xMm: 0, yMm: 0 }] }])
}

/** With a subset of each font embedded. */
export function sheetsToPdf(title: string, sheets: Sheet[]): Promise<Uint8Array> {
  // A fixed date makes the same figure the same file.
  const info = { Title: title, Creator: 'Kagemap', CreationDate: new Date(0) }
  const pdf = new PDFDocument({ autoFirstPage: false, info, pdfVersion: '1.4', font: '' })
  for (const { widthMm, heightMm, pieces } of sheets) {
    pdf.addPage({ size: [widthMm * PT_PER_MM, heightMm * PT_PER_MM], margin: 0 }).miterLimit(4)
    for (const piece of pieces) drawPiece(pdf, piece)
  }
  pdf.end()
  return buffer(pdf)
}

function drawPiece(pdf: Pdf, piece: Sheet['pieces'][number]): void {
  const clips = clipsOf(piece.node)

  /** It knows the small part of SVG that figures are made of, and fails on any other element. */
  function draw(node: SvgNode, above: Style): void {
    if (node.tag === 'clipPath' || node.tag === 'title') return
    const { transform, opacity = 1 } = node.attributes
    const style = { ...above, opacity: above.opacity * Number(opacity) }
    for (const name of Object.keys(INHERITED) as (keyof typeof INHERITED)[])
      style[name] = node.attributes[name] ?? style[name]
    pdf.save()
    if (transform) applyTransform(pdf, String(transform))
    const clip = clips.get(clipIdOf(node) ?? '')
    if (clip) pdf.rect(clip[0], clip[1], clip[2] - clip[0], clip[3] - clip[1]).clip()
    if (node.tag === 'g') for (const child of node.children) draw(child as SvgNode, style)
    else if (node.tag === 'text') drawText(pdf, node, style)
    else if (node.tag === 'image') drawImage(pdf, node, style)
    else drawShape(pdf, node, style)
    pdf.restore()
  }

  pdf.save().translate(piece.xMm * PT_PER_MM, piece.yMm * PT_PER_MM)
  pdf.scale((piece.widthMm * PT_PER_MM) / piece.width)
  draw(typeset(piece.node, false), { ...INHERITED, opacity: 1 })
  pdf.restore()
}

type Pdf = PDFKit.PDFDocument

const numbersIn = (list: string) =>
  list
    .trim()
    .split(/[\s,]+/)
    .map(Number)

function applyTransform(pdf: Pdf, transform: string): void {
  for (const [, name, list] of transform.matchAll(/(\w+)\(([^)]*)\)/g)) {
    const [first = 0, second, third = 0, ...rest] = numbersIn(list!)
    if (name === 'translate') pdf.translate(first, second ?? 0)
    else if (name === 'rotate') pdf.rotate(first, { origin: [second ?? 0, third] })
    else if (name === 'scale') pdf.scale(first, second ?? first)
    else if (name === 'matrix') pdf.transform(first, second!, third, rest[0]!, rest[1]!, rest[2]!)
    else throw new RangeError(`A PDF figure cannot hold the transform ${name}`)
  }
}

/** Sets the colour of the fill or of the stroke. False where there is none. */
function setPaint(pdf: Pdf, part: 'fill' | 'stroke', style: Style): boolean {
  if (style[part] === 'none') return false
  const { r, g, b, opacity } = rgb(String(style[part]))
  const alpha = opacity * style.opacity * Number(style[`${part}-opacity`])
  pdf[`${part}Color`]([r, g, b], alpha < 1 ? alpha : undefined)
  return alpha > 0
}

function drawShape(pdf: Pdf, { tag, attributes }: SvgNode, style: Style): void {
  const of = (name: string) => Number(attributes[name] ?? 0)
  const isEmpty = tag === 'path' ? !attributes.d : tag === 'rect' && !(of('width') > 0 && of('height') > 0)
  if (isEmpty) return
  const filled = tag !== 'line' && setPaint(pdf, 'fill', style)
  const stroked = Number(style['stroke-width']) > 0 && setPaint(pdf, 'stroke', style)
  if (!filled && !stroked) return
  if (stroked) {
    pdf.lineWidth(Number(style['stroke-width']))
    pdf.lineCap(String(style['stroke-linecap'])).lineJoin(String(style['stroke-linejoin']))
    const dashes = String(style['stroke-dasharray'])
    if (dashes !== 'none') pdf.addContent(`[${numbersIn(dashes).join(' ')}] 0 d`)
  }

  if (tag === 'path') pdf.path(String(attributes.d))
  else if (tag === 'circle') pdf.circle(of('cx'), of('cy'), of('r'))
  else if (tag === 'line') pdf.moveTo(of('x1'), of('y1')).lineTo(of('x2'), of('y2'))
  else if (tag !== 'rect') throw new RangeError(`A PDF figure cannot hold a ${tag}`)
  else if (of('rx') > 0) pdf.roundedRect(of('x'), of('y'), of('width'), of('height'), of('rx'))
  else pdf.rect(of('x'), of('y'), of('width'), of('height'))
  const rule = style['fill-rule'] === 'evenodd' ? '*' : ''
  pdf.addContent(filled ? `${stroked ? 'B' : 'f'}${rule}` : 'S')
}

function drawImage(pdf: Pdf, { attributes }: SvgNode, { opacity }: Style): void {
  const { x = 0, y = 0, width, height, 'xlink:href': address } = attributes
  if (opacity < 1) pdf.fillOpacity(opacity)
  const bytes = Buffer.from(String(address).slice(String(address).indexOf(',') + 1), 'base64')
  pdf.image(bytes, Number(x), Number(y), { width: Number(width), height: Number(height) })
}

function drawText(pdf: Pdf, node: SvgNode, style: Style): void {
  if (!setPaint(pdf, 'fill', style)) return
  const { x, y, textLength, 'font-size': size, 'text-anchor': anchor } = node.attributes
  let left = Number(x) - (ANCHORS[anchor!] ?? 0) * Number(textLength)
  for (const { typeface, text } of runsOf(textOf(node))) {
    // Given the parsed font, PDFKit does not read its tables again for every figure.
    pdf.font(typeface.forPdf as never, typeface.families).fontSize(Number(size))
    pdf.text(text, left, Number(y), { lineBreak: false, baseline: 'alphabetic', features: [] })
    left += widthOf(text, Number(size))
  }
}

const textOf = ({ children }: SvgNode): string =>
  children.map((child) => (typeof child === 'string' ? child : textOf(child))).join('')
