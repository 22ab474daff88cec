import type { PlotOptions } from '@observablehq/plot'
import type { ChartStyle } from '../../common/charts/ChartStyle'
import type { Notice } from '../../common/messages/Notice'
import type { Translator } from '../../common/messages/translate'
import type { MapFigure } from './maps/MapFigure'

/** A figure not yet given a language, a size or a format. */
export type Figure = {
  /** The stem of its files. It may hold a user's text: it is made safe and unique on writing. */
  name: string
  title: Notice
  /** What a reader needs to know besides the title. It goes under the figure, not into it. */
  caption?: Notice
  /** It shows no data, so it is never marked as simulated. */
  schematic?: boolean
} & ({ chart: (t: Translator, style: ChartStyle) => PlotOptions } | { map: (t: Translator) => MapFigure })
