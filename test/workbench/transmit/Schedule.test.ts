import { beforeEach, expect, test } from 'vitest'
import { Random } from '../../../common/maths/random'
import { Schedule } from '../../../main/workbench/field/transmit/TransmitSession'
import { pass, settled, virtualTime } from '../../support/devices'

/** When each tick came, given how long the work after it takes. */
async function ticksAfter(workMs) {
  const schedule = new Schedule(100)
  const start = performance.now()
  const ticks = []
  for (const ms of workMs) {
    await schedule.next(new AbortController().signal)
    ticks.push(performance.now() - start)
    await new Promise((resolve) => setTimeout(resolve, ms))
  }
  return ticks
}

beforeEach(virtualTime)

test('ticks stay on whole intervals however long each send takes', async () => {
  const random = new Random(1)
  const workMs = Array.from({ length: 100 }, () => random.below(95))
  expect(await settled(ticksAfter(workMs))).toEqual(workMs.map((_, tick) => 100 * tick))
})

test('a slight delay is made up, and after a stall the missed ticks are dropped rather than bunched', async () => {
  expect(await settled(ticksAfter([110, 10, 560, 10, 10]))).toEqual([0, 110, 200, 800, 900])
})

test('stopping does not wait for the next tick', async () => {
  const [schedule, stop] = [new Schedule(3_600_000), new AbortController()]
  await schedule.next(stop.signal)
  const waiting = schedule.next(stop.signal)
  stop.abort()
  expect(await waiting).toBe(false)
})

test('ticks that are given up are counted', async () => {
  const [schedule, { signal }] = [new Schedule(100), new AbortController()]
  await schedule.next(signal)
  await pass(560)
  await settled(schedule.next(signal))
  expect(schedule.dropped).toBe(5)
})
