import type { NamedFile } from '../../common/bridge/call'
import type { ExpectedKind, FileKind, ImportDraft } from '../../common/bridge/importing'
import { notice } from '../../common/messages/Notice'
import type { Translator } from '../../common/messages/translate'
import { MAX_IMPORT_BYTES, type Recipe } from '../../common/stored/importing'
import { chooseFiles } from '../bridge/files'
import { call, readTopic } from '../bridge/workbench'
import { goToPlan, useNavigation } from '../Screen'
import { takeOwnFiles } from '../sharing/sharingActions'
import { toast } from '../ui/toastStore'

/** Files of one uplink each become one survey only if they arrive together. */
const BATCH_BYTES = 64 * 2 ** 20

export function revise({ id, recipe, trackId }: ImportDraft, change: Partial<Recipe>): Promise<void> {
  return call('importing.revise', { id, recipe: { ...recipe, ...change }, trackId })
}

/** A JSON path by its shortest ending that no other column shares, and a bare number as "Column 3". */
export function columnLabel(name: string, names: string[], t: Translator): string {
  if (/^\d+$/.test(name)) return t('importing.numbered', { number: name })
  const parts = name.split('.')
  for (let from = parts.length - 1; from > 0; from--) {
    const ending = parts.slice(from).join('.')
    const isShared = names.some((other) => other !== name && `.${other}`.endsWith(`.${ending}`))
    if (/^\p{L}/u.test(ending) && !isShared) return ending
  }
  return name
}

/** Gives each file to its importer. Large ones cross one at a time, since together they may exceed a message. */
export async function openFiles(given: NamedFile[], expected = expectedHere()): Promise<void> {
  const batches: NamedFile[][] = []
  let room = 0
  for (const { name, bytes } of await takeOwnFiles(given)) {
    if (bytes.length > MAX_IMPORT_BYTES) {
      const what = notice('importing.limit.fileBytes', { most: MAX_IMPORT_BYTES / 2 ** 20 })
      toast(
        'error',
        notice('importing.inFile', { file: name, text: notice('importing.overLimit', { what }) }),
      )
      continue
    }
    if (bytes.length >= room) {
      batches.push([])
      room = BATCH_BYTES
    }
    batches.at(-1)!.push({ name, bytes: new Uint8Array(bytes) })
    room -= bytes.length
  }
  const opened = batches.map((files) => call('importing.open', { files, expected }))
  const kinds = (await Promise.all(opened)).flat()
  // Stations and terrain that join a survey serve its analysis too, and leave the screen as it is.
  const surveyed = Boolean(readTopic('project')?.manifest.surveys.length)
  const shown = PLAN_STEPS.slice(0, surveyed ? 3 : undefined).find(([kind]) => kinds.includes(kind))
  if (shown && ['analysis', 'plan'].includes(useNavigation.getState().workspace)) goToPlan(shown[1])
}

const PLAN_STEPS: [FileKind, step: string][] = [
  ['sites', 'sites'],
  ['candidates', 'propose'],
  ['area', 'area'],
  ['stations', 'stations'],
  ['terrain', 'area'],
]

/** What a list of places is taken for, where it does not say. */
function expectedHere(): ExpectedKind {
  const { workspace, step } = useNavigation.getState()
  const own = workspace === 'plan' ? step : null
  return own === 'stations' ? own : own === 'propose' ? 'candidates' : 'sites'
}

export async function chooseSurveyFiles(): Promise<void> {
  await openFiles(await chooseFiles({ multiple: true }), 'survey')
}
