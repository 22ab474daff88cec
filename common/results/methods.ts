import { formatLevel } from '../format'
import { roundTo } from '../maths/statistics'
import { notice, type Notice } from '../messages/Notice'
import { STANDARD_MODELS, type Method, type StandardMethod, type StandardModel } from '../stored/model'

/** What a standard model is told of the survey. The level is `sourceDbm` less the loss. */
export interface StandardLink {
  frequencyMhz: number
  stationHeightM: number
  deviceHeightM: number
  sourceDbm: number
}

/** A quantity for which a standard model has a published range. */
export type Limit = 'frequencyMhz' | 'distanceM' | 'stationHeightM' | 'deviceHeightM'

/** The model that a method uses, as published or with a fitted offset. */
export function standardModelOf(method: Method): StandardModel | undefined {
  return STANDARD_MODELS.find((model) => method === model || method === `${model}-offset`)
}

export const isStandard = (method: Method): method is StandardMethod => standardModelOf(method) !== undefined

/** A method as a paper would name it. A dagger marks a standard model that is used outside its range. */
export function methodName(method: Method, outsideRange: Limit[] = []): Notice {
  if (!isStandard(method)) return notice(`validation.method.${method}`)
  const model = standardModelOf(method)!
  const published = notice(`validation.method.${model}`)
  const name = method === model ? published : notice('validation.withOffset', { model: published })
  return outsideRange.length > 0 ? notice('validation.marked', { name }) : name
}

/** At least one item. */
export const listOf = (items: Notice[]) =>
  items.reduce((first, next) => notice('validation.list', { first, next }))

/** At least one sentence. */
export const paragraphOf = (sentences: Notice[]) =>
  sentences.reduce((first, second) => notice('auto.sentences', { first, second }))

export function describeStandardLink(link: StandardLink): Notice {
  const shown = (value: number) => formatLevel(roundTo(value, 1))
  return notice('validation.standardLink', {
    frequency: String(roundTo(link.frequencyMhz, 1)),
    high: shown(link.stationHeightM),
    low: shown(link.deviceHeightM),
    source: shown(link.sourceDbm),
  })
}

export function describeLimits(model: StandardModel, limits: Limit[]): Notice {
  return notice('validation.outsideRange', {
    model: methodName(model),
    limits: listOf(limits.map((limit) => notice(`validation.limit.${limit}`))),
  })
}

/** What the standard models among some methods were told, and what each dagger stands for. */
export function describeStandardModels(
  used: { method: Method; outsideRange?: Limit[] }[],
  link: StandardLink,
): Notice[] {
  const models = new Map(
    used.flatMap(({ method, outsideRange = [] }) =>
      isStandard(method) ? [[standardModelOf(method)!, outsideRange] as const] : [],
    ),
  )
  if (models.size === 0) return []
  const marked = [...models].filter(([, limits]) => limits.length > 0)
  return [
    describeStandardLink(link),
    ...marked.map(([model, limits]) =>
      notice('validation.footnote', { text: describeLimits(model, limits) }),
    ),
  ]
}

const SERIES: Method[] = ['auto', 'thesis', 'idw', 'trend', 'idw-residual', 'nearest']

/** A method keeps its colour and symbol in every chart. The standard models share the last. */
export const seriesOf = (method: Method) => (isStandard(method) ? SERIES.length : SERIES.indexOf(method))
