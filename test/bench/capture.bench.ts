// Replays an 8-hour walk as fast as it will go: serial bytes in, a flush for each packet, and all that the
// window is sent. There is no station, so it is estimated. `npm run bench -- capture [FOLDER]` picks the disk.
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs'
import { cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { serialize } from 'node:v8'
import { SIMULATED_PORTS } from '../../common/radio/devices'
import { DEFAULT_PROFILE } from '../../common/radio/RadioProfile'
import { GnssEmulator } from '../../main/devices/emulator/GnssEmulator'
import { EmulatedLink, Simulation } from '../../main/devices/emulator/Simulation'
import { NmeaConnection } from '../../main/devices/gnss/NmeaConnection'
import { RadioConnection } from '../../main/devices/radio/RadioConnection'
import { Walker } from '../../main/devices/simulation/Walker'
import { createWorkbench } from '../../main/workbench/createWorkbench'
import { CaptureFeed } from '../../main/workbench/field/capture/CaptureFeed'
import { CaptureSession } from '../../main/workbench/field/capture/CaptureSession'
import { loadStudy } from '../../main/workbench/study/loadStudy'

const [HOURS, PACKETS_AN_HOUR] = [8, 3600]
/** The second hour is the baseline: the first holds the warm-up, and a survey too small to space its refreshes. */
const ALLOWED_GROWTH = 1.25

const folder = mkdtempSync(join(process.argv[2] ?? tmpdir(), 'kagemap-bench-'))
const workbench = createWorkbench({
  kind: 'browser',
  locale: 'en',
  preferences: { load: () => undefined, save() {} },
  projectsFolder: folder,
  cacheFolder: folder,
  keepAwake() {},
})
let windowBytes = 0
workbench.subscribe((event) => (windowBytes += serialize(event).length))

const simulation = new Simulation({ station: false })
const [gnss, walker] = [new GnssEmulator(), new Walker(1)]
const ports = {
  list: async () => [],
  open: async (port, options) =>
    port === 'gnss'
      ? new EmulatedLink(port, gnss, 9600, false)
      : simulation.open(SIMULATED_PORTS.receiver, options),
}
const devices = {
  radio: (request) => new RadioConnection(ports, request),
  gnss: (port) => new NmeaConnection(ports, port),
}
const delivered = []
simulation.air.transmissions.add(
  ({ payload, rssi }) => rssi !== null && delivered.push(`${Number(payload.slice(5))} ${rssi}`),
)

let nowMs = 0
const session = new CaptureSession(
  devices,
  { radioPort: 'radio', gnssPort: 'gnss', profile: DEFAULT_PROFILE },
  () => nowMs,
)
const recording = await session.start(() => workbench.context.project.create('bench'))
const { log, project } = recording.writer
const feed = new CaptureFeed(workbench.context, recording.writer, () => nowMs)
session.checked.add((state) => feed.show(state))
gnss.boot()
await session.radio.ready

async function quarterSecond(event = () => {}) {
  nowMs += 250
  event()
  await new Promise(setImmediate)
  session.check(recording)
}

async function second() {
  const step = walker.step()
  await quarterSecond(() => gnss.report(Date.UTC(2026, 4, 14, 20) + nowMs - 250, step))
  await quarterSecond(() => {
    simulation.air.place = step.place
    simulation.radios.sendBuiltIn()
  })
  await log.flush()
  await quarterSecond()
  await quarterSecond()
}

/** Of this thread alone, which does the recording. The fit and the surface run on others. NaN except on Linux. */
function ownCpuMs() {
  const path = '/proc/thread-self/schedstat'
  return existsSync(path) ? Number.parseInt(readFileSync(path, 'utf8')) / 1e6 : NaN
}

const hours = []
for (let hour = 1; hour <= HOURS; hour++) {
  const [own, cpu, start, bytes] = [ownCpuMs(), process.cpuUsage(), performance.now(), windowBytes]
  while (delivered.length < hour * PACKETS_AN_HOUR) await second()
  const { user, system } = process.cpuUsage(cpu)
  const each = (total) => Number((total / PACKETS_AN_HOUR).toFixed(2))
  hours.push({
    hour,
    recordingCpuMs: each(ownCpuMs() - own),
    allCpuMs: each((user + system) / 1000),
    elapsedMs: each(performance.now() - start),
    kBToWindow: each((windowBytes - bytes) / 1000),
    rssMb: Math.round(process.memoryUsage.rss() / 1e6),
  })
}
await session.stop()
await workbench.close()
simulation.close()

const readStart = performance.now()
const { packets, losses } = await loadStudy([project.folder])
const readS = (performance.now() - readStart) / 1000
const intact = delivered.filter((packet, row) => packet === `${packets.seq[row]} ${packets.rssi[row]}`).length
console.log(`${cpus()[0].model}, Node ${process.version}. Cost a packet:`)
console.table(hours)
console.log(
  `${intact} of ${delivered.length} packets read back in order, of ${packets.rssi.length} in the log`,
)
console.log(
  `${losses.lat.length} beacons lost on the air; ${(statSync(log.path).size / 1e6).toFixed(1)} MB, read in ${readS.toFixed(2)} s`,
)
rmSync(folder, { recursive: true })

const grew = ['recordingCpuMs', 'kBToWindow'].filter(
  (cost) => hours.at(-1)[cost] > ALLOWED_GROWTH * hours[1][cost],
)
if (grew.length > 0) console.log(`Grew: ${grew.join(', ')}`)
if (grew.length > 0 || intact !== delivered.length || intact !== packets.rssi.length) process.exitCode = 1
