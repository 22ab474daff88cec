import { notice } from '../../../../common/messages/Notice'
import { userError, UserError } from '../../../../common/messages/UserError'
import { BEACON_BYTES } from '../../../../common/radio/beacon'
import type { NodeReport, ScheduleCheck } from '../../../../common/radio/RadioModel'
import type { RadioProfile } from '../../../../common/radio/RadioProfile'
import { SIMULATED_FIRMWARE } from '../emulation'
import { soundSignal, type DriverContext, type Radio, type RadioDriver } from '../RadioDriver'
import { checkTiming } from '../schedule'
import { CampusRepeaters } from './CampusRepeaters'
import { Companion, packetAirMs, type NodeSettings } from './Companion'
import { creditReception, Directory } from './Directory'
import { Discovery, requestIntervalS } from './Discovery'
import { bodyOf, COMMAND, CompanionFramer, FROM_NODE, REPLY } from './frames'
import { ID_BYTES, idOf, readReception } from './packets'
import { describeFrame, redactCompanion } from './redactCompanion'

const NAME = 'MeshCore'
const KEEP_ALIVE_MS = 60_000
/** With the checks that a beacon has left the node. */
const TURNAROUND_MS = 400
/** Above this share of the time, beacons crowd out a mesh's other users. */
const HEAVY_DUTY = 0.05
const NO_PATH = 0

/** A node has no region of its own, so the profile's applies. */
function checkBeacons(profile: RadioProfile, node: NodeSettings): ScheduleCheck {
  const airMs = packetAirMs(node, BEACON_BYTES + ID_BYTES)
  const check = checkTiming(
    { ...profile, ...node },
    { airMs: () => airMs, sendMs: () => airMs + TURNAROUND_MS },
    NAME,
  )
  const { duty } = check.air!
  return {
    ...check,
    refusal: check.refusal && notice('meshcore.mayNotSend', { reason: check.refusal }),
    cautions: [
      ...check.cautions,
      ...(duty > HEAVY_DUTY ? [notice('meshcore.heavy', { percent: Math.round(100 * duty) })] : []),
    ],
  }
}

function reportOf(node: NodeSettings): NodeReport {
  const facts: NodeReport['facts'] = [
    [notice('mesh.node'), `${node.name} ${idOf(node.key)}`],
    [notice('meshcore.board'), node.model],
    [notice('mesh.firmware'), node.firmware],
  ]
  return {
    signal: soundSignal(node),
    facts: facts.filter(([, value]) => value),
    simulated: node.firmware === SIMULATED_FIRMWARE,
  }
}

/** The interval of a receiver's requests. Null, after saying why, where it must only listen. */
function planRequests({ profile, warn }: DriverContext, node: NodeSettings): number | null {
  const intervalS = node.isRecent ? requestIntervalS(profile, node) : notice('meshcore.oldFirmware')
  if (typeof intervalS !== 'number') {
    warn(
      notice('meshcore.onlyListening', {
        reason: node.isRecent ? notice('meshcore.mayNotSend', { reason: intervalS }) : intervalS,
      }),
    )
    return null
  }
  if (intervalS > profile.intervalS) warn(notice('meshcore.slowedDown', { intervalS }))
  return intervalS
}

async function keepAlive({ dialogue }: DriverContext, companion: Companion): Promise<void> {
  do await dialogue.pause(KEEP_ALIVE_MS)
  while (await companion.checkAlive())
}

async function start(context: DriverContext): Promise<Radio> {
  const { dialogue, profile, role } = context
  const companion = new Companion(dialogue)
  const node = await companion.readSettings()
  const report = reportOf(node)
  const signal = `${node.frequencyMhz} MHz, SF${node.sf}, ${node.bandwidthKhz} kHz, ${node.powerDbm} dBm`
  if (Object.keys(report.signal).length < 4 || node.codingRate < 5 || node.codingRate > 8)
    throw userError('meshcore.oddSettings', { signal })
  const { air, refusal } = checkBeacons(profile, node)
  if (role === 'transmitter' && refusal) throw new UserError(refusal)

  let intervalS: number | null = null
  const discovery = context.portMemory.of(Discovery)
  if (role === 'receiver') {
    const directory = context.runMemory.of(Directory)
    for (const contact of await companion.readContacts()) directory.learn(contact, false)
    dialogue.intercept = (frame) => {
      const body = bodyOf(frame)
      if (body?.[0] !== REPLY.reception) return false
      const reception = readReception(body)
      const answer = reception && discovery.hear(reception)
      const outcome = reception ? creditReception(reception, directory, context) : 'unreadable'
      if (typeof outcome === 'string') context.onIgnored(outcome)
      else context.onPacket({ ...outcome, ...(answer && { answer }) })
      return true
    }
    intervalS = planRequests(context, node)
  }
  // Either ends with the link.
  const upkeep =
    intervalS === null || context.listenOnly
      ? keepAlive(context, companion)
      : discovery.run(context, companion, node, intervalS)
  upkeep.catch(() => {})

  return {
    detail: `${`${NAME} ${node.firmware}`.trim()}, ${`${node.name} ${idOf(node.key)}`.trim()}, ${signal}`,
    node: report,
    checkSchedule: (planned) => checkBeacons(planned, node),
    async send(payload) {
      if (refusal) throw new UserError(refusal)
      const beacon = [COMMAND.sendRaw, NO_PATH, Buffer.from(payload), node.key.subarray(0, ID_BYTES)]
      return companion.transmit(node, air!.timeMs, ...beacon)
    },
  }
}

/** A MeshCore companion node, over serial or TCP. Its settings are read and never changed. */
export const meshcoreDriver: RadioDriver = {
  model: {
    name: NAME,
    signal: 'own',
    settings: ['region', 'baudRate'],
    // Three requests in a repeater's window, which leaves one for other people.
    intervalS: 45,
    asks: true,
    onMesh: true,
    queues: true,
    tcpPort: 5000,
    hint: notice('meshcore.hint'),
  },
  baudRate: 115_200,
  // oxlint-disable-next-line no-control-regex -- the header of a frame that a node pushes for each packet
  signs: />[\x05-\xB0]\x00\x88/,
  framer: () => new CompanionFramer(FROM_NODE),
  describe: describeFrame,
  redact: redactCompanion,
  start,
  emulate: (air) => new CampusRepeaters(air),
}
