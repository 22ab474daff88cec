import type { ChartStyle } from '../../../common/charts/ChartStyle'
import type { Place } from './MapFigure'
import type { Colouring } from './printColours'
import type { Viewport } from './Viewport'

/** What the layers of one map are drawn with. */
export interface MapCanvas {
  view: Viewport
  style: ChartStyle
  colourOf: Colouring
  /** Whether the raster is so dark at a place that fine marks on it must be white. */
  isDark: (place: Place) => boolean
}
