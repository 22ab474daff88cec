import { onTestFinished, vi } from 'vitest'
import { DEFAULT_PROFILE } from '../../common/radio/RadioProfile'
import { EmulatedLink } from '../../main/devices/emulator/Simulation'
import { nmeaChecksum } from '../../main/devices/gnss/parseSentence'
import { RadioConnection } from '../../main/devices/radio/RadioConnection'
import { Listeners } from '../../main/runtime/Listeners'

/** Stops the clock, so that a protocol's waits cost nothing and a loaded machine changes nothing. */
export function virtualTime() {
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
}

export const pass = (ms) => vi.advanceTimersByTimeAsync(ms)

/** Runs virtual time until something holds. */
export async function until(holds) {
  while (!holds()) await pass(10)
}

/** Runs virtual time until a promise settles. */
export async function settled(promise) {
  let done = false
  promise.then(
    () => (done = true),
    () => (done = true),
  )
  await until(() => done)
  return promise
}

/** A device that gives `answer(line)` to each line, a byte at a time. It shares no code with the emulators. */
export function scriptedDevice(answer, baudRate = 115_200) {
  let pending = ''
  const device = {
    baudRate,
    output: new Listeners<string>(),
    heard: [],
    say: (text) => text.split('').forEach((byte) => device.output.emit(byte)),
    input(bytes) {
      const lines = (pending + bytes).split('\r\n')
      pending = lines.pop()
      for (const line of lines) {
        device.heard.push(line)
        device.say(answer(line) ?? '')
      }
    },
    halt() {},
    boot() {},
  }
  return device
}

/** A system with one device, on any port name. */
export function portsWith(device, { resetLine = false } = {}) {
  const links = []
  const open = async (path, { baudRate }) =>
    links[links.push(new EmulatedLink(path, device, baudRate, resetLine)) - 1]
  return { links, open, list: async () => [] }
}

/** Everything that a connection reports. It is closed after the test. */
export function watch(connection) {
  const seen = { statuses: [], lines: [], packets: [], ignored: [], fixes: [], requests: [], stations: [] }
  connection.statusChanged.add((status) => seen.statuses.push(status))
  connection.lines.add((line) => seen.lines.push(line))
  connection.packets?.add((packet) => seen.packets.push(packet))
  connection.ignored?.add((reason) => seen.ignored.push(reason))
  connection.requests?.add((request) => seen.requests.push(request))
  connection.stations?.add((station) => seen.stations.push(station))
  connection.fixes?.add((fix) => seen.fixes.push(fix))
  onTestFinished(() => (vi.isFakeTimers() ? settled(connection.close()) : connection.close()))
  return seen
}

export async function openRadio(
  ports,
  { port = 'COM3', role = 'receiver', memory, listenOnly, ...profile } = {},
) {
  const radio = new RadioConnection(
    ports,
    { port, role, listenOnly, profile: { ...DEFAULT_PROFILE, ...profile } },
    memory,
  )
  const seen = watch(radio)
  await radio.open()
  return { radio, ...seen }
}

/** A whole NMEA sentence from the text between `$` and `*`. */
export const nmea = (body) => `$${body}*${nmeaChecksum(body)}\r\n`
