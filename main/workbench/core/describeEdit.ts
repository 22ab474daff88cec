import { sameJson } from '../../../common/json'
import { notice, type Notice } from '../../../common/messages/Notice'
import type { Manifest } from '../../../common/stored/manifest'
import type { Edit } from '../../survey/project/Project'

type Item = { id?: string; name: string } & Record<string, unknown>

/** An edit is named after the first of these lists that it changes, or else after the first of the settings. */
const LISTS = {
  survey: ({ surveys }) => surveys,
  station: ({ stations }) => stations,
  experiment: ({ experiments }) => experiments.list.map((each) => ({ ...each, regions: null })),
  region: ({ experiments }) =>
    experiments.list.flatMap(({ id, regions }) => regions.map((each) => ({ ...each, id: id + each.id }))),
  building: ({ planning }) => planning.buildings,
  site: ({ planning }) => planning.sites,
} satisfies Record<string, (manifest: Manifest) => Item[]>

// prettier-ignore
const SETTINGS = ['terrain', 'basemaps', 'link', 'model', 'validation', 'planning', 'placement', 'exporting', 'transmit', 'view'] as const

/** The fields whose change has a verb of its own. */
const FIELDS = ['name', 'position', 'polygons', 'offsets', 'filter', 'included'] as const

/** The name of a step in the undo history, such as `Remove station "Roof"`. */
export function describeEdit({ before, after }: Edit): Notice {
  for (const kind of Object.keys(LISTS) as (keyof typeof LISTS)[]) {
    const step = describeList(kind, LISTS[kind](before), LISTS[kind](after))
    // The position of the unnamed station is kept outside its entry.
    if (kind === 'station' && !sameJson(before.station, after.station) && step?.key !== 'step.estimate')
      return notice('step.position', { what: notice('step.of.station') })
    if (step) return step
  }
  if (!sameJson(before.placement.area, after.placement.area))
    return notice(after.placement.area ? 'step.change' : 'step.remove', { what: notice('step.of.area') })
  const part = SETTINGS.find((each) => !sameJson(before[each], after[each])) ?? 'project'
  const verb =
    before.name !== after.name ? 'name' : part === 'terrain' && !after.terrain ? 'remove' : 'change'
  return notice(`step.${verb}`, { what: notice(`step.of.${part}`) })
}

function describeList(list: keyof typeof LISTS, before: Item[], after: Item[]): Notice | null {
  const kind = notice(`step.of.${list}`)
  function step(verb: 'add' | 'remove' | 'change' | 'estimate' | (typeof FIELDS)[number], items: Item[]) {
    const { name } = items[0]!
    const one = name ? notice('step.named', { kind, name }) : kind
    const what = items.length > 1 ? notice('step.counted', { kind, count: items.length }) : one
    return notice(`step.${verb}`, { what })
  }
  const old = new Map(before.map((item) => [item.id, item]))
  const kept = new Set(after.map(({ id }) => id))
  const removed = before.filter(({ id }) => !kept.has(id))
  if (removed.length > 0) return step('remove', removed)

  const touched = after.filter((item) => !sameJson(item, old.get(item.id)))
  if (touched.length === 0) return null
  const estimated = touched.filter(({ id, estimate }) => estimate && !old.get(id)?.estimate)
  if (estimated.length > 0) return step('estimate', estimated)
  const added = touched.filter(({ id }) => !old.has(id))
  // A surveyed station gets its entry only when something is first said of it.
  if (added.length > 0)
    return step(list !== 'station' ? 'add' : added[0]!.position ? 'position' : 'change', added)
  for (const field of FIELDS) {
    const items = touched.filter((item) => !sameJson(item[field], old.get(item.id)![field]))
    if (items.length > 0) return step(field, items)
  }
  return step('change', touched)
}
