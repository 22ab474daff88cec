import { z } from 'zod'
import { latLonSchema, type LatLon, type Positions } from '../geo/LatLon'
import { notice, type Notice } from '../messages/Notice'
import type { DeviceStatus } from '../radio/devices'
import { mqttSettingsSchema } from '../stored/mqtt'
import { capturePreferencesSchema } from '../stored/preferences'
import type { Packets } from '../survey/Packets'
import type { StatedStation } from '../survey/Survey'
import { call, fileSchema, nothing, patchOf, type NamedFile } from './call'
import { portSchema } from './transmit'

export const captureCalls = {
  /**
   * Resolves once the ports are open and the log is begun. Without `gnssPort`, positions come from
   * `capture.mark`. `resume` is the id of a survey to add to, in place of a new one.
   */
  'capture.start': call(
    z.object({ radioPort: portSchema, gnssPort: portSchema.nullable(), resume: z.string().optional() }),
  ).returns(),
  /** The same from the LoRaWAN server of the preferences. Without `gnssPort`, positions come from the uplinks. */
  'capture.startMqtt': call(
    z.object({ gnssPort: portSchema.nullable(), resume: z.string().optional() }),
  ).returns(),
  /** Says whose uplinks a survey is of, those already received included. Without `id`, it is the running one. */
  'capture.follow': call(z.object({ device: z.string().max(200), id: z.string().optional() })).returns(),
  /** Starts a simulated walk with the kind of source that is chosen, in a project that holds no real survey. */
  'capture.simulate': call(nothing).returns(),
  /** Refuses while records exist only in memory, unless the user has saved `capture.copy`. */
  'capture.stop': call(z.object({ copySaved: z.boolean() }).optional()).returns(),
  'capture.setPaused': call(z.boolean()).returns(),
  'capture.note': call(z.object({ text: z.string().trim().min(1).max(2000) })).returns(),
  /** Says where the user stands, until the spot has its packets. Null takes the mark away sooner. */
  'capture.mark': call(latLonSchema.nullable()).returns(),
  /** The running capture's log from memory, for when its disk has failed. */
  'capture.copy': call(nothing).returns<NamedFile>(),
  /** What a recorded survey holds besides its packets. */
  'capture.review': call(z.object({ id: z.string() })).returns<WalkReview>(),
  'capture.setPreferences': call(patchOf(capturePreferencesSchema)).returns(),
  /** A user name and a password in `url` are taken out of it. */
  'mqtt.setSettings': call(patchOf(mqttSettingsSchema.omit({ authority: true }))).returns(),
  /** For the server that is set now. Null forgets it. */
  'mqtt.setPassword': call(z.object({ password: z.string().min(1).max(4096).nullable() })).returns(),
  /** A file of CA certificates to trust in place of the usual ones. Null goes back to those. */
  'mqtt.setAuthority': call(fileSchema.nullable()).returns(),
  /** Connects, subscribes and listens for a moment. A failure is thrown, with its remedy. */
  'mqtt.test': call(nothing).returns<{ level: 'info' | 'warning'; text: Notice }>(),
}

/** `meshWalk`: a mesh node is carried. `meshStation`: it stays, and hears the walker. */
export type CaptureSource = 'radio' | 'meshWalk' | 'meshStation' | 'lorawan'

/** Why something that arrived is counted and never mapped. */
export const IGNORED_REASONS = [
  'relayed',
  'viaInternet',
  'replayed',
  'repeated',
  'blurred',
  'noPosition',
  'otherDevice',
  'notUplink',
  'oversized',
  'unreadable',
] as const
export type IgnoredCounts = Partial<Record<(typeof IGNORED_REASONS)[number], number>>

/** The reasons that have occurred, each with its name and count. */
export function ignoredRows(ignored: IgnoredCounts): { label: Notice; count: number }[] {
  return IGNORED_REASONS.flatMap((reason) => {
    const count = ignored[reason]
    return count ? { label: notice(`capture.ignored.${reason}`), count } : []
  })
}

export interface HeardDevice {
  name: string
  uplinks: number
}

export interface DeviceChoice {
  /** Whose uplinks are mapped. */
  followed: string | null
  /** Whether several could be the one that is carried, and the user has not said which. */
  undecided: boolean
  heard: HeardDevice[]
}

const DEVICES_NAMED = 10

export function listDevices(devices: HeardDevice[]): string {
  const names = devices.map(({ name }) => name).sort((a, b) => a.localeCompare(b))
  return [...names.slice(0, DEVICES_NAMED), ...(names.length > DEVICES_NAMED ? ['…'] : [])].join(', ')
}

export interface HeardStation extends Omit<StatedStation, 'position'> {
  packets: number
  /** Null until it is heard after a resume. */
  latest: { rssi: number; ageS: number } | null
}

export interface WalkCounts {
  /** Every packet, the `unplaced` and the `paused` included. */
  received: number
  unplaced: number
  paused: number
  /** Beacons received outside pauses, each once. Delivery is these out of these and the `lost`. */
  delivered: number
  lost: number
  /** Missing numbers that are no loss: held back by the transmitter, or due while nothing was listening. */
  notSent: number
  notListening: number
}

/** The share that arrived of all beacons whose fate is known. Null for packets that have no numbers. */
export function overallDelivery({ delivered, lost }: WalkCounts): number | null {
  return delivered > 0 ? delivered / (delivered + lost) : null
}

export interface WalkNote {
  timeMs: number
  text: string
  position: LatLon | null
}

/** What is drawn of a walk. */
export interface WalkTrace {
  /** Unbroken stretches, each as `lon, lat, lon, lat, …`. */
  track: Float64Array[]
  losses: Positions
  notes: WalkNote[]
}

export interface WalkReview extends WalkTrace {
  counts: WalkCounts
  ignored: IgnoredCounts
  device: DeviceChoice
  /** False if the capture is still running elsewhere, or was cut off. */
  ended: boolean
}

export interface Storage {
  /** Why the log in the project is incomplete. */
  failure: Notice | null
  /** Where a complete copy is meanwhile. With a failure and no copy, records exist only in memory. */
  sparePath: string | null
  /** The room left on the disk, once that is little. */
  lowMb: number | null
}

export interface Alarm {
  kind:
    | 'disk'
    | 'diskLow'
    | 'radio'
    | 'noPackets'
    | 'gnss'
    | 'noFix'
    | 'mixedSenders'
    | 'whichDevice'
    | 'deviceSilent'
    | 'paused'
    | 'link'
  /** A loud alarm means that the walk is being wasted. */
  loud: boolean
  title: Notice
  advice: Notice
}

export const RECENT_BEACONS = 60

/** Its size does not depend on the length of the survey. */
export interface CaptureState {
  surveyId: string
  name: string
  simulated: boolean
  source: CaptureSource
  paused: boolean
  elapsedS: number
  /** Or the connection to the network server. */
  radio: DeviceStatus
  gnss: DeviceStatus | null
  latest: { rssi: number; snr: number | null; ageS: number } | null
  /** The RSSI of the latest beacons, oldest first. Null is one that was lost or is overdue. */
  recent: (number | null)[]
  /** How many of `recent` are overdue. Only the next packet can prove them lost, so `counts` lacks them. */
  overdue: number
  /** The share of `recent` that arrived. Null for packets that have no numbers. */
  delivery: number | null
  counts: WalkCounts
  ignored: IgnoredCounts
  /** How many the packets have named, and those of them heard last. */
  stations: { count: number; shown: HeardStation[] }
  device: DeviceChoice
  place: { position: LatLon; hdop: number | null } | null
  /** The latest mark on the map. Until it is `done`, it is the `place`. */
  mark: { number: number; position: LatLon; packets: number; done: boolean } | null
  satellites: number | null
  storage: Storage
  alarms: Alarm[]
}

/** The cell that the receiver is in. */
export interface CellProgress {
  /** Tells one cell from the next. */
  key: number
  outline: [lon: number, lat: number][]
  packets: number
}

/** What a walk has gained since its trace, and where it has got to. */
export interface WalkTrail extends WalkTrace {
  packets: Pick<Packets, 'lat' | 'lon' | 'rssi'>
  position: LatLon | null
  cell: CellProgress | null
}

export interface CaptureTopics {
  /** Null while no capture runs. */
  capture: (CaptureState & { cell: CellProgress | null }) | null
  /** The whole walk, as of the last time that the analysis was given it. */
  captureTrace: WalkTrace | null
  captureTrail: WalkTrail | null
  /** Where the password for the chosen server is. The password itself never reaches a window. */
  mqttPassword: 'none' | 'untilQuit' | 'stored'
}

/** Whether the packets alone say where the walker is. */
export function isPlacedByPackets({ source, gnss }: Pick<CaptureState, 'source' | 'gnss'>): boolean {
  return !gnss && (source === 'lorawan' || source === 'meshStation')
}

export type LiveCapture = NonNullable<CaptureTopics['capture']>

/** What is filling towards the packet target: the marked spot while there is one, or else the cell. */
export function fillingOf({ mark, cell }: LiveCapture) {
  if (mark && (!mark.done || !cell))
    return { key: `mark ${mark.number}`, packets: mark.packets, isSpot: true }
  return cell && { key: cell.key, packets: cell.packets, isSpot: false }
}
