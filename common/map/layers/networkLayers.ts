import { colourer, type ColourScale } from '../../colour/ColourScale'
import { PERCENT_SCALE, roundRange, rssiScale } from '../../colour/scales'
import { gridBounds } from '../../geo/Grid'
import { pointsOf, verticesOf } from '../../geo/Points'
import { longerSide, type Vertex } from '../../geo/polygons'
import type { MessageKey } from '../../messages/catalogue'
import { notice, type Notice } from '../../messages/Notice'
import { unitOf } from '../../results/LinkBudget'
import { NO_SERVER, NO_SF, type NetworkSummary, type NetworkSurface } from '../../results/Network'
import type { LiveResults } from '../../results/ResultValues'
import { fadeOf } from '../../results/Surface'
import type { Level } from '../../stored/model'
import { stationLabels } from '../../survey/StationOverview'
import {
  decibelReadout,
  type Legend,
  type MapDescription,
  type Mark,
  type NamedReadout,
  type Readout,
} from '../MapDescription'
import type { MapLayer, MapSettings } from '../MapLayer'
import { coverageMap } from './planningLayers'
import { areaLabels, bordersOf, heartsOf } from './serverAreas'

/** A station this share of the map's side beyond it is still kept in a printed frame. */
const FRAME_REACH = 0.25
const SPREADING_FACTOR_NAMES = [...[7, 8, 9, 10, 11, 12].map((sf) => `SF${sf}`), notice('network.noSf')]

/** Each station's short name, which says whether it is planned. */
export function stationNames({ stations }: Pick<NetworkSummary, 'stations'>): (Notice | string)[] {
  return stationLabels(stations).map((label, index) => {
    const name = label || notice('map.station')
    return stations[index]!.status === 'planned'
      ? notice('station.marked', { name, mark: notice('station.planned') })
      : name
  })
}

export const inUnit = (title: Notice, unit: string) => notice('network.withUnit', { title, unit })

export function bestLevelTitle(level: Level): Notice {
  return notice('network.legend.level', { level: notice(`level.${level}`), unit: unitOf(level) })
}

/** An index into `SPREADING_FACTOR_NAMES` for each pixel. */
function sfCategories({ lowestSf }: NetworkSurface): Float32Array {
  return Float32Array.from(lowestSf, (sf) => (sf === NO_SF ? SPREADING_FACTOR_NAMES.length - 1 : sf - 7))
}

/** The corners of the grid, and the stations near it. One far away would shrink the map to a speck. */
function focusOf({ grid, stations }: NetworkSurface): Vertex[] {
  const [westM, southM, eastM, northM] = gridBounds(grid)
  const reachM = FRAME_REACH * longerSide(gridBounds(grid))
  const places = stations.flatMap(({ position }) => position ?? [])
  const near = verticesOf(pointsOf(places, grid.origin)).filter(
    ([x, y]) => Math.max(westM - x, x - eastM, southM - y, y - northM) < reachM,
  )
  return [[westM, southM], [eastM, northM], ...near]
}

/** What every map of a network has. */
function networkMap(network: NetworkSurface, caption: Notice) {
  const { grid, best, stations } = network
  const names = stationNames(network)
  const values = Float32Array.from(best, (station) => (station === NO_SERVER ? names.length : station))
  const planned = stations.some(({ status }) => status === 'planned')
  return {
    origin: grid.origin,
    network: true,
    focus: focusOf(network),
    caption: planned ? notice('network.caption.planned', { caption }) : caption,
    namedReadouts: [
      { label: notice('network.layer.best'), grid, values, names: [...names, notice('shell.none')] },
    ],
  }
}

interface NetworkLook {
  title: Notice
  caption: Notice
  values: Float32Array
  /** `shown` is NaN where the map has faded away. */
  dress: (shown: Float32Array) => { legend: Legend; marks?: Mark[] }
  /** Besides those that every layer has. */
  readout?: Readout
  named?: NamedReadout
}

/** A layer of one quantity of the network, faded far from the data. */
export function networkLayer(
  label: MessageKey,
  lookOf: (network: NetworkSurface, settings: MapSettings) => NetworkLook | null,
): MapLayer<'network'> {
  function draw({ network }: Pick<LiveResults, 'network'>, settings: MapSettings): MapDescription | null {
    const look = lookOf(network, settings)
    if (!look) return null
    const { grid, level, bestLevel, bestSd, anyPercent, hearing } = network
    const { title, caption, values, readout, named } = look
    const opacity = settings.fade ? fadeOf(network) : undefined
    const { legend, marks = [] } = look.dress(
      values.map((value, pixel) => ((opacity?.[pixel] ?? 1) >= 0.5 ? value : NaN)),
    )
    const readouts = [
      { label: notice('network.layer.level'), values: bestLevel, decimals: 1, unit: unitOf(level) },
      decibelReadout(notice('map.layer.sd'), bestSd),
      { label: notice('network.layer.any'), values: anyPercent, unit: '%' },
      { label: notice('network.layer.hearing'), values: hearing, decimals: 1 },
      ...(readout ? [readout] : []),
    ]
    const more = notice('network.caption.heardOnly')
    const { upperBound } = network.coverage
    const map = networkMap(network, upperBound ? notice('network.caption.and', { caption, more }) : caption)
    return {
      ...map,
      title,
      legend,
      marks: [{ kind: 'raster', grid, values, opacity, readouts }, ...marks],
      namedReadouts: [...map.namedReadouts, ...(named ? [named] : [])],
    }
  }
  return { label, needs: ['network'], part: 'network', ofNetwork: true, hidesCells: true, fades: true, draw }
}

export const bestLevelLayer = networkLayer('network.layer.level', ({ bestLevel, level }, settings) => ({
  title: notice('network.layer.level'),
  caption: notice('network.caption.level'),
  values: bestLevel,
  dress: (shown) => ({ legend: { title: bestLevelTitle(level), scale: rssiScale(settings, shown) } }),
}))

function inPercent(title: Notice, caption: Notice, values: Float32Array, scale = PERCENT_SCALE): NetworkLook {
  return { title, caption, values, dress: () => ({ legend: { title: inUnit(title, '%'), scale } }) }
}

export const heardAnyLayer = networkLayer('network.layer.any', ({ anyPercent }) =>
  inPercent(notice('network.layer.any'), notice('network.caption.any'), anyPercent),
)

/** The chosen station's part. It is null until the map knows of a station that has just been added. */
export function chosenShare(network: NetworkSurface, chosen: string) {
  const index = network.stations.findIndex(({ name }) => name === chosen)
  return index < 0 ? null : { ...network.shares[index]!, name: stationNames(network)[index]! }
}

function shareLayer(kind: 'heard' | 'lost', scale: ColourScale): MapLayer<'network'> {
  return networkLayer(`network.layer.${kind}`, (network, { chosen }) => {
    const share = chosenShare(network, chosen)
    if (!share) return null
    const { name } = share
    const [title, values] = [
      notice(`network.title.${kind}`, { name }),
      Float32Array.from(share[`${kind}Percent`]),
    ]
    return {
      ...inPercent(title, notice(`network.caption.${kind}`, { name }), values, scale),
      readout: { label: title, values, unit: '%' },
    }
  })
}

export const heardLayer = shareLayer('heard', PERCENT_SCALE)

export const lostLayer = shareLayer('lost', { ramp: 'uncertainty', low: 0, high: 100 })

export const hearingLayer = networkLayer('network.layer.hearing', ({ hearing }) => {
  const title = notice('network.layer.hearing')
  const dress = (shown: Float32Array): { legend: Legend } => ({
    legend: { title, scale: { ramp: 'cividis', low: 0, high: Math.max(2, roundRange(shown, 1)[1]) } },
  })
  return { title, caption: notice('network.caption.hearing'), values: hearing, dress }
})

export const lowestSfLayer = networkLayer('network.layer.sf', (network, { confidence }) => {
  const { grid } = network
  const [title, values, names] = [notice('network.layer.sf'), sfCategories(network), SPREADING_FACTOR_NAMES]
  const colourOf = colourer({ ramp: 'viridis', low: 0, high: names.length - 1 })
  const categories = names.map((label, index) => ({ label, colour: colourOf(names.length - 1 - index) }))
  return {
    title,
    caption: notice('network.caption.sf', { confidence: 100 * confidence }),
    values,
    named: { label: title, grid, values, names },
    // Seven greys are too many to tell apart, so print draws the borders and names the areas.
    dress: (shown) => ({
      legend: { title, scale: { categories } },
      marks: [
        { kind: 'lines', lines: bordersOf(grid, shown), fine: true, printOnly: true },
        {
          kind: 'labels',
          labels: areaLabels(grid, heartsOf(grid, shown), (category) => names[category]!),
          optional: true,
          printOnly: true,
        },
      ],
    }),
  }
})

export const networkCoverageLayer: MapLayer<'network'> = {
  label: 'planning.coverage',
  needs: ['network'],
  part: 'coverage',
  ofNetwork: true,
  hidesCells: true,
  draw({ network }, { floorDbm }) {
    const map = coverageMap(network.coverage, floorDbm)
    return { ...map, ...networkMap(network, map.caption!) }
  },
}
