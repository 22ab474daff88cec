import { printStyle } from '../../../common/charts/ChartStyle'
import { layOutKey } from '../../../common/charts/key'
import { placed, svgNode, type SvgNode } from '../../../common/charts/svgNode'
import { colourer, paint } from '../../../common/colour/ColourScale'
import { centreOf, geoBounds } from '../../../common/geo/GeoGrid'
import type { LatLon } from '../../../common/geo/LatLon'
import { longitudeNear } from '../../../common/geo/LocalFrame'
import type { Legend } from '../../../common/map/MapDescription'
import type { NamedPlace } from '../../../common/map/placeMaps'
import type { Notice } from '../../../common/messages/Notice'
import type { Translator } from '../../../common/messages/translate'
import { colourBarWidth, drawColourBar } from '../maps/drawColourBar'
import { categoryEntries } from '../maps/printColours'
import { encodePng } from '../../runtime/png'
import { kmzOf } from '../placeFiles'
import { toPng } from '../print/toPng'
import { element } from '../toMarkup'
import { valueOfBand, type Band, type GeoBands } from './GeoBands'

export interface KmzOptions {
  name: string
  stations: NamedPlace[]
  /** What the image shows. */
  title: Notice
  legend: Legend
  values: Float32Array
  opacity?: Float32Array
}

/** Google Earth slows with many placemarks, so the readable values are every so many pixels. */
const VALUES_ALONG_SIDE = 64
const LEGEND = { height: 170, keyWidth: 150, padding: 10, pixelsPerUnit: 1.3 }

const point = ({ lat, lon }: LatLon) =>
  element('Point', element('coordinates', `${longitudeNear(lon, 0).toFixed(8)},${lat.toFixed(8)}`))

/** The surface as an image on the ground, with its legend, the stations, and a hidden folder of values. */
export async function toKmz(
  surface: GeoBands,
  { name, stations, title: shown, legend, values, opacity }: KmzOptions,
  t: Translator,
): Promise<Uint8Array> {
  const [west, south, east, north] = geoBounds(surface.grid)
  const edges = { north, south, east, west }
  const corner = { x: 0.01, y: 0.06, xunits: 'fraction', yunits: 'fraction' }
  // GDAL opens the image only if the document has one folder and the overlay lies directly in it.
  const folder = element(
    'Folder',
    element('name', t.of(shown)),
    element(
      'GroundOverlay',
      element('name', t('report.surface')),
      element('color', 'd9ffffff'),
      element('Icon', element('href', 'surface.png')),
      element(
        'LatLonBox',
        ...Object.entries(edges).map(([side, degrees]) => element(side, degrees.toFixed(9))),
      ),
    ),
    element(
      'ScreenOverlay',
      element('name', t.of(legend.title)),
      element('Icon', element('href', 'legend.png')),
      svgNode('overlayXY', { ...corner, x: 0, y: 0 }),
      svgNode('screenXY', corner),
    ),
    ...stations.map((station) => element('Placemark', element('name', station.name), point(station))),
    element('Folder', element('name', t('report.values')), element('visibility', '0'), ...valuesOf(surface)),
  )
  const title = surface.simulated ? `${name} (${t('figure.simulated')})` : name
  return kmzOf(title, [folder], {
    'surface.png': encodePng(paint(values, legend.scale, opacity), surface.grid.columns),
    'legend.png': await legendOf(legend, t),
  })
}

function valuesOf({ grid, bands, nearestM }: GeoBands): SvgNode[] {
  const every = Math.ceil(Math.max(grid.columns, grid.rows) / VALUES_ALONG_SIDE)
  const datum = (band: Band, pixel: number) => {
    const value = valueOfBand(band, pixel) ?? ''
    return svgNode(
      'Data',
      { name: band.id },
      element('value', typeof value === 'number' ? value.toFixed(3) : value),
    )
  }
  return Array.from(nearestM.keys())
    .filter((pixel) => (pixel % grid.columns) % every === 0 && Math.floor(pixel / grid.columns) % every === 0)
    .map((pixel) =>
      element(
        'Placemark',
        element('visibility', '0'),
        element('ExtendedData', ...bands.map((band) => datum(band, pixel))),
        point(centreOf(grid, pixel)),
      ),
    )
}

function drawLegend({ title, scale, unlisted }: Legend, t: Translator) {
  const style = printStyle(LEGEND.keyWidth, LEGEND.height, false)
  if ('ramp' in scale) {
    const bar = { title: t.of(title), scale }
    return {
      node: drawColourBar(bar, LEGEND.height, style),
      width: Math.ceil(colourBarWidth(bar)),
      height: LEGEND.height,
    }
  }
  const entries = [
    { label: t.of(title), colour: style.ink },
    ...(unlisted ? [] : categoryEntries(scale, colourer(scale), t)),
  ]
  return { ...layOutKey(entries, LEGEND.keyWidth, style), width: LEGEND.keyWidth }
}

function legendOf(legend: Legend, t: Translator): Promise<Uint8Array> {
  const { padding, pixelsPerUnit } = LEGEND
  const drawn = drawLegend(legend, t)
  const [width, height] = [drawn.width + 2 * padding, drawn.height + 2 * padding]
  const node = placed(padding, padding, drawn.node)
  const mmPerUnit = (pixelsPerUnit * 25.4) / 96
  return toPng(
    {
      node,
      title: t.of(legend.title),
      width,
      height,
      widthMm: width * mmPerUnit,
      heightMm: height * mmPerUnit,
    },
    96,
  )
}
