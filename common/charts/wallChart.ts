import * as Plot from '@observablehq/plot'
import type { Translator } from '../messages/translate'
import { BUILDING_REGIONS, type BuildingResults } from '../results/BuildingResults'
import type { NearBuildings } from '../results/SurveyErrors'
import type { ErrorSummary } from '../results/Validation'
import { domainOf } from './axis'
import { FONT_SIZE, seriesLook, type ChartStyle } from './ChartStyle'
import type { ChartContent, ChartOf } from './framedChart'
import { PATCH_OPACITY } from './key'
import { halo, line, series, type Pair } from './marks'

/** Shadowed cells have the colour that they have on the map. */
const SERIES = { clear: 0, shadowed: 1, combined: 2, beside: 0, behind: 1 }

export const wallChart: ChartOf<BuildingResults['byWall']> = (bands, t, style) => {
  const lines = BUILDING_REGIONS.map((region) => ({
    label: t(`buildings.region.${region}`),
    series: SERIES[region],
    bands: bands.filter((band) => band.region === region),
  }))
  return bandsChart(t('buildings.byWall'), lines, null, t, style)
}

export const nearBuildingsChart: ChartOf<NearBuildings> = ({ bands, open }, t, style) => {
  const lines = (['behind', 'beside'] as const).map((place) => ({
    label: t(`nearBuildings.${place}`),
    series: SERIES[place],
    bands: bands.filter((band) => band.place === place),
  }))
  return bandsChart(t('nearBuildings.title'), lines, open, t, style)
}

interface WallLine {
  label: string
  series: number
  bands: (ErrorSummary & { fromM: number; toM: number })[]
}

/** Points of one band stand this far apart, so that their bars and counts do not hide each other. */
const APART_M = 2.6
/** A bar from a few cells is cut off at this many times the largest RMSE, or it would flatten the rest. */
const TALLEST_BAR = 1.8

/** RMSE by distance from the wall, each with its interval as a bar and its count above. */
function bandsChart(
  description: string,
  given: WallLine[],
  open: ErrorSummary | null,
  t: Translator,
  style: ChartStyle,
): ChartContent {
  const lines = given.filter(({ bands }) => bands.length > 0)
  const all = [...lines.flatMap(({ bands }) => bands), ...(open ? [open] : [])]
  const endM = Math.max(1, ...lines.flatMap(({ bands }) => bands.map(({ toM }) => toM)))
  const ceiling = TALLEST_BAR * Math.max(...all.map(({ rmse }) => rmse))
  const topOf = ({ rmse, rmseInterval }: ErrorSummary) => Math.min(ceiling, rmseInterval?.high ?? rmse)
  const marks = lines.map(({ series: index, bands }, k) => {
    const look = seriesLook(style, index)
    const points = bands.map((band) => ({
      ...band,
      x: (band.fromM + band.toM) / 2 + APART_M * (k - (lines.length - 1) / 2),
      low: band.rmseInterval?.low ?? band.rmse,
      top: topOf(band),
    }))
    return [
      Plot.ruleX(points, { x: 'x', y1: 'low', y2: 'top', stroke: look.colour, strokeWidth: 1, clip: true }),
      series(
        points.flatMap(({ x, rmse, rmseInterval }): Pair[] => (rmseInterval ? [[x, rmse]] : [])),
        look,
        style,
      ),
      // With no bar, a point of a few cells would look the surest of all.
      Plot.dot(
        points.filter(({ rmseInterval }) => !rmseInterval),
        {
          x: 'x',
          y: 'rmse',
          r: 2.5,
          symbol: look.symbol,
          fill: style.paper,
          stroke: look.colour,
          strokeWidth: 1,
        },
      ),
      Plot.text(points, {
        x: 'x',
        y: 'top',
        text: ({ cells, top, rmseInterval }: (typeof points)[number]) =>
          `${cells}${(rmseInterval?.high ?? 0) > top ? '↑' : ''}`,
        dy: -9,
        fontSize: FONT_SIZE - 2,
        fill: look.colour,
        ...halo(style),
      }),
    ]
  })
  const ground = { colour: style.muted, dash: '1.5,2.5' }
  const spread = open?.rmseInterval && { x1: 0, x2: endM, y1: open.rmseInterval.low, y2: topOf(open) }
  return {
    description,
    x: { label: t('buildings.axis.wall'), domain: [0, endM] },
    y: {
      label: t('experiments.column.rmse'),
      domain: domainOf(
        [0],
        all.map((each) => 1.08 * topOf(each)),
      ),
    },
    marks: [
      spread &&
        Plot.rect([spread], {
          x1: 'x1',
          x2: 'x2',
          y1: 'y1',
          y2: 'y2',
          fill: style.muted,
          fillOpacity: PATCH_OPACITY,
          clip: true,
        }),
      open &&
        line(
          [
            [0, open.rmse],
            [endM, open.rmse],
          ],
          ground,
        ),
      ...marks,
    ],
    key: [
      ...lines.map(({ label, series: index }) => ({ label, ...seriesLook(style, index) })),
      ...(open ? [{ label: t('nearBuildings.openKey', { count: open.cells }), ...ground }] : []),
    ],
  }
}
