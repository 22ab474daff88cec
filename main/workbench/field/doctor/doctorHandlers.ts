import type { Handlers } from '../../../../common/bridge/call'
import type { transmitCalls } from '../../../../common/bridge/transmit'
import { TaskQueue } from '../../../../common/TaskQueue'
import type { Context } from '../../Context'
import type { Devices } from '../devices/Devices'
import { currentProfile } from '../devices/profiles'
import { runDoctor } from './runDoctor'
import { transcriptFile } from './transcriptFormat'

const USUAL_LISTEN_MS = 5000

export function doctorHandlers(
  context: Context,
  devices: Devices,
): Handlers<Pick<typeof transmitCalls, 'doctor.run' | 'doctor.cancel'>> {
  // In turn, so that a check that is still letting go of its port does not make the next find it busy.
  const queue = new TaskQueue()
  let checks = new AbortController()
  async function cancel(): Promise<void> {
    checks.abort()
    checks = new AbortController()
    await queue.settled()
  }
  context.onClose(cancel)

  return {
    'doctor.cancel': cancel,
    'doctor.run': async (ports) => {
      const { signal } = checks
      await context.project.current?.settled()
      const { findings, transcript } = await queue.add(() =>
        runDoctor(devices, {
          ...ports,
          profile: currentProfile(context),
          listenMs: USUAL_LISTEN_MS,
          cancel: signal,
        }),
      )

      return { findings, transcript: transcriptFile(transcript) }
    },
  }
}
