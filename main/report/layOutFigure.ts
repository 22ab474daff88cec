import { translator } from '../../common/messages/translate'
import type { FigureSettings } from '../../common/stored/exporting'
import { basemapGrid } from './maps/Backdrop'
import { drawMap, planFrames } from './maps/drawMap'
import { mapCredits, type FigureContext } from './maps/FigureContext'

import { layOutPage, pageStyle, type Page } from './print/layOutPage'
import type { Figure } from './ReportPart'

/** A figure in its language and at its size, with its small print. */
export async function layOutFigure(
  figure: Figure,
  context: FigureContext,
  settings: FigureSettings,
): Promise<Page> {
  const t = translator(settings.language ?? 'en', context.level)
  const [title, style] = [t.of(figure.title), pageStyle(settings)]
  const notes = context.simulated && !('schematic' in figure) ? [t('figure.simulated')] : []
  if ('chart' in figure) {
    // A command that prints one map is spared the chart library.
    const { drawChart } = await import('./print/drawChart')
    return layOutPage(title, { ...drawChart(figure.chart(t, style)), notes }, settings)
  }

  const grid = () => basemapGrid(planFrames(figure, context, t, style, settings).view, figure.origin)
  const basemap = settings.basemap === 'none' ? null : await context.basemap(settings.basemap, grid())
  notes.push(...mapCredits(context, figure, t), ...(basemap?.notes ?? []).map((note) => t.of(note)))
  const drawing = drawMap(figure, context, t, style, settings, basemap?.image ?? null)
  return {
    ...layOutPage(title, { ...drawing, notes: [...notes, ...drawing.notes] }, settings),
    warnings: basemap?.warnings,
  }
}
