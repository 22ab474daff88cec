import type { FigureSettings } from '../../../common/stored/exporting'
import type { Figure } from '../Figure'
import { drawMap } from '../maps/drawMap'
import { mapCredits, type Ground } from '../maps/Ground'
import { drawChart } from './drawChart'
import type { Page } from './Drawing'
import { layOutPage } from './layOutPage'

export function layOutFigure(figure: Figure, ground: Ground, settings: FigureSettings): Page {
  return layOutPage(figure.title, settings, (t, style) => {
    const notes = ground.simulated && !figure.schematic ? [t('figure.simulated')] : []
    if ('chart' in figure) return { ...drawChart(figure.chart(t, style)), notes }
    return { ...drawMap(figure.map(t), ground, t, style), notes: [...notes, ...mapCredits(ground, t)] }
  })
}
