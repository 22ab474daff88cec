import type { NamedFile } from '../../common/bridge/call'
import { describeMerge } from '../../common/bridge/sharing'
import { languageOf, translator } from '../../common/messages/translate'
import { ARCHIVE_EXTENSION, isArchiveName } from '../../common/stored/sharing'
import { chooseFiles, saveFile } from '../bridge/files'
import { call, readTopic } from '../bridge/workbench'
import { confirmAction } from '../ui/Question'
import { toast } from '../ui/toastStore'

export async function exportProject(): Promise<void> {
  await saveFile(await call('sharing.pack'))
}

export async function chooseAndMerge(): Promise<void> {
  for (const file of await chooseFiles({ multiple: true, accept: `.${ARCHIVE_EXTENSION},.jsonl` }))
    await merge(file)
}

export async function chooseAndOpen(): Promise<void> {
  const [file] = await chooseFiles({ accept: `.${ARCHIVE_EXTENSION}` })
  if (file) await call('sharing.open', file)
}

/** Deals with the archives and PMTiles basemaps among dropped or opened files, and returns the others. */
export async function takeOwnFiles(files: NamedFile[]): Promise<NamedFile[]> {
  const others: NamedFile[] = []
  for (const file of files) {
    if (isArchiveName(file.name)) await openOrMerge(file)
    else if (/\.pmtiles$/i.test(file.name)) await call('basemaps.usePmtiles', file)
    else others.push(file)
  }
  return others
}

async function openOrMerge(file: NamedFile): Promise<void> {
  const project = readTopic('project')?.manifest.name
  if (project === undefined) return call('sharing.open', file)
  const language = readTopic('preferences')?.language ?? 'system'
  const t = translator(language === 'system' ? languageOf(navigator.language) : language)
  const text = t('sharing.mergeQuestion', { name: file.name, project })
  if (await confirmAction(t('sharing.mergeTitle'), text, t('sharing.mergeAction'))) await merge(file)
}

async function merge(file: NamedFile): Promise<void> {
  const report = await call('sharing.merge', file)
  toast('info', describeMerge(file.name, report))
  for (const warning of report.warnings) toast('warning', warning)
}
