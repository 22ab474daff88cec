import { z } from 'zod'
import type { Notice } from '../messages/Notice'
import type { SendOutcome } from '../radio/beacon'
import type { DeviceStatus, DoctorFinding, PortInfo, RawLine } from '../radio/devices'
import type { NodeReport, RadioModel, ScheduleCheck, ScheduleQuestion } from '../radio/RadioModel'
import { radioProfileSchema, type DriverName, type RadioProfile } from '../radio/RadioProfile'
import { call, nothing, patchOf, type NamedFile } from './call'

export const portSchema = z
  .string()
  .trim()
  .min(1)
  .max(260)
  .regex(/^\P{Cc}+$/u)

export const transmitCalls = {
  'radio.listPorts': call(nothing).returns<PortInfo[]>(),
  /** Settings that are not named move to the nearest that the module has. */
  'radio.setProfile': call(patchOf(radioProfileSchema)).returns(),
  /** Answers `radioPrompt`. Without `done`, the radio is given up. */
  'radio.answer': call(z.object({ port: portSchema, done: z.boolean() })).returns(),
  /** Resolves once the port is open. The rest shows in the `transmit` topic. */
  'transmit.start': call(z.object({ port: portSchema })).returns(),
  /** Answers `TransmitState.question`. With `withinLimit`, the interval is first lengthened to the one that it names. */
  'transmit.agree': call(z.object({ withinLimit: z.boolean() })).returns(),
  'transmit.stop': call(nothing).returns(),
  /** The log of the latest run, to carry to the receiver's project. */
  'transmit.sendLog': call(nothing).returns<NamedFile>(),
  /** Checks the install, the ports, and the devices that are named. Nothing is transmitted. */
  'doctor.run': call(z.object({ radio: portSchema.optional(), gnss: portSchema.optional() })).returns<{
    findings: DoctorFinding[]
    transcript: NamedFile
  }>(),
  /** Ends the checks that are running or waiting, and frees their ports. */
  'doctor.cancel': call(nothing).returns(),
}

export interface TransmitState {
  running: boolean
  simulated: boolean
  profile: RadioProfile
  device: DeviceStatus
  /** Of a radio that keeps its own settings, once they have been read. */
  node: NodeReport | null
  plan: ScheduleCheck
  /** Nothing is sent while this waits for `transmit.agree`. */
  question: ScheduleQuestion | null
  run: string
  /** When the first beacon was due, and when the latest was. */
  spanMs: [first: number, latest: number] | null
  counts: Record<SendOutcome, number>
  /** Beacons that were never tried, because their time had passed. They take no number. */
  dropped: number
  /** The latest beacons, oldest first. */
  recent: { seq: number; outcome: SendOutcome }[]
  /** Why the latest beacon was not sent or not acknowledged. */
  sendProblem: Notice | null
  logPath: string
  logProblem: Notice | null
}

export interface MonitorLine extends RawLine {
  /** Counts up. */
  id: number
  timeMs: number
}

export interface RadioSetup {
  /** The open project's, or else the user's last. */
  profile: RadioProfile
  models: Record<DriverName, RadioModel>
  /** Why the radio cannot be set to the profile. */
  problem: Notice | null
  plan: ScheduleCheck
}

export interface TransmitTopics {
  radio: RadioSetup
  /** A radio whose set-up waits for `radio.answer`. */
  radioPrompt: DeviceStatus | null
  /** The running session, or the last one. */
  transmit: TransmitState | null
  transmitMonitor: MonitorLine[]
}
