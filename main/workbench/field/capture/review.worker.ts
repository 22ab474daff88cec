import type { WalkReview } from '../../../../common/bridge/capture'
import type { Progress } from '../../../../common/Progress'
import { readBytes } from '../../../runtime/files'
import { serveTasks } from '../../../runtime/tasks'
import { replay, scanCaptureLog } from '../../../survey/capture/parseCaptureLog'
import { traceOf } from '../../../survey/capture/surveyOfWalk'
import { UplinkDevices } from '../../../survey/capture/UplinkDevices'
import type { SendLog } from '../../../survey/sendLog/sendLog'

async function review(
  { path, sendLogs }: { path: string; sendLogs: SendLog[] },
  progress: Progress,
): Promise<WalkReview> {
  const log = scanCaptureLog(await readBytes(path), path, progress)
  const walk = replay(log, sendLogs)
  walk.finish()
  return {
    ...traceOf(walk),
    counts: walk.counts,
    ignored: walk.ignored,
    device: new UplinkDevices(log.records).choice,
    ended: log.records.at(-1)?.type === 'end',
  }
}

const tasks = { review }
export type ReviewTasks = typeof tasks

serveTasks(tasks)
