import type { NamedFile } from '../../common/bridge/call'
import { notice } from '../../common/messages/Notice'
import { userError } from '../../common/messages/UserError'
import { toast } from '../ui/toastStore'
import { call, readTopic } from './workbench'

export function readFiles(files: Iterable<File>): Promise<NamedFile[]> {
  return Promise.all(
    Array.from(files, async (file) => {
      const bytes = await file.arrayBuffer().catch(() => {
        throw userError('shell.unreadableFile', { name: file.name })
      })
      return { name: file.name, bytes: new Uint8Array(bytes) }
    }),
  )
}

/** Opens the system's file chooser. It must be called from a click or a key press. Empty if declined. */
export function chooseFiles({ multiple = false, accept = '' } = {}): Promise<NamedFile[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple, accept })
  return new Promise((resolve) => {
    input.addEventListener('change', () => resolve(readFiles(input.files ?? [])))
    input.addEventListener('cancel', () => resolve([]))
    input.click()
  })
}

/** Saves through the system's dialog on the desktop, and as a download in a browser. */
export async function saveFile({ name, bytes }: NamedFile): Promise<void> {
  if (readTopic('host')?.kind === 'desktop') {
    const path = await call('host.saveFile', { name, bytes })
    if (path) toast('info', notice('shell.saved', { path }))
    return
  }
  const href = URL.createObjectURL(new Blob([new Uint8Array(bytes)]))
  Object.assign(document.createElement('a'), { href, download: name }).click()
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
}
