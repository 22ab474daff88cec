import { randomUUID } from 'node:crypto'
import { existsSync } from 'node:fs'
import { parse } from 'node:path'
import type { NamedFile } from '../../../../common/bridge/call'
import { notice, type Notice } from '../../../../common/messages/Notice'
import { safeFileName } from '../../../../common/safeFileName'
import { surveyEntrySchema } from '../../../../common/stored/surveys'
import { readBytes, writeAtomically } from '../../../runtime/files'
import { CAPTURE_FILE } from '../../../survey/capture/captureFormat'
import { isCaptureLog, isSimulatedCapture, scanCaptureLog } from '../../../survey/capture/parseCaptureLog'
import type { Project } from '../../../survey/project/Project'
import { withLf } from '../../../survey/project/storedFiles'
import { addSendLog } from '../../../survey/sendLog/projectSendLogs'
import { isSendLog } from '../../../survey/sendLog/sendLog'

/** Kagemap's own logs leave nothing to ask about. */
export function isOwnLog({ bytes }: NamedFile): boolean {
  return isCaptureLog(bytes) || isSendLog(bytes)
}

/** Copies a capture log or a send log into a project, and says what came of it. */
export async function addOwnLog(project: Project, file: NamedFile): Promise<Notice> {
  if (isCaptureLog(file.bytes)) return addCaptureLog(project, file)
  await addSendLog(project, file)
  return notice('importing.addedSendLog', { name: file.name })
}

/** A spare copy goes on where the project's log broke off, so the shorter of the two is switched off. */
async function addCaptureLog(project: Project, file: NamedFile): Promise<Notice> {
  const bytes = withLf(file.bytes)
  const firstLine = bytes.subarray(0, bytes.indexOf('\n') + 1 || undefined)
  // A damaged or newer log is refused before anything is stored.
  scanCaptureLog(firstLine, file.name)

  const id = randomUUID()
  const { name } = parse(file.name)
  const simulated = isSimulatedCapture(bytes)
  const entry = surveyEntrySchema.parse({
    kind: 'captured',
    id,
    name,
    simulated,
    file: `surveys/${id}/${CAPTURE_FILE}`,
  })
  let outcome = notice('importing.addedCapture', { name })
  await project.update(async ({ surveys }) => {
    const superseded = []
    for (const own of surveys.filter(({ kind }) => kind === 'captured')) {
      const known = await readBytes(project.path(own.file)).then(withLf, () => null)
      if (known?.subarray(0, bytes.length).equals(bytes)) {
        outcome = notice('importing.duplicate', { name: own.name })
        return
      }
      if (known && known.length > firstLine.length && bytes.subarray(0, known.length).equals(known))
        superseded.push(own)
    }
    // A recording has no checksum, so one whose file is gone is known only by its name.
    const lost = surveys.find(
      (own) =>
        own.kind === 'captured' && safeFileName(own.name) === name && !existsSync(project.path(own.file)),
    )
    await writeAtomically(project.path((lost ?? entry).file), bytes)
    for (const own of superseded) own.included = false
    if (superseded.length > 0) outcome = notice('importing.addedLongerCapture', { name })
    if (lost) outcome = notice('project.surveyMended', { name })
    else surveys.push(entry)
  })
  return outcome
}
