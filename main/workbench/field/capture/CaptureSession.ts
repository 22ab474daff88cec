import { setTimeout as sleep } from 'node:timers/promises'
import type { CaptureState } from '../../../../common/bridge/capture'
import type { Notice } from '../../../../common/messages/Notice'
import { isCancelled, noticeOf, userError } from '../../../../common/messages/UserError'
import { isSamePort } from '../../../../common/radio/devices'
import { SIMULATED_MQTT } from '../../../../common/stored/mqtt'
import type { GnssConnection } from '../../../devices/gnss/Fix'
import { MqttConnection } from '../../../devices/mqtt/MqttConnection'
import { SimulatedNetwork } from '../../../devices/mqtt/SimulatedNetwork'
import type { RadioConnection } from '../../../devices/radio/RadioConnection'
import { Listeners } from '../../../runtime/Listeners'
import type { CaptureRecord } from '../../../survey/capture/captureFormat'
import { Recorder, surveyClock } from '../../../survey/capture/Recorder'
import type { Project } from '../../../survey/project/Project'
import { keepSimulatedApart } from '../../project/projectForSurvey'
import type { Devices } from '../devices/Devices'
import {
  openSurvey,
  sourceOfRequest,
  usesSimulatedPort,
  type CaptureRequest,
  type NetworkSource,
  type RadioSource,
} from './openSurvey'
import { readMessage } from './readMessage'
import { Recording } from './Recording'

const CHECK_MS = 250
/** A wedged serial driver must not keep the log from being closed. */
const CLOSE_LIMIT_MS = 5000

/** A radio or a network server, and a GNSS receiver, recording into a project, from start to stop. */
export class CaptureSession {
  /** Fires several times a second, however fast packets come. */
  readonly checked = new Listeners<CaptureState>()
  readonly warnings = new Listeners<Notice>()
  readonly radio: RadioConnection | MqttConnection
  readonly gnss: GnssConnection | null
  /** After `start`: settles when the log is closed, and rejects if the radio could not be set up. */
  finished: Promise<void> = Promise.resolve()
  private readonly recorder: Recorder
  private recording: Recording | undefined
  /** What the devices say between their ports opening and the log opening. */
  private readonly early: CaptureRecord[] = []
  private radioWorked = false
  private hadFix = false
  /** What the project has been told: whether the survey is simulated. */
  private label: boolean | undefined
  private labelling: Promise<void> = Promise.resolve()
  private askToStop = () => {}
  private readonly stopAsked = new Promise<void>((resolve) => (this.askToStop = resolve))

  /** Throws if the module cannot take the profile, or both devices are given one port. */
  constructor(
    devices: Pick<Devices, 'radio' | 'gnss'>,
    private readonly request: CaptureRequest,
    clock = surveyClock(),
  ) {
    // A receiver beside the station's node would put the walker there.
    const gnssPort = sourceOfRequest(request) === 'meshStation' ? null : request.gnssPort
    if ('radioPort' in request && gnssPort !== null && isSamePort(request.radioPort, gnssPort))
      throw userError('capture.samePort')
    const recorder = new Recorder(clock, (record) => {
      if (this.recording) this.recording.keep(record)
      else this.early.push(record)
    })
    this.recorder = recorder
    this.radio =
      'mqtt' in request ? recordNetwork(request, recorder) : recordRadio(devices, request, recorder)
    this.radio.statusChanged.add((status) => recorder.status('radio', status))
    this.gnss = gnssPort === null ? null : devices.gnss(gnssPort, request.gnssBaudRate)
    this.gnss?.lines.add((line) => recorder.line('gnss', line))
    this.gnss?.statusChanged.add((status) => recorder.status('gnss', status))
    this.gnss?.fixes.add((fix) => {
      recorder.fix(fix)
      this.hadFix = true
    })
  }

  /**
   * Resolves once the ports are open and the log is begun. `keepIn` is asked for the project only after the
   * ports have opened, so that a mistyped port leaves nothing behind.
   */
  async start(keepIn: () => Promise<Project>): Promise<Recording> {
    try {
      await this.radio.open()
      const hearsSimulator = this.gnss && listenForSimulator(this.gnss)
      await this.gnss?.open()
      const project = await keepIn()
      const resumed = project.manifest.surveys.find(({ id }) => id === this.request.resume)
      if (resumed && !usesSimulatedPort(this.request) && (await hearsSimulator?.()) === !resumed.simulated)
        throw userError('captureLog.otherSettings', { name: resumed.name })
      const rssiKind = 'rssiKind' in this.radio ? this.radio.rssiKind : null
      this.recording = new Recording(await openSurvey(project, this.request, rssiKind), this.recorder)
    } catch (error) {
      await this.closeDevices()
      throw error
    }
    for (const record of this.early.splice(0)) this.recording.keep(record)
    this.finished = this.run(this.recording)
    this.finished.catch(() => {})
    return this.recording
  }

  async stop(): Promise<void> {
    this.askToStop()
    await this.finished.catch(() => {})
  }

  check(recording: Recording): CaptureState {
    const state = recording.check({ radio: this.radio.status, gnss: this.gnss?.status ?? null })
    this.relabel(recording)
    this.checked.emit(state)
    return state
  }

  private async run(recording: Recording): Promise<void> {
    const { writer } = recording
    const timer = setInterval(() => this.checkSafely(recording), CHECK_MS)
    try {
      await Promise.race([this.radio.ready.then(() => (this.radioWorked = true)), this.stopAsked])
      await this.stopAsked
    } catch (error) {
      if (!isCancelled(error)) throw error
    } finally {
      clearInterval(timer)
      await this.closeDevices()
      this.recorder.end()
      await writer.close()
      const { counts, notes } = writer.walk
      const empty = !this.radioWorked && counts.received === 0 && notes.length === 0
      if (empty && this.request.resume === undefined) await writer.discard().catch(() => {})
      else this.relabel(recording)
      await this.labelling
    }
  }

  /** A fault in showing the capture must not end it. */
  private checkSafely(recording: Recording): void {
    try {
      this.check(recording)
    } catch (error) {
      this.warnings.emit(noticeOf(error))
    }
  }

  /** A simulator behind a real port gives itself away only with its first fix. */
  private relabel({ simulated, writer }: Recording): void {
    const known = simulated || this.hadFix || writer.walk.packets.length > 0
    if (!known || simulated === this.label) return
    this.label = simulated
    this.labelling = keepSimulatedApart(writer.project, writer.entry.id, simulated)
      .catch(noticeOf)
      .then((warning) => {
        if (warning) this.warnings.emit(warning)
      })
  }

  private async closeDevices(): Promise<void> {
    const closed = Promise.all([this.radio.close(), this.gnss?.close()])
    await Promise.race([closed, sleep(CLOSE_LIMIT_MS, undefined, { ref: false })])
  }
}

function recordRadio(
  devices: Pick<Devices, 'radio'>,
  { radioPort, profile }: RadioSource,
  recorder: Recorder,
): RadioConnection {
  const radio = devices.radio({ port: radioPort, profile, role: 'receiver' })
  radio.lines.add((line) => recorder.line('radio', line))
  radio.packets.add((packet) => recorder.packet(packet))
  radio.ignored.add((reason) => recorder.ignored(reason))
  radio.stations.add((station) => recorder.station(station))
  radio.requests.add((request) => recorder.request(request))
  radio.statusChanged.add(({ state }) => {
    const { node } = radio
    // At the station there is no GNSS receiver to give a simulator away.
    if (state === 'ready' && node)
      recorder.tuning(radio.profile, profile.mesh === 'station' && node.simulated)
  })
  return radio
}

/** Messages are not kept as they came: a server's may hold session keys. */
function recordNetwork({ mqtt, speed, device }: NetworkSource, recorder: Recorder): MqttConnection {
  const network = mqtt === SIMULATED_MQTT ? new SimulatedNetwork().connection(speed) : MqttConnection.to(mqtt)
  if (device !== undefined) recorder.follow(device)
  network.messages.add((message) => {
    const uplink = readMessage(message)
    if (typeof uplink === 'string') recorder.ignored(uplink)
    else recorder.uplink(uplink)
  })
  return network
}

/** The port may have opened halfway through the first. */
const EPOCHS = 2
/** A silent receiver must not hold up the survey. */
const PATIENCE_MS = 3000

/**
 * A simulator behind a real port gives itself away only with its fixes. Call this before the port opens.
 * The function that it gives waits for them, and answers null if they do not come.
 */
function listenForSimulator(gnss: GnssConnection): () => Promise<boolean | null> {
  const verdict = new Promise<boolean>((resolve) => {
    let epochs = 0
    const stopListening = gnss.fixes.add(({ simulated = false }) => {
      if (!simulated && ++epochs < EPOCHS) return
      stopListening()
      resolve(simulated)
    })
  })
  return () => Promise.race([verdict, sleep(PATIENCE_MS, null, { ref: false })])
}
