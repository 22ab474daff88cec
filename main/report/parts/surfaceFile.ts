import type { SurfaceFormat } from '../../../common/bridge/exporting'
import { rssiScale } from '../../../common/colour/scales'
import type { LayerName } from '../../../common/map/mapLayers'
import { notice } from '../../../common/messages/Notice'
import type { Translator } from '../../../common/messages/translate'
import { fadeOf } from '../../../common/results/Surface'
import { describeStation } from '../../../common/survey/StationOverview'
import { csvRows } from '../../../common/tables/tableCsv'
import { inDegrees, networkBands, surfaceBands, surfaceTable, type GeoBands } from '../gis/GeoBands'
import { toGeoJson } from '../gis/toGeoJson'
import { toGeoTiff } from '../gis/toGeoTiff'
import type { KmzOptions } from '../gis/toKmz'
import { layerMap, type ReportSource } from '../ReportPart'
import { printTable } from '../tableFiles'

/** The surface as data. */
export async function surfaceFile(
  source: ReportSource,
  format: SurfaceFormat,
  t: Translator,
): Promise<Uint8Array> {
  const { get, manifest, context, settings } = source
  const surface = { ...(await get('geoSurface')), level: context.level }
  return bandsFile(surfaceBands(surface), format, t, async () => {
    const { rssi: measured } = await get('cells')
    return {
      name: manifest.name,
      stations: [{ ...context.station, name: t('map.station') }],
      title: notice('figure.rssi'),
      legend: {
        title: notice('chart.axis.rssi'),
        scale: rssiScale(settings, measured.length > 0 ? measured : surface.rssi),
      },
      values: surface.rssi,
      opacity: settings.fade
        ? fadeOf({ ...surface, grid: { ...surface.grid, stepM: surface.stepM } })
        : undefined,
    }
  })
}

/** One layer of a network as data, or all of them under a picture of the best server. */
export async function networkFile(
  source: ReportSource,
  format: SurfaceFormat,
  t: Translator,
  layer?: LayerName,
): Promise<Uint8Array> {
  const { get, manifest, context, settings } = source
  const bands = networkBands(await get('network'), settings.chosen, context.simulated, layer)
  return bandsFile(bands, format, t, async () => {
    const { title, legend, marks } = await layerMap(layer ?? 'best-server', source)
    const { grid, values, opacity } = marks.find((mark) => mark.kind === 'raster')!
    const { resample } = inDegrees(grid)
    const stations = context.stations.flatMap((each) =>
      each.position ? { ...each.position, name: t.of(describeStation(each)) } : [],
    )
    return {
      name: manifest.name,
      stations,
      title,
      legend: legend!,
      values: resample(values),
      opacity: opacity && resample(opacity),
    }
  })
}

/** Each format loads only the libraries that it needs. */
async function bandsFile(
  bands: GeoBands,
  format: SurfaceFormat,
  t: Translator,
  picture: () => Promise<KmzOptions>,
): Promise<Uint8Array> {
  if (format === 'tif') return toGeoTiff(bands)
  if (format === 'geojson') return Buffer.from(toGeoJson(bands))
  // Where it is all ASCII, Excel needs no byte order mark, and scripts are spared one.
  if (format === 'csv' && !bands.bands.some(({ names = [] }) => /\P{ASCII}/u.test(names.join())))
    return Buffer.from(csvRows(surfaceTable(bands), t))
  if (format !== 'kmz') return printTable(surfaceTable(bands), format, t)
  const { toKmz } = await import('../gis/toKmz')
  return toKmz(bands, await picture(), t)
}
