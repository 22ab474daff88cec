import { BUILDING_REGIONS, type BuildingResults } from '../results/BuildingResults'
import { domainOf } from './axis'
import { framedChart, type ChartOf } from './framedChart'
import { series, type Pair } from './marks'
import { seriesLook } from './seriesLook'

/** Shadowed cells have the colour that they have on the map. */
const SERIES = { clear: 0, shadowed: 1, combined: 2 }

export const wallChart: ChartOf<BuildingResults['byWall']> = (bands, t, style) => {
  const lines = BUILDING_REGIONS.map((region) => ({
    label: t(`buildings.region.${region}`),
    look: seriesLook(style, SERIES[region]),
    pairs: bands
      .filter((band) => band.region === region)
      .map(({ fromM, toM, rmse }): Pair => [(fromM + toM) / 2, rmse]),
  })).filter(({ pairs }) => pairs.length > 0)
  return framedChart(
    {
      description: t('buildings.byWall'),
      x: { label: t('buildings.axis.wall'), domain: [0, Math.max(1, ...bands.map(({ toM }) => toM))] },
      y: {
        label: t('chart.axis.rmse'),
        domain: domainOf(
          [0],
          bands.map(({ rmse }) => rmse),
        ),
      },
      marks: lines.map(({ pairs, look }) => series(pairs, look, style)),
      key: lines.map(({ label, look }) => ({ label, ...look })),
    },
    style,
  )
}
