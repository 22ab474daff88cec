import type { NamedFile } from '../../common/bridge/call'
import { notice } from '../../common/messages/Notice'
import { MAX_IMPORT_BYTES } from '../../common/stored/importing'
import { act } from '../bridge/workbench'
import { takeOwnFiles } from '../sharing/sharingActions'
import { toast } from '../ui/toastStore'

/** Opens the import dialog on some files. They cross one at a time, since together they may exceed a message. */
export async function openFiles(given: NamedFile[]): Promise<void> {
  const files = await takeOwnFiles(given)
  await Promise.all(
    files.map(async ({ name, bytes }) => {
      if (bytes.length <= MAX_IMPORT_BYTES)
        return act('importing.open', { files: [{ name, bytes: new Uint8Array(bytes) }] })
      const what = notice('import.limit.fileBytes', { most: MAX_IMPORT_BYTES / 2 ** 20 })
      toast('error', notice('import.inFile', { file: name, text: notice('import.overLimit', { what }) }))
    }),
  )
}
