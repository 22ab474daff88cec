import fc from 'fast-check'
import { expect, test } from 'vitest'
import { surveyOfWalk } from '../../../main/survey/capture/surveyOfWalk'
import { scriptedWalk } from './scriptedWalk'

/** From a transmitter whose clock is years out. `secondOfSeq` says when each number was used. */
function sendLog(count, { busy = [], secondOfSeq = (seq) => seq } = {}) {
  const sends = Array.from({ length: count }, (_, seq) => ({
    seq,
    time: new Date(1e12 + 1000 * secondOfSeq(seq)).toISOString(),
    outcome: busy.includes(seq) ? 'busy' : 'sent',
  }))
  return [{ header: { run: 'AAAA' }, sends, warnings: [] }]
}

test('every beacon missed between two that arrived is lost, where the receiver then was', () => {
  fc.assert(
    fc.property(fc.array(fc.boolean(), { maxLength: 80 }), (arrivals) => {
      const { seconds, read } = scriptedWalk()
      for (const arrived of [true, ...arrivals, true]) seconds(1, arrived ? 'heard' : 'missed')
      const missed = arrivals.flatMap((arrived, index) => (arrived ? [] : index + 2))
      expect(read()).toMatchObject({ lostAt: missed, delivered: arrivals.length + 2 - missed.length })
    }),
    { seed: 3 },
  )
})

test('a beacon lost without a fix is counted, but has no place', () => {
  const { seconds, read, state } = scriptedWalk()
  seconds(2)
  state.hasFix = false
  seconds(5, 'missed')
  seconds(1)
  expect(read()).toMatchObject({ lost: 5, lostAt: [2, 2] })
})

test('a transmitter’s restart is no loss, and no second transmitter', () => {
  const { seconds, read, state } = scriptedWalk()
  seconds(5)
  seconds(20, 'none')
  Object.assign(state, { run: 'BBBB', seq: 9 })
  seconds(5)
  expect(read()).toMatchObject({ lost: 0, delivered: 10, walk: { mixedSenders: false } })
})

test('a transmitter that rests uses no numbers, so nothing is lost', () => {
  const { seconds, read } = scriptedWalk()
  seconds(5)
  seconds(60, 'none')
  seconds(5)
  expect(read().lost).toBe(0)
})

test('a loss next to a transmitter’s rest is placed only if a send log says when it was', () => {
  const { seconds, read } = scriptedWalk()
  seconds(5)
  seconds(60, 'none')
  seconds(2, 'missed')
  seconds(1)
  expect(read()).toMatchObject({ lost: 2, lostAt: [] })
  expect(read(sendLog(8, { secondOfSeq: (seq) => (seq < 5 ? seq : seq + 60) })).lostAt).toEqual([66, 67])
})

test('during a pause, packets are kept out of the map and nothing is lost', () => {
  const { seconds, read, recorder, state } = scriptedWalk()
  seconds(3)
  recorder.setPaused(true)
  seconds(2)
  seconds(4, 'missed')
  state.ms += 300
  recorder.setPaused(false)
  seconds(1, 'missed')
  seconds(1)
  const { walk, ...counts } = read()
  expect(counts).toMatchObject({ received: 6, paused: 2, notListening: 4, lostAt: [10] })
  expect(walk.packets.map(({ seq }) => seq)).toEqual([0, 1, 2, 10])
})

test('beacons due while the radio was unplugged are not lost, even before that was noticed', () => {
  const { seconds, read, radio } = scriptedWalk()
  seconds(5)
  seconds(2, 'missed')
  radio('lost')
  seconds(10, 'missed')
  radio('ready')
  seconds(3, 'missed')
  seconds(1)
  expect(read()).toMatchObject({ notListening: 12, lostAt: [18, 19, 20] })
})

test('beacons due while the computer slept are not lost', () => {
  const { seconds, read, state } = scriptedWalk()
  seconds(5)
  state.ms += 300_000
  state.seq += 300
  seconds(5)
  expect(read()).toMatchObject({ lost: 0, notListening: 300, received: 10 })
})

test('a beacon that the send log says was never sent is not lost', () => {
  const { seconds, read } = scriptedWalk()
  seconds(3)
  seconds(3, 'missed')
  seconds(1)
  expect(read(sendLog(7, { busy: [4] }))).toMatchObject({ notSent: 1, lostAt: [4, 6] })
})

test('a send log shows losses before the first packet and after the last, within the survey only', () => {
  const { seconds, read, state } = scriptedWalk()
  state.seq = 100
  seconds(2, 'missed')
  seconds(3)
  seconds(3, 'missed')
  seconds(1, 'none')
  expect(read().lost).toBe(0)
  expect(read(sendLog(500))).toMatchObject({ lostAt: [1, 2, 6, 7, 8], notListening: 0 })
})

test('a send log whose clock was set midway still says what was sent', () => {
  const { seconds, read } = scriptedWalk()
  seconds(3)
  seconds(3, 'missed')
  seconds(1)
  const jumping = sendLog(7, { busy: [3], secondOfSeq: (seq) => (seq < 5 ? seq : seq + 3600) })
  expect(read(jumping).lostAt).toEqual([5, 6])
})

test('a repeated beacon is a measurement, but is delivered once', () => {
  const { seconds, read, state } = scriptedWalk()
  seconds(2)
  state.seq--
  seconds(2)
  expect(read()).toMatchObject({ received: 4, delivered: 3, lost: 0 })
})

test('packets without a counter are mapped, and their losses are unknown', () => {
  const { seconds, read, state } = scriptedWalk()
  Object.assign(state, { run: null, seq: null })
  seconds(3)
  seconds(9, 'missed')
  seconds(3)
  const { packets, losses } = surveyOfWalk(read().walk, 'foreign')
  expect([packets.rssi.length, packets.seq, losses]).toEqual([6, undefined, null])
})

test('a foreign counter shows losses, but not where it wraps, jumps or is no counter at all', () => {
  const { seconds, read, state } = scriptedWalk()
  state.run = null
  for (const seq of [250, 0, 4e9]) {
    state.seq = seq
    seconds(3)
  }
  seconds(1, 'missed')
  seconds(1)
  expect(read().lostAt).toEqual([10])

  const millis = scriptedWalk()
  Object.assign(millis.state, { run: null, step: 1000 })
  millis.seconds(9)
  expect(millis.read().lost).toBe(0)
})

test('two transmitters heard side by side are reported', () => {
  const { seconds, read, state } = scriptedWalk()
  for (const run of ['AAAA', 'BBBB', 'AAAA']) {
    state.run = run
    seconds(1)
  }
  expect(surveyOfWalk(read().walk, 'mixed').warnings).toMatchObject([{ key: 'captureLog.mixedSenders' }])
})

test('beacons that a port held back through a sleep do not turn the rest of it into losses', () => {
  for (const logs of [[], sendLog(400)]) {
    const { seconds, read, state, recorder } = scriptedWalk()
    seconds(5)
    state.ms += 300_000
    for (const seq of [5, 6, 7])
      recorder.packet({ rssi: -80, snr: null, payload: '', source: 1, run: 'AAAA', seq })
    state.seq += 300
    seconds(1, 'missed')
    seconds(2)
    seconds(1, 'missed')
    seconds(1)
    expect(read(logs)).toMatchObject({ lost: 1, lostAt: [309], notListening: 298, received: 11 })
  }
})

test('nor do they after a sleep too short for the numbers to show it', () => {
  const { seconds, read, state, recorder } = scriptedWalk()
  seconds(5)
  state.ms += 4000
  recorder.packet({ rssi: -80, snr: null, payload: '', source: 1, run: 'AAAA', seq: 5 })
  state.seq += 4
  seconds(2)
  expect(read()).toMatchObject({ lost: 0, notListening: 3 })
})

test('a digit garbled on the cable is no loss, and hides none that follow', () => {
  fc.assert(
    fc.property(fc.integer({ min: 20, max: 999_999 }), (garbled) => {
      const { seconds, read, state } = scriptedWalk()
      seconds(5)
      state.seq = garbled
      seconds(1)
      state.seq = 6
      seconds(2)
      seconds(1, 'missed')
      seconds(1)
      expect(read()).toMatchObject({ lost: 1, lostAt: [9], notListening: 0, delivered: 9 })
    }),
    { seed: 16, numRuns: 30 },
  )
})

test('a queued beacon is not lost, unless the node was hardly ever seen to send', () => {
  const { seconds, read } = scriptedWalk()
  seconds(3)
  seconds(2, 'missed')
  seconds(1)
  const queuedFrom = (first, last) => {
    const logs = sendLog(6)
    for (const send of logs[0].sends.slice(first, last)) send.outcome = 'queued'
    return read(logs)
  }
  expect(queuedFrom(3, 4)).toMatchObject({ notSent: 1, lostAt: [5] })
  expect(queuedFrom(0, 6)).toMatchObject({ notSent: 0, lostAt: [4, 5] })
})
