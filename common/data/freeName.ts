import { MAX_NAME_LENGTH } from '../stored/experiments'

/** `name`, or else the first of `name 2`, `name 3`… that none of `taken` has. */
export function freeName(name: string, taken: { name: string }[]): string {
  const names = new Set(taken.map((each) => each.name))
  const stem = name.replace(/ \d+$/, '').slice(0, MAX_NAME_LENGTH - 5)
  let free = name
  for (let number = 2; names.has(free); number++) free = `${stem} ${number}`
  return free
}
