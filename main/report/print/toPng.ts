import { userError } from '../../../common/messages/UserError'
import { withDpi } from '../../runtime/png'
import { rasterise } from '../../runtime/Rasteriser'
import { withFewClips } from './clips'
import type { Page } from './layOutPage'
import { toSvg } from './toSvg'

const MAX_MEGAPIXELS = 120

/** The text is drawn from outlines, so the machine's own fonts play no part. */
export async function toPng(page: Page, dpi: number): Promise<Uint8Array> {
  const [width, height] = [Math.round((page.widthMm * dpi) / 25.4), Math.round((page.heightMm * dpi) / 25.4)]
  if (width * height > MAX_MEGAPIXELS * 1e6) throw userError('exporting.tooManyPixels', { width, height })
  const svg = toSvg({ ...page, node: withFewClips(page) }, true)
  return withDpi(await rasterise({ svg, width }), dpi)
}
