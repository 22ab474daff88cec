import { centreOf, geoGridOf, localCentres, type GeoGrid } from '../../../common/geo/GeoGrid'
import { pixelAt, type Grid } from '../../../common/geo/Grid'
import { longitudeNear } from '../../../common/geo/LocalFrame'
import { verticesOf } from '../../../common/geo/Points'
import { chosenShare, inUnit } from '../../../common/map/layers/networkLayers'
import type { LayerName } from '../../../common/map/mapLayers'
import { notice, type Notice } from '../../../common/messages/Notice'
import { unitOf } from '../../../common/results/LinkBudget'
import { NO_SERVER, NO_SF, type NetworkSurface } from '../../../common/results/Network'
import type { GeoSurface } from '../../../common/results/Surface'
import type { Level } from '../../../common/stored/model'
import type { Table } from '../../../common/tables/Table'

/** One quantity, with a value for each pixel. NaN is no value. */
export interface Band {
  /** The name of its column or property. */
  id: string
  /** With its unit, for a spreadsheet. */
  title: Notice
  /** Without its unit, for a GeoTIFF. */
  description: Notice
  unit: string
  values: Float32Array
  decimals: number
  /** The values count these from 1. A format that can hold text holds the name. */
  names?: string[]
}

/** What every data file of a map is written from. */
export interface GeoBands {
  grid: GeoGrid
  bands: Band[]
  nearestM: Float32Array
  /** Of the table, and of the whole as an image. */
  title: Notice
  subject: Notice
  level: Level
  simulated: boolean
}

export function valueOfBand({ values, names }: Band, pixel: number): number | string | null {
  const value = values[pixel]!
  return Number.isNaN(value) ? null : (names?.[value - 1] ?? value)
}

function sdBand(values: Float32Array): Band {
  return {
    id: 'sd',
    title: notice('map.legend.sd'),
    description: notice('map.layer.sd'),
    unit: 'dB',
    values,
    decimals: 2,
  }
}

export function surfaceBands({ grid, rssi, sd, nearestM, simulated, level = 'rssi' }: GeoSurface): GeoBands {
  const estimate = {
    id: 'rssi',
    title: notice('chart.axis.rssi'),
    description: notice(`level.${level}`),
    unit: unitOf(level),
    values: rssi,
    decimals: 2,
  }
  const title = notice(simulated ? 'report.simulatedSurface' : 'report.surface')
  return {
    grid,
    bands: [estimate, sdBand(sd)],
    nearestM,
    title,
    subject: notice('figure.rssi'),
    level,
    simulated,
  }
}

/** A grid's twin in degrees, and the function that gives each of its pixels the value that lies under it. */
export function inDegrees(local: Grid) {
  const grid = geoGridOf(local)
  const pixels = verticesOf(localCentres(grid, local.origin)).map((place) => pixelAt(local, place))
  return {
    grid,
    resample: (values: ArrayLike<number>) => Float32Array.from(pixels, (pixel) => values[pixel] ?? NaN),
  }
}

/** One layer's values, or those of all. The level and its sd come first, as for one station. */
export function networkBands(
  network: NetworkSurface,
  chosen: string,
  simulated: boolean,
  layer?: LayerName,
): GeoBands {
  const { level, stations, best, lowestSf } = network
  const { grid, resample } = inDegrees(network.grid)
  const { name, heardPercent, lostPercent } = chosenShare(network, chosen)!
  const band = (
    id: string,
    description: Notice,
    unit: string,
    values: ArrayLike<number>,
    decimals = 0,
  ): Band => ({
    id,
    title: unit ? inUnit(description, unit) : description,
    description,
    unit,
    values: resample(values),
    decimals,
  })
  const servers = Float32Array.from(best, (station) => (station === NO_SERVER ? NaN : station + 1))
  const byLayer: Partial<Record<LayerName, Band[]>> = {
    'best-level': [
      band('rssi', notice('network.layer.level'), unitOf(level), network.bestLevel, 2),
      sdBand(resample(network.bestSd)),
    ],
    'best-server': [
      {
        ...band('best_station', notice('network.layer.best'), '', servers),
        names: stations.map((each) => each.name),
      },
    ],
    'heard-any': [band('any_heard_percent', notice('network.layer.any'), '%', network.anyPercent, 1)],
    hearing: [band('stations_hearing', notice('network.layer.hearing'), '', network.hearing, 2)],
    'lowest-sf': [
      band(
        'lowest_sf',
        notice('network.layer.sf'),
        '',
        Float32Array.from(lowestSf, (sf) => (sf === NO_SF ? NaN : sf)),
      ),
    ],
    'network-coverage': [
      band('coverage_percent', notice('planning.coverage'), '%', network.coverage.percent, 1),
    ],
    heard: [band('heard_percent', notice('network.title.heard', { name }), '%', heardPercent)],
    lost: [band('lost_percent', notice('network.title.lost', { name }), '%', lostPercent)],
  }
  const bands = (layer && byLayer[layer]) ?? Object.values(byLayer).flat()
  const title = notice(simulated ? 'network.simulatedData' : 'network.data')
  return {
    grid,
    bands,
    nearestM: resample(network.nearestM),
    title,
    subject: notice('network.data'),
    level,
    simulated,
  }
}

/** A row for each pixel. It has no note, so that a spreadsheet's map tools can take every row. */
export function surfaceTable({ grid, bands, nearestM, title, level }: GeoBands): Table {
  // The CSV's header says `rssi` whatever is mapped, so any other level is named in a column.
  const named = level === 'rssi' || bands[0]!.id !== 'rssi' ? [] : [level]
  return {
    name: 'surface',
    title,
    columns: [
      { id: 'lat', title: notice('planning.column.lat'), decimals: 6 },
      { id: 'lon', title: notice('planning.column.lon'), decimals: 6 },
      ...bands.map((band) => ({
        id: band.id,
        title: band.title,
        decimals: band.names ? undefined : band.decimals,
      })),
      { id: 'nearest_m', title: notice('report.column.nearest'), decimals: 0 },
      ...named.map(() => ({ id: 'level', title: notice('level.label') })),
    ],
    rows: Array.from(nearestM, (metres, pixel) => {
      const { lat, lon } = centreOf(grid, pixel)
      return [lat, longitudeNear(lon, 0), ...bands.map((band) => valueOfBand(band, pixel)), metres, ...named]
    }),
  }
}
