import { existsSync } from 'node:fs'
import { readdir } from 'node:fs/promises'
import type { NamedFile } from '../../../common/bridge/call'
import type { Notice } from '../../../common/messages/Notice'
import { noticeOf } from '../../../common/messages/UserError'
import { readBytes, withFile, writeAtomically } from '../../runtime/files'
import type { Project } from '../project/Project'
import { withLf } from '../project/storedFiles'
import { parseSendLog, SEND_LOG_FOLDER, sendLogName, type SendLog } from './sendLog'

/** Relative to the project's folder, oldest first. */
export async function sendLogFiles(project: Project): Promise<string[]> {
  const folder = project.path(SEND_LOG_FOLDER)
  const names = existsSync(folder) ? await withFile(folder, () => readdir(folder)) : []
  return names
    .filter((name) => /^[^.].*\.jsonl$/.test(name))
    .sort()
    .map((name) => `${SEND_LOG_FOLDER}/${name}`)
}

/** A log that cannot be read becomes a warning, since the surveys are still good without it. */
export async function readSendLogs(project: Project): Promise<{ logs: SendLog[]; warnings: Notice[] }> {
  const logs: SendLog[] = []
  const warnings: Notice[] = []
  for (const file of await sendLogFiles(project)) {
    try {
      const log = parseSendLog(await readBytes(project.path(file)), file)
      logs.push(log)
      warnings.push(...log.warnings)
    } catch (error) {
      warnings.push(noticeOf(error))
    }
  }
  return { logs, warnings }
}

/** Copies in a send log from the transmitter's computer. Of two copies of one run, the longer is kept. */
export async function addSendLog(project: Project, { name, bytes }: NamedFile): Promise<SendLog> {
  const log = parseSendLog(bytes, name)
  const path = project.path(`${SEND_LOG_FOLDER}/${sendLogName(log.header)}`)
  if (!existsSync(path) || withLf(await readBytes(path)).length < withLf(bytes).length)
    await writeAtomically(path, bytes)
  return log
}
