import * as Plot from '@observablehq/plot'
import { formatNumber } from '../format'
import { sum } from '../maths/statistics'
import type { Translator } from '../messages/translate'
import type { ExpectedBin, Inspection } from '../results/Inspection'
import type { Variogram, VariogramBin } from '../results/ModelSummary'
import { practicalRangeM, semivariance } from '../results/variogram'
import type { Domain } from './axis'
import { FONT_SIZE, seriesLook, type ChartStyle } from './ChartStyle'
import type { ChartOf } from './framedChart'
import type { KeyEntry } from './key'
import { curve, halo, line, symbols, type Pair } from './marks'
import { textWidth } from './textWidth'

const COUNT_SIZE = 0.82 * FONT_SIZE
/** About how much of a chart's width lies outside its frame. */
const AXIS_ROOM = 60

/** The bins alone with their pair counts, or with a fitted curve, its parameters and its ranges. */
export const variogramChart: ChartOf<{
  bins: VariogramBin[]
  variogram?: Variogram
  /** Writes the pair counts beside a curve too. */
  counts?: boolean
  /** In place of a variogram: what the model expects of the same bins. */
  expected?: ExpectedBin[]
}> = ({ bins, variogram, expected, counts = !variogram && !expected }, t, style) => {
  const curves = variogram ? [variogram] : []
  const usual = variogramAxes(withExpected(bins, expected), curves, t, counts ? 1.42 : 1.15)
  // The curve and the facts are laid out for the axis that is printed.
  const x = style.edits?.axis('x', usual.x) ?? usual.x
  const look = { colour: seriesLook(style, 1).colour, dash: 'none' }
  const binLook = {
    colour: style.greyscale ? style.ink : seriesLook(style, 0).colour,
    symbol: 'circle' as const,
  }
  const ranges = variogram ? rangesOf(variogram, t, style) : []
  const marked = ranges.filter(({ metres }) => metres < x.domain[1])
  const key: KeyEntry[] = [
    { label: t(counts ? 'chart.key.countedBins' : 'chart.key.bins'), ...binLook },
    ...curves.map(({ model }) => ({ label: t(`chart.model.${model}`), ...look })),
    ...(expected ? [{ label: t('chart.key.expected'), ...look }] : []),
    ...marked,
  ]
  const facts = variogram ? parametersOf(variogram, t) : []
  facts.push(...ranges.filter(({ metres }) => metres >= x.domain[1]).map(({ label }) => label))
  if (expected) facts.push(...mismatchOf(expected, t))
  if (bins.length === 0) facts.push(t('chart.noBins'))
  const marks = [
    ...marked.map(({ metres, colour, dash }) =>
      Plot.ruleX([metres], { stroke: colour, strokeDasharray: dash }),
    ),
    ...curves.map((each) => variogramCurve(each, x.domain, look)),
    expected && line(expectationsOf(expected), look),
    symbols(meansOf(bins), binLook, style),
    counts ? pairCounts(bins, style) : null,
    factsMark(
      facts,
      marked.map(({ metres }) => metres),
      x.domain,
      style,
    ),
  ]
  return { description: t(variogram || expected ? 'chart.fitted' : 'chart.bins'), ...usual, marks, key }
}

/** What the chart of a model's own variogram shows. */
export function fittedVariogramOf({ summary: { method, variogram }, byDirection }: Inspection) {
  return method === 'auto'
    ? { bins: byDirection.all, expected: byDirection.all }
    : { bins: variogram.bins, variogram }
}

/** The variograms along and across the rays from the station, each with what the model expects of its pairs. */
export const directionsChart: ChartOf<Inspection['byDirection']> = (byDirection, t, style) => {
  const directions = (['along', 'across'] as const).map((name, k) => ({
    label: t(`chart.key.${name}`),
    bins: byDirection[name],
    look: seriesLook(style, k),
  }))
  const both = directions.flatMap(({ bins }) => bins)
  const key = directions.map(({ label, look }) => ({ label, ...look }))
  const marks = directions.map(({ bins, look }) => [
    line(expectationsOf(bins), look),
    symbols(meansOf(bins), look, style),
  ])
  return {
    description: t('chart.directions'),
    ...variogramAxes(withExpected(both, both), [], t, 1.15),
    marks,
    key,
  }
}

/** Whether either direction has enough bins to draw. */
export const hasDirections = ({ byDirection: { along, across } }: Inspection) =>
  Math.max(along.length, across.length) > 1

/** A gap between the model and the bins that is smaller than this share is not worth a word. */
const NOTED_MISMATCH = 0.15

/** The line is not fitted to the dots, so where it misses them the chart says by how much. */
function mismatchOf(bins: ExpectedBin[], t: Translator): string[] {
  const total = (name: 'gamma' | 'expected') => sum(bins.map((bin) => bin.pairs * bin[name]))
  const excess = total('expected') / total('gamma') - 1
  if (!Number.isFinite(excess) || Math.abs(excess) < NOTED_MISMATCH) return []
  return [
    t(excess > 0 ? 'chart.modelAbove' : 'chart.modelBelow', { percent: Math.round(100 * Math.abs(excess)) }),
  ]
}

const expectationsOf = (bins: ExpectedBin[]) => bins.map(({ lag, expected }): Pair => [lag, expected])

/** Every point that the axes must hold, nearest first. */
function withExpected(bins: VariogramBin[], expected: ExpectedBin[] = []): VariogramBin[] {
  return [...bins, ...expected.map((bin) => ({ ...bin, gamma: bin.expected }))].sort((a, b) => a.lag - b.lag)
}

export function meansOf(bins: VariogramBin[]): Pair[] {
  return bins.map(({ lag, gamma }) => [lag, gamma])
}

/** The curve starts at the nugget: the drop to 0 at no distance is not drawn. */
export function variogramCurve(variogram: Variogram, domain: Domain, look: { colour: string; dash: string }) {
  return curve((metres) => semivariance(variogram, Math.max(metres, 1e-9)), domain, look)
}

/** Axes from 0 that hold the bins and the curves. `headroom` multiplies the highest value. */
export function variogramAxes(bins: VariogramBin[], curves: Variogram[], t: Translator, headroom: number) {
  const farthestM = bins.length > 0 ? 1.06 * bins.at(-1)!.lag : 4 * (curves[0]?.range || 25)
  const highestBin = Math.max(0, ...bins.map(({ gamma }) => gamma))
  const highestCurve = Math.max(0, ...curves.map((each) => semivariance(each, farthestM)))
  return {
    x: { label: t('chart.axis.lag'), domain: [0, farthestM] as Domain },
    y: {
      label: t('chart.axis.gamma'),
      domain: [0, Math.max(headroom * highestBin, 1.1 * highestCurve) || 1] as Domain,
    },
  }
}

/** Low in the frame and as far right as it can be without a range's line running through it. */
function factsMark(
  facts: string[],
  linesM: number[],
  [, farthestM]: Domain,
  style: ChartStyle,
): Plot.Markish {
  const neededM =
    (farthestM * (Math.max(0, ...facts.map((fact) => textWidth(fact))) + 14)) / (style.width - AXIS_ROOM)
  const isClear = (rightM: number) =>
    rightM > neededM && linesM.every((metres) => metres >= rightM || metres < rightM - neededM)
  const x = [farthestM, ...linesM.toReversed()].find(isClear) ?? farthestM
  const place = {
    x: () => x,
    frameAnchor: 'bottom',
    textAnchor: 'end',
    dx: -8,
    dy: -9,
    lineHeight: 1.25,
  } as const
  return Plot.text([facts.join('\n')], { ...place, ...halo(style), fill: style.ink })
}

/** Upright, so that neighbours do not touch. Of many bins, only as many are labelled as there is room for. */
function pairCounts(bins: VariogramBin[], style: ChartStyle): Plot.Markish {
  const every = Math.ceil((bins.length * (COUNT_SIZE + 2)) / (style.width - AXIS_ROOM))
  return Plot.text(
    bins.filter((_, bin) => bin % every === 0),
    {
      x: 'lag',
      y: 'gamma',
      text: ({ pairs }: VariogramBin) => formatNumber(pairs),
      rotate: -90,
      textAnchor: 'start',
      dy: -6,
      fontSize: COUNT_SIZE,
      fill: style.muted,
      ...halo(style),
    },
  )
}

const significant = (value: number) => ({
  value: value >= 100 ? formatNumber(value) : value < 1e-9 ? '0' : value.toPrecision(3),
})

function rangesOf(variogram: Variogram, t: Translator, { muted: colour }: ChartStyle) {
  const [range, practical] = [variogram.range, practicalRangeM(variogram)]
  if (practical === null) return []
  const ranges = [
    { label: t('chart.range', significant(range)), metres: range, colour, dash: '1.5,2.5' },
    { label: t('chart.practicalRange', significant(practical)), metres: practical, colour, dash: '6,3' },
  ]
  return practical === range ? ranges.slice(0, 1) : ranges
}

function parametersOf({ model, nugget, sill, range }: Variogram, t: Translator): string[] {
  const first = t('chart.nugget', significant(nugget))
  if (model === 'nugget') return [first]
  if (model === 'linear') return [first, t('chart.slope', significant(sill))]
  if (model === 'power')
    return [first, t('chart.scale', significant(sill)), t('chart.exponent', significant(range))]
  return [first, t('chart.sill', significant(sill))]
}
