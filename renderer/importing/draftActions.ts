import type { ImportDraft } from '../../common/bridge/importing'
import type { Recipe } from '../../common/stored/importing'
import type { Translator } from '../../common/messages/translate'
import { chooseFiles } from '../bridge/files'
import { call } from '../bridge/workbench'
import { openFiles } from './openFiles'

export function revise({ id, recipe, trackId }: ImportDraft, change: Partial<Recipe>): Promise<void> {
  return call('importing.revise', { id, recipe: { ...recipe, ...change }, trackId })
}

export async function addFiles(): Promise<void> {
  await openFiles(await chooseFiles({ multiple: true }))
}

/** A JSON path by its shortest ending that no other column shares, and a bare number as "Column 3". */
export function columnLabel(name: string, names: string[], t: Translator): string {
  if (/^\d+$/.test(name)) return t('import.numbered', { number: name })
  const parts = name.split('.')
  for (let from = parts.length - 1; from > 0; from--) {
    const ending = parts.slice(from).join('.')
    const isShared = names.some((other) => other !== name && `.${other}`.endsWith(`.${ending}`))
    if (/^\p{L}/u.test(ending) && !isShared) return ending
  }
  return name
}
