import type { SvgNode } from '../../../common/charts/svgNode'

/** Something laid out from the origin, in the units of `FONT_SIZE`. */
export interface Drawing {
  node: SvgNode
  height: number
}

/** A finished figure, and the size at which it is printed. */
export interface Page extends Drawing {
  title: string
  width: number
  widthMm: number
  heightMm: number
}
