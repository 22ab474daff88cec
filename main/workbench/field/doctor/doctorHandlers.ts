import type { Handlers } from '../../../../common/bridge/call'
import { transmitCalls } from '../../../../common/bridge/transmit'
import type { Context } from '../../Context'
import type { Devices } from '../devices/Devices'
import { currentProfile } from '../devices/profiles'
import { runDoctor } from './runDoctor'
import { transcriptFile } from './transcriptFormat'

const USUAL_LISTEN_MS = 5000

export function doctorHandlers(
  context: Context,
  devices: Devices,
): Handlers<Pick<typeof transmitCalls, 'doctor.run'>> {
  let running: Promise<unknown> = Promise.resolve()
  return {
    'doctor.run': async (ports) => {
      await context.project.current?.settled()
      // In turn, so that a check whose dialog was closed does not make the next find its port busy.
      const result = running.then(() =>
        runDoctor(devices, { ...ports, profile: currentProfile(context), listenMs: USUAL_LISTEN_MS }),
      )
      running = result.catch(() => {})
      const { findings, transcript } = await result
      return { findings, transcript: transcriptFile(transcript) }
    },
  }
}
