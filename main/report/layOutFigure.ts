import type { Notice } from '../../common/messages/Notice'
import { translator } from '../../common/messages/translate'
import type { FigureSettings } from '../../common/stored/exporting'
import { FigureEditor } from './FigureEditor'
import { basemapGrid } from './maps/Backdrop'
import { drawMap, planFrames } from './maps/drawMap'
import { mapCredits, type FigureContext } from './maps/FigureContext'
import { layOutPage, pageStyle, type Body, type Page } from './print/layOutPage'
import type { Figure } from './ReportPart'

/** A figure in its language and at its size, with its small print. */
export async function layOutFigure(
  figure: Figure,
  context: FigureContext,
  settings: FigureSettings,
): Promise<Page> {
  const t = translator(settings.language ?? 'en', context.level)
  const edits = new FigureEditor(figure.name, settings)
  const style = { ...pageStyle(settings), edits }
  const pageOf = (body: Body, warnings: Notice[] = []): Page => ({
    ...layOutPage(t.of(figure.title), body, settings),
    controls: edits.controls,
    warnings: [...warnings, ...edits.warnings],
  })
  const notes = context.simulated && !('schematic' in figure) ? [t('figure.simulated')] : []
  if ('chart' in figure) {
    // A command that prints one map is spared the chart library.
    const { drawChart } = await import('./print/drawChart')
    return pageOf({ ...drawChart(figure.chart(t, style), style), notes })
  }

  const grid = () => basemapGrid(planFrames(figure, context, t, style, settings).view, figure.origin)
  const basemap = settings.basemap === 'none' ? null : await context.basemap(settings.basemap, grid())
  notes.push(...mapCredits(context, figure, t), ...(basemap?.notes ?? []).map((note) => t.of(note)))
  const drawing = drawMap(figure, context, t, style, settings, basemap?.image ?? null)
  return pageOf({ ...drawing, notes: [...notes, ...drawing.notes] }, basemap?.warnings)
}
