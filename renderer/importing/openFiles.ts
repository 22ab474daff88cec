import type { NamedFile } from '../../common/bridge/call'
import { call } from '../bridge/workbench'
import { goTo } from '../shell/Screen'

export async function openFiles(files: NamedFile[]): Promise<void> {
  if (files.length === 0) return
  await call('importing.add', {
    files: files.map(({ name, bytes }) => ({ name, bytes: new Uint8Array(bytes) })),
  })
  goTo('analyse', 'map')
}
