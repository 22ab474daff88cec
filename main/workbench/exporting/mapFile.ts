import { extname } from 'node:path'
import {
  FIGURE_FORMATS,
  SURFACE_FORMATS,
  type FigureFormat,
  type SurfaceFormat,
} from '../../../common/bridge/exporting'
import { comparisonMap } from '../../../common/map/layers/comparisonMap'
import { MAP_LAYERS, type LayerName } from '../../../common/map/mapLayers'
import type { Notice } from '../../../common/messages/Notice'
import { translator } from '../../../common/messages/translate'
import { userError } from '../../../common/messages/UserError'
import type { Comparison } from '../../../common/results/Comparison'
import type { FigureSettings } from '../../../common/stored/exporting'
import type { FigureContext } from '../../report/maps/FigureContext'
import { layerFigureName, layerMap, type Figure } from '../../report/ReportPart'
import { Results } from '../core/Results'
import { mapSettingsOf, type Study } from '../study/Study'

export interface MapRequest {
  format: FigureFormat | SurfaceFormat
  /** Without it, a figure shows the usual layer, and a network's data file holds all of them. */
  layer?: LayerName
  settings: FigureSettings
  /** Hears of what a figure lacks. */
  warn?: (...warnings: Notice[]) => void
}

export function isFigureFormat(format: string): format is FigureFormat {
  return FIGURE_FORMATS.some((each) => each === format)
}

export function mapFormatOf(path: string): MapRequest['format'] {
  const formats = [...FIGURE_FORMATS, ...SURFACE_FORMATS]
  const extension = extname(path).slice(1).toLowerCase()
  const format = formats.find((each) => each === (extension === 'tiff' ? 'tif' : extension))
  if (!format) throw userError('exporting.unknownExtension', { path, formats: formats.join(', ') })
  return format
}

/** One map as a figure, or the surface as data. Each loads only the libraries that it needs. */
export async function mapFile(
  study: Study,
  results: Results,
  { format, layer, settings, warn }: MapRequest,
): Promise<Uint8Array> {
  const { network, fade } = mapSettingsOf(study)
  const shown = layer ?? (network ? 'best-server' : 'rssi')
  const quality = fade && MAP_LAYERS[shown].fades && isFigureFormat(format) ? 'unfaded' : 'exact'
  const source = (await import('./reportSource')).reportSource(study, results, undefined, quality)
  if (!isFigureFormat(format)) {
    const { networkFile, surfaceFile } = await import('../../report/parts/surfaceFile')
    const t = translator(settings.language ?? 'en', study.level)
    return network ? networkFile(source, format, t, layer) : surfaceFile(source, format, t)
  }
  return printMap(
    { name: layerFigureName(shown), ...(await layerMap(shown, source)) },
    source.context,
    format,
    settings,
    warn,
  )
}

export interface ComparisonRequest {
  /** It gives the stations and the buildings. */
  before: Study
  comparison: Comparison
  format: FigureFormat
  settings: FigureSettings
  warn?: MapRequest['warn']
}

export async function comparisonFile({
  before,
  comparison,
  format,
  settings,
  warn,
}: ComparisonRequest): Promise<Uint8Array> {
  const { context } = (await import('./reportSource')).reportSource(before, new Results())
  return printMap({ name: 'comparison', ...comparisonMap(comparison) }, context, format, settings, warn)
}

async function printMap(
  map: Figure,
  context: FigureContext,
  format: FigureFormat,
  settings: FigureSettings,
  warn?: MapRequest['warn'],
): Promise<Uint8Array> {
  const { layOutFigure } = await import('../../report/layOutFigure')
  const { printPage } = await import('../../report/Exportable')
  const page = await layOutFigure(map, context, settings)
  warn?.(...(page.warnings ?? []))
  return printPage(page, format, settings)
}
