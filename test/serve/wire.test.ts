import { expect, test } from 'vitest'
import { fromWire, toWire } from '../../common/bridge/wire'
import { WireClient } from '../../common/bridge/WireClient'
import { Outbox, WireSession } from '../../main/runtime/WireSession'

test('typed arrays, views of shared memory, NaN and undefined fields cross the wire', () => {
  const shared = new Float64Array(new SharedArrayBuffer(32))
  shared.set([1, NaN, -Infinity, 4])
  const plain = { odd: 'x', f32: Float32Array.of(0.5, NaN), i32: Int32Array.of(-1), nan: NaN, none: null }
  const argument = { ...plain, view: shared.subarray(1, 3), bytes: Buffer.from('ab'), absent: undefined }
  const arrived = fromWire(toWire({ id: 1, name: 'x', argument })).argument
  expect(arrived).toStrictEqual({
    ...plain,
    view: Float64Array.of(NaN, -Infinity),
    bytes: Uint8Array.of(97, 98),
  })
})

test('a slow client gets every signal and reply in order, but only the newest value of a topic', async () => {
  const sent = []
  const outbox = new Outbox(async (message) => void sent.push(message))
  const [signal, reply] = [
    { signal: 'menu', value: 'export' },
    { id: 1, reply: { ok: true } },
  ]
  for (const message of [{ topic: 'jobs', value: 0 }, { topic: 'jobs', value: 1 }, signal, reply, signal]) {
    outbox.post(message)
  }
  for (let value = 2; value <= 1000; value++) outbox.post({ topic: 'jobs', value })
  await expect
    .poll(() => sent)
    .toEqual([{ topic: 'jobs', value: 0 }, { topic: 'jobs', value: 1000 }, signal, reply, signal])
})

test('a result that cannot be sent fails its own call only', async () => {
  const bridge = {
    subscribe: () => () => {},
    invoke: async (name) => ({ ok: true, result: name === 'bad' ? () => {} : 1 }),
  }
  const client = new WireClient((bytes) => session.receive(bytes))
  const session = new WireSession(bridge, async (bytes) => client.receive(bytes))
  expect(await client.invoke('bad')).toMatchObject({ ok: false, error: { key: 'error.unexpected' } })
  expect(await client.invoke('good')).toEqual({ ok: true, result: 1 })
})
