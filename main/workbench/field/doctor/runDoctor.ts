import { accessSync, constants, existsSync } from 'node:fs'
import { notice } from '../../../../common/messages/Notice'
import { noticeOf, userError } from '../../../../common/messages/UserError'
import {
  describePort,
  isGpsdAddress,
  isSamePort,
  type DoctorFinding,
  type PortInfo,
} from '../../../../common/radio/devices'
import type { RadioProfile } from '../../../../common/radio/RadioProfile'
import { NmeaConnection } from '../../../devices/gnss/NmeaConnection'
import { DRIVER_OF } from '../../../devices/radio/drivers'
import { RadioConnection } from '../../../devices/radio/RadioConnection'
import type { Connection } from '../../../devices/serial/Connection'
import { recordingPorts, replayingPorts, type LinkEvent } from '../../../devices/serial/recording'
import { appFile, appVersion, workerFile } from '../../../runtime/appFiles'
import type { Devices } from '../devices/Devices'
import { checkGnss, checkRadio } from './checkDevices'
import { redactGnssLine, redactLines } from './redactText'
import { TRANSCRIPT_FORMAT, TRANSCRIPT_VERSION, type Transcript } from './transcriptFormat'

const LISTENER = { role: 'receiver', listenOnly: true } as const

interface DoctorRequest {
  radio?: string
  gnss?: string
  profile: RadioProfile
  listenMs: number
  /** Closes the devices at once. */
  cancel?: AbortSignal
}

/** Checks the install, the ports and the devices that are named. The transcript holds no key and no position. */
export async function runDoctor(
  devices: Devices,
  request: DoctorRequest,
): Promise<{ findings: DoctorFinding[]; transcript: Transcript }> {
  const { radio, gnss, profile, listenMs, cancel } = request
  const startedMs = Date.now()
  const radioLinks: LinkEvent[][] = []
  const gnssLines: LinkEvent[] = []

  function cancellable<Kind extends Connection>(connection: Kind): Kind {
    cancel?.addEventListener('abort', () => void connection.close())
    return connection
  }

  async function check(
    part: 'radio' | 'gnss',
    port: string | undefined,
    work: (port: string) => Promise<DoctorFinding[]>,
  ): Promise<DoctorFinding[]> {
    if (port === undefined) return []
    try {
      if (part === 'gnss' && radio !== undefined && isSamePort(port, radio))
        throw userError('doctor.samePort', { port })
      return await work(port)
    } catch (error) {
      return [{ part, verdict: 'failed', message: noticeOf(error) }]
    }
  }

  const ports = await devices.listPorts().catch(() => [])
  const machine = [...(await checkInstall()), ...checkPorts(ports)]
  if (cancel?.aborted) throw userError('error.cancelled')
  const results = await Promise.all([
    check('radio', radio, (port) =>
      checkRadio(
        cancellable(
          devices.radio({ port, profile, ...LISTENER }, (real) => recordingPorts(real, radioLinks)),
        ),
        listenMs,
      ),
    ),
    check('gnss', gnss, (port) => {
      const connection = cancellable(devices.gnss(port))
      connection.lines.add(({ direction, text }) => {
        if (direction === 'in')
          gnssLines.push([Math.max(0, Date.now() - startedMs), 'in', `${redactGnssLine(text)}\r\n`])
      })
      return checkGnss(connection, listenMs, Date.now)
    }),
  ])
  if (cancel?.aborted) throw userError('error.cancelled')
  const findings = [...machine, ...results.flat()]
  const links =
    DRIVER_OF[profile.driver].redact?.(radioLinks, startedMs) ??
    radioLinks.map((events) => redactLines(events, profile))
  const transcript: Transcript = {
    format: TRANSCRIPT_FORMAT,
    version: TRANSCRIPT_VERSION,
    time: new Date(startedMs).toISOString(),
    system: systemFacts(),
    ports: ports.map((port) => describePort({ ...port, serialNumber: undefined })),
    findings: findings.map(({ part, verdict, message }) => ({ part, verdict, key: message.key })),
    listenMs,
    radio: radio === undefined ? null : { profile: { ...profile, meshNode: null }, links },
    gnss: gnss === undefined ? null : { source: isGpsdAddress(gnss) ? 'gpsd' : 'nmea', links: [gnssLines] },
  }
  return { findings, transcript }
}

/** Puts a transcript's devices through the drivers again. gpsd's reports are there to be read, and are not replayed. */
export async function replayTranscript({ radio, gnss, listenMs }: Transcript): Promise<DoctorFinding[]> {
  const port = 'replay'
  const replayed =
    radio && new RadioConnection(replayingPorts(radio.links), { port, profile: radio.profile, ...LISTENER })
  // The recording goes on only as far as the user's answers let it.
  replayed?.statusChanged.add(({ needsAnswer }) => needsAnswer && queueMicrotask(() => replayed.proceed()))
  const results = await Promise.all([
    replayed ? checkRadio(replayed, listenMs) : [],
    gnss?.source === 'nmea'
      ? checkGnss(new NmeaConnection(replayingPorts(gnss.links), port), listenMs, null)
      : [],
  ])
  return results.flat()
}

const OLDEST_NODE = [20, 19] as const

/** Whether the parts that Kagemap needs are there. */
export async function checkInstall(): Promise<DoctorFinding[]> {
  const { node } = process.versions
  const [major = 0, minor = 0] = node.split('.').map(Number)
  const isOld = major < OLDEST_NODE[0] || (major === OLDEST_NODE[0] && minor < OLDEST_NODE[1])
  const needed = [
    workerFile('results'),
    appFile('out', 'renderer', 'index.html'),
    appFile('resources', 'example'),
  ]
  const missing = needed.find((path) => !existsSync(path))
  const problems = [
    isOld && notice('doctor.oldNode', { node, oldest: OLDEST_NODE.join('.') }),
    missing !== undefined && notice('doctor.missingFile', { path: missing }),
    await import('serialport').then(
      () => false as const,
      (error: Error) => notice('doctor.noSerialport', { detail: error.message.split('\n')[0]! }),
    ),
  ].filter((problem) => problem !== false)
  if (problems.length > 0) return problems.map((message) => ({ part: 'install', verdict: 'failed', message }))
  return [{ part: 'install', verdict: 'ok', message: notice('doctor.installed', systemFacts()) }]
}

function systemFacts(): Transcript['system'] {
  return {
    kagemap: appVersion(),
    node: process.versions.node,
    platform: `${process.platform} ${process.arch}`,
  }
}

/** No port is opened, since that alone resets some boards. */
function checkPorts(ports: PortInfo[]): DoctorFinding[] {
  if (ports.length === 0) return [{ part: 'ports', verdict: 'warning', message: notice('port.none') }]
  const list = ports.map((port) => `${port.path} ${describePort(port)}`.trim()).join(', ')
  const denied = ports.filter(
    ({ path, vendorId }) => vendorId && process.platform === 'linux' && !mayUse(path),
  )
  return [
    { part: 'ports', verdict: 'ok', message: notice('doctor.ports', { count: ports.length, list }) },
    ...denied.map(({ path }): DoctorFinding => ({
      part: 'ports',
      verdict: 'warning',
      message: notice('port.denied', { port: path }),
    })),
  ]
}

function mayUse(path: string): boolean {
  try {
    accessSync(path, constants.R_OK | constants.W_OK)
    return true
  } catch {
    return false
  }
}
