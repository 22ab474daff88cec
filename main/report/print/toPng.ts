import { Resvg } from '@resvg/resvg-js'
import { userError } from '../../../common/messages/UserError'
import { withDpi } from '../png'
import type { Page } from './Drawing'
import { toSvg } from './toSvg'

const MAX_MEGAPIXELS = 120

/** The text is drawn from outlines, so the machine's own fonts play no part. */
export function toPng(page: Page, dpi: number): Uint8Array {
  const [width, height] = [Math.round((page.widthMm * dpi) / 25.4), Math.round((page.heightMm * dpi) / 25.4)]
  if (width * height > MAX_MEGAPIXELS * 1e6) throw userError('export.tooManyPixels', { width, height })
  const options = { fitTo: { mode: 'width', value: width }, font: { loadSystemFonts: false } } as const
  return withDpi(new Resvg(toSvg(page, true), { ...options, background: 'white' }).render().asPng(), dpi)
}
