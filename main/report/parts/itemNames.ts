import type { Notice } from '../../../common/messages/Notice'
import { paragraphOf } from '../../../common/results/methods'
import type { ReportPart } from '../ReportPart'

/**
 * The names of the figures and tables that each part may hold, so that one is found without computing the rest.
 * `*` stands for any ending. A test holds this list to a whole report.
 */
// prettier-ignore
export const ITEM_NAMES: Record<string, string[]> = {
  maps: [
    'map-measured', 'map-heatmap', 'map-rssi', 'map-sd', 'map-shadowing', 'map-noise', 'cells', 'surface', 'network',
    'best-server', 'best-level', 'heard-any', 'heard', 'hearing', 'lost', 'lowest-sf',
  ],
  stations: ['stations', 'reliability'],
  model: [
    'parameters', 'path-loss', 'path-loss-db', 'shadowing', 'shadowing-qq', 'variogram-cloud', 'variogram-bins',
    'variogram-fit', 'variogram-directions', 'variogram-models', 'variogram-shapes',
  ],
  validation: ['validation', 'validation-*', 'error-cdf', 'hidden-cells'],
  'learning-curve': ['learning-curve', 'survey-learning-curve'],
  'near-buildings': ['near-buildings', 'near-buildings-differences'],
  shadows: ['building-shadows'],
  buildings: ['buildings', 'building-regions', 'building-errors', 'building-*', 'error-by-wall-distance'],
  experiment: ['experiment', 'experiment-*', 'regions', 'evaluation-area', 'errors-by-region', 'estimates-*', 'error-*'],
  learning: ['learning-count', 'learning-distance', 'learning-curve'],
  delivery: ['delivery'],
  plan: ['plan'],
  coverage: ['coverage', 'network-coverage'],
  sites: ['sites'],
  next: ['where-next'],
  terrain: ['terrain'],
  profiles: ['profile-*', 'link-budget-*'],
}

/** An experiment's parts have its id in theirs, and a station's own in a network a prefix. */
export function familyOf({ id }: Pick<ReportPart, 'id'>): string {
  const own = id.replace(/^station-/, '')
  return own in ITEM_NAMES ? own : own.split('-')[0]!
}

export function matchesName(pattern: string, name: string): boolean {
  return pattern.endsWith('*') ? name.startsWith(pattern.slice(0, -1)) : name === pattern
}

export function mayHold(part: Pick<ReportPart, 'id'>, name: string): boolean {
  return ITEM_NAMES[familyOf(part)]?.some((pattern) => matchesName(pattern, name)) ?? false
}

/** The first that lists the name itself. */
export const familyHolding = (name: string) =>
  Object.keys(ITEM_NAMES).find((id) => ITEM_NAMES[id]!.includes(name))

/** A section of a short report. */
export interface Excerpt {
  /** Without it, the part's own. */
  title?: Notice
  /** In order. The first says which part they come from. */
  names: [string, ...string[]]
  /** Keeps the sentences that open the part, as one paragraph. */
  withText?: true
}

/** Each of the parts that holds an excerpt, cut down to it. */
export function excerptParts(parts: ReportPart[], { title, names, withText }: Excerpt): ReportPart[] {
  return parts
    .filter((part) => familyOf(part) === familyHolding(names[0]))
    .map((part) => ({
      id: part.id,
      title: title ?? part.title,
      slow: part.slow,
      async compute(source) {
        const { text, figures = [], tables = [] } = await part.compute(source)
        // Among several experiments, each puts its own name first.
        const isNamed = (name: string, wanted: string) =>
          name === wanted || (familyOf(part) === 'experiment' && name.endsWith(`-${wanted}`))
        const chosen = <Item extends { name: string }>(items: Item[]) =>
          names.flatMap((wanted) => items.find(({ name }) => isNamed(name, wanted)) ?? [])
        return {
          text: withText && text?.length ? [paragraphOf(text)] : [],
          figures: chosen(figures),
          tables: chosen(tables),
        }
      },
    }))
}
