import type { MapPicture } from '../../../common/bridge/exporting'
import { layOutKey } from '../../../common/charts/key'
import { placed, svgNode } from '../../../common/charts/svgNode'
import { translator } from '../../../common/messages/translate'
import type { FigureSettings } from '../../../common/stored/exporting'
import { layOutPage, pageStyle, type Page } from '../print/layOutPage'
import { BAR_GAP, colourBarWidth, drawColourBar, OVERHANG } from './drawColourBar'
import { drawFurniture } from './furniture'
import { Labeller } from './Labeller'
import { Viewport } from './Viewport'

/** A picture of the window's map, framed and annotated like the maps that are drawn here. */
export function layOutView(picture: MapPicture, simulated: boolean, settings: FigureSettings): Page {
  const { png, widthM, heightM, bearing, pitch, legends, credit } = picture
  const t = translator(settings.language ?? 'en')
  // The picture already has its colours, so in greyscale it and its legend lose them together.
  const style = pageStyle({ ...settings, greyscale: false })
  const widths = legends.map((legend) => BAR_GAP + colourBarWidth(legend))
  const widthOf = (count: number) => widths.slice(0, count).reduce((sum, width) => sum + width, 0)
  const view = new Viewport(
    [0, 0, widthM, heightM],
    style.width - 2 - widthOf(widths.length),
    style.maxFrameHeight,
  )
  const left = Math.round((style.width - view.width - widthOf(widths.length)) / 2)
  const frame = { width: view.width, height: view.height }
  const entries = picture.key.map(({ label, colour }) => ({
    label,
    colour: style.ink,
    fill: colour,
    solid: true,
  }))
  const key = layOutKey(entries, style.width - left - 1, style)
  const node = placed(
    left,
    key.height + OVERHANG,
    placed(0, -key.height - OVERHANG, key.node),
    svgNode('image', {
      ...frame,
      'xlink:href': `data:image/png;base64,${Buffer.from(png).toString('base64')}`,
    }),
    ...drawFurniture(view, [], new Labeller(view, style), style, bearing),
    svgNode('rect', { ...frame, fill: 'none', stroke: style.ink, 'stroke-width': 0.8 }),
    ...legends.map((legend, index) =>
      placed(view.width + widthOf(index) + BAR_GAP, 0, drawColourBar(legend, view.height, style)),
    ),
  )
  const notes = [
    ...(simulated ? [t('figure.simulated')] : []),
    ...(pitch >= 1 ? [t('figure.tilted', { pitch: Math.round(pitch) })] : []),
    ...(credit ? [credit] : []),
  ]
  const height = key.height + view.height + 2 * OVERHANG
  const page = layOutPage(t('exporting.view'), { node, left, height, notes }, settings)
  if (!settings.greyscale) return page
  const desaturate = svgNode('feColorMatrix', { type: 'saturate', values: 0 })
  const filter = svgNode('filter', { id: 'grey', x: 0, y: 0, width: 1, height: 1 }, desaturate)
  return { ...page, node: svgNode('g', {}, filter, svgNode('g', { filter: 'url(#grey)' }, page.node)) }
}
