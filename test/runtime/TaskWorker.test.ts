import { expect, onTestFinished, test } from 'vitest'
import { TaskWorker } from '../../main/runtime/TaskWorker'
import { ORIGIN } from '../support/buildings'

const here = { lat: Float64Array.of(ORIGIN.lat), lon: Float64Array.of(ORIGIN.lon) }
const source = {
  name: 'delivery',
  inputs: { packets: here, own: { untallied: [], losses: here }, origin: ORIGIN, sizeM: 10 },
}

function startWorker() {
  const worker = new TaskWorker('results')
  onTestFinished(() => worker.close())
  return worker
}

test('a thread that dies fails its own task with a remedy, and the next task runs on a new one', async () => {
  const worker = startWorker()
  const [doomed, next] = [worker.run('compute', source), worker.run('compute', source)]
  await Promise.resolve()
  void worker.thread.terminate()
  await expect(doomed).rejects.toThrow(/stopped unexpectedly.*Try again/)
  expect([...(await next).lost]).toEqual([1])
})

test('a cancelled task rejects, and one that throws does not stop those behind it', async () => {
  const worker = startWorker()
  const abort = new AbortController()
  const runs = [
    worker.run('compute', source, { signal: abort.signal }),
    worker.run('compute', { name: 'buildings', inputs: { training: { footprints: [] } } }),
    worker.run('compute', source),
  ]
  abort.abort()
  const [cancelled, refused, done] = await Promise.allSettled(runs)
  expect([cancelled.reason.notice.key, refused.reason.notice.key, done.status]).toEqual([
    'error.cancelled',
    'buildings.needed',
    'fulfilled',
  ])
})
