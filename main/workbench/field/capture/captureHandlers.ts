import type { Handlers } from '../../../../common/bridge/call'
import type { captureCalls } from '../../../../common/bridge/capture'
import { notice } from '../../../../common/messages/Notice'
import { SIMULATED_PORTS } from '../../../../common/radio/devices'
import { DEFAULT_PROFILE, type RadioProfile } from '../../../../common/radio/RadioProfile'
import { safeFileName } from '../../../../common/safeFileName'
import { SIMULATED_MQTT } from '../../../../common/stored/mqtt'
import { readSendLogs } from '../../../survey/sendLog/projectSendLogs'
import type { Context } from '../../Context'
import { JobWorker } from '../../core/Jobs'
import { Devices } from '../devices/Devices'
import { changeProfile, currentProfile } from '../devices/profiles'
import { MqttAccount } from './MqttAccount'
import { capturedEntry, followInRecorded } from './openSurvey'
import type { ReviewTasks } from './review.worker'
import { WindowCapture } from './WindowCapture'

/** At a walker's pace, the first map would take several minutes. */
const DEMO_SPEED = 8

export function captureHandlers(context: Context, devices: Devices): Handlers<typeof captureCalls> {
  const { preferences, project, publisher } = context
  const reviewer = new JobWorker<ReviewTasks>('review', context)
  const demoDevices = new Devices(context, { speed: DEMO_SPEED })
  const capture = new WindowCapture(context)
  const account = new MqttAccount(context)

  return {
    'capture.start': async (request) => {
      // A change to the profile or the station may still be on its way to the disk.
      await project.current?.settled()
      await capture.start(devices, { ...request, profile: currentProfile(context) })
    },
    'capture.startMqtt': async (request) => {
      await project.current?.settled()
      await capture.start(devices, { ...request, mqtt: await account.request() })
    },
    'capture.follow': async ({ device, id }) => {
      if (id === undefined) return capture.use(({ recorder }) => recorder.follow(device))
      await followInRecorded(project.require(), id, device)
      context.studies.refresh()
    },
    'capture.simulate': () => {
      if (preferences.value.capture.source === 'mqtt')
        return capture.start(devices, { mqtt: SIMULATED_MQTT, speed: DEMO_SPEED, gnssPort: null })
      const ports = { radioPort: SIMULATED_PORTS.receiver, gnssPort: SIMULATED_PORTS.gnss }
      const transmitter = publisher.get('transmit')
      return transmitter?.running && transmitter.simulated
        ? capture.start(devices, { ...ports, profile: transmitter.profile })
        : capture.start(demoDevices, { ...ports, profile: demoProfile(currentProfile(context)) })
    },
    'capture.stop': (options) => capture.stop({ force: options?.copySaved ?? false }),
    'capture.setPaused': (paused) => capture.use(({ recorder }) => recorder.setPaused(paused)),
    'capture.note': ({ text }) => capture.use(({ recorder }) => recorder.note(text)),
    'capture.mark': (position) =>
      capture.use((recording) => recording.mark(position, preferences.value.capture.packetTarget)),
    'capture.copy': () =>
      capture.use(({ writer }) => ({
        name: `${safeFileName(writer.entry.name)}.jsonl`,
        bytes: new TextEncoder().encode(writer.log.copy()),
      })),
    'capture.review': async ({ id }) => {
      const open = project.require()
      const entry = capturedEntry(open, id)
      const input = { path: open.path(entry.file), sendLogs: (await readSendLogs(open)).logs }
      return reviewer.job(notice('study.reading', { name: entry.name }), 'review', input)
    },
    'capture.setPreferences': (patch) => preferences.update((draft) => Object.assign(draft.capture, patch)),
    'mqtt.setSettings': (patch) => account.change(patch),
    'mqtt.setPassword': ({ password }) => account.setPassword(password),
    'mqtt.setAuthority': (file) => account.setAuthority(file),
    'mqtt.test': () => account.test(),
  }
}

/** The chosen make of radio, with settings that are sure to work. */
function demoProfile({ driver, mesh }: RadioProfile): RadioProfile {
  return changeProfile(DEFAULT_PROFILE, { driver, mesh })
}
