import { excerpt, quotedList } from '../../../../common/messages/quoting'
import { userError } from '../../../../common/messages/UserError'
import type { RecordTable } from '../records/RecordTable'
import { headingOf, meaningOf } from '../values/headings'
import { foldedText } from '../values/plainText'

const squeezed = (text: string) => foldedText(text).replace(/[\s_-]/g, '')

/**
 * The column that a user means: by its number, its name in any spelling, the end of its JSON path, or another
 * network's name for the same thing (`gateway_id` for `gwaddr`).
 */
export function findColumn({ names }: RecordTable, reference: string): number {
  const wanted = squeezed(reference)
  const heading = headingOf(reference)
  const { meaning } = heading
  const tests: ((name: string, column: number) => boolean)[] = [
    (name) => name === reference,
    (_, column) => `${column + 1}` === wanted,
    (name) => squeezed(name) === wanted,
    (name) => headingOf(name).path === heading.path && heading.path !== '',
    (name) => squeezed(name).endsWith(`.${wanted}`),
    (name) => headingOf(name).leaf === heading.path && heading.path !== '',
    (name) => (meaning === 'gateway' || meaning === 'sender') && meaningOf(name) === meaning,
  ]
  for (const test of tests) {
    const found = names.filter(test)
    if (found.length === 1) return names.indexOf(found[0]!)
    if (found.length > 1)
      throw userError('importing.columnAmbiguous', { column: excerpt(reference), list: quotedList(found) })
  }
  throw userError('importing.noSuchColumn', { column: excerpt(reference), list: describeColumns(names) })
}

export function describeColumns(names: string[]): string {
  const isUnnamed = names.length > 2 && names.every((name, column) => name === `${column + 1}`)
  return isUnnamed ? `1–${names.length}` : quotedList(names)
}

/** The end of a JSON path, where that is enough to find the column by. */
export function shortNameOf({ names }: RecordTable, column: number): string {
  const name = names[column]!
  const end = name.slice(name.lastIndexOf('.') + 1)
  return end !== '' && names.filter((other) => other === end || other.endsWith(`.${end}`)).length === 1
    ? end
    : name
}
