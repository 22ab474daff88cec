import type { SvgNode } from '../../../common/charts/svgNode'
import { userError } from '../../../common/messages/UserError'
import { withDpi } from '../../runtime/png'
import { rasterise } from '../../runtime/Rasteriser'
import { rewrite, withFewClips } from './clips'
import type { Page } from './layOutPage'
import { toSvg } from './toSvg'

const MAX_MEGAPIXELS = 120
/** The class of an image whose pixels are too small to see in print. */
export const FINE_IMAGE = 'fine'
const PRINT_DPI = 300

/** Smoothing such an image takes resvg longer than all the rest of a map. */
const unsmoothed = (node: SvgNode): SvgNode =>
  node.attributes.class === FINE_IMAGE
    ? { ...node, attributes: { ...node.attributes, 'image-rendering': 'optimizeSpeed' } }
    : node

/** The text is drawn from outlines, so the machine's own fonts play no part. */
export async function toPng(page: Page, dpi: number): Promise<Uint8Array> {
  const [width, height] = [Math.round((page.widthMm * dpi) / 25.4), Math.round((page.heightMm * dpi) / 25.4)]
  if (width * height > MAX_MEGAPIXELS * 1e6) throw userError('exporting.tooManyPixels', { width, height })
  const node = withFewClips(page)
  const svg = toSvg({ ...page, node: dpi < PRINT_DPI ? node : rewrite(node, unsmoothed) }, true)
  return withDpi(await rasterise({ svg, width }), dpi)
}
