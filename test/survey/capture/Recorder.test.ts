import { expect, onTestFinished, test, vi } from 'vitest'
import { surveyClock } from '../../../main/survey/capture/Recorder'
import { GNSS_START_MS, scriptedWalk, secondOf } from './scriptedWalk'

function setComputerClock(time) {
  vi.setSystemTime(new Date(time))
  onTestFinished(() => void vi.useRealTimers())
}

test('a packet is stored with the time, position, HDOP and age of the latest fix', () => {
  const { seconds, packets } = scriptedWalk()
  seconds(1)
  expect(packets()).toMatchObject([
    {
      time: '2031-03-04T23:59:51.400Z',
      clock: 'gnss',
      position: { lat: 35.00001, lon: 136 },
      hdop: 0.9,
      fixAgeMs: 400,
    },
  ])
})

test('a packet before the first fix is kept without a position', () => {
  const { seconds, packets, state, read } = scriptedWalk()
  state.hasFix = false
  seconds(2)
  expect(packets()[0]).toMatchObject({
    rssi: -80,
    position: null,
    hdop: null,
    fixAgeMs: null,
    clock: 'computer',
  })
  expect(read()).toMatchObject({ received: 2, unplaced: 2, walk: { packets: [] } })
})

test('a fix goes stale when the receiver falls silent', () => {
  const { seconds, packets, state } = scriptedWalk()
  seconds(1)
  state.hasFix = false
  seconds(4)
  expect(packets().map(({ fixAgeMs }) => fixAgeMs)).toEqual([400, 1400, 2400, null, null])
  expect(packets()[3]).toMatchObject({ position: null, clock: 'gnss' })
})

test('a fix ends at once when the receiver says that it has none', () => {
  const { seconds, packets, state, recorder } = scriptedWalk()
  seconds(1)
  recorder.fix({ timeMs: null, position: null, hdop: null, satellites: 2 })
  state.hasFix = false
  seconds(1)
  expect(packets()[1].position).toBeNull()
})

test('times run evenly through midnight while the computer’s clock is wrong and jumps', () => {
  setComputerClock('1970-01-01T00:00:10Z')
  const { seconds, read } = scriptedWalk()
  seconds(8)
  setComputerClock('2050-06-01T12:00:00Z')
  seconds(8)
  const times = read().walk.packets.map(({ timeMs }) => timeMs)
  expect(times).toEqual(Array.from({ length: 16 }, (_, index) => GNSS_START_MS + 1400 + 1000 * index))
})

test('what was recorded before GNSS gave the time is given the true time afterwards', () => {
  setComputerClock('1999-01-01T00:00:00Z')
  const { seconds, state, recorder, read } = scriptedWalk()
  state.hasFix = false
  recorder.mark({ lat: 35, lon: 136 })
  seconds(1)
  recorder.note('indoors')
  state.hasFix = true
  seconds(1)
  const { packets, notes } = read().walk
  expect([packets[0].timeMs, notes[0].timeMs]).toEqual([GNSS_START_MS + 1400, GNSS_START_MS + 1400])
})

test('a mark on the map overrides GNSS until it is taken away', () => {
  const { seconds, packets, recorder } = scriptedWalk()
  recorder.mark({ lat: 1, lon: 2 })
  seconds(5)
  recorder.mark(null)
  seconds(1)
  expect(packets()[4]).toMatchObject({
    position: { lat: 1, lon: 2 },
    marked: true,
    hdop: null,
    fixAgeMs: null,
  })
  expect(secondOf(packets()[5].position.lat)).toBe(6)
})

test('after a sleep, neither the old mark nor what the ports held back gives a position', () => {
  const { seconds, packets, recorder, state } = scriptedWalk()
  recorder.mark({ lat: 1, lon: 2 })
  seconds(1)
  state.ms += 600_000
  seconds(2)
  expect(
    packets()
      .map(({ position }) => position && secondOf(position.lat))
      .slice(1),
  ).toEqual([null, 603])
})

test('the survey’s clock counts a sleep that the monotonic clock missed, and ignores coarse uptime', () => {
  const machine = { steady: 50, uptime: 9000 }
  const clock = surveyClock(
    () => machine.steady,
    () => machine.uptime,
  )
  Object.assign(machine, { steady: 300, uptime: 10_000 })
  expect(clock()).toBe(250)
  Object.assign(machine, { steady: 400, uptime: 70_000 })
  expect(clock()).toBe(60_250)
})
