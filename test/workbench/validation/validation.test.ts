import { expect, test } from 'vitest'
import { describeTrust } from '../../../common/results/Finding'
import { describeValidation } from '../../../common/results/Validation'
import { simulatedWalk, STATION, walkCsv } from '../../analysis/estimators/auto/simulatedWalk'
import { addSurveys, startWorkbench } from '../../support/workbench'

async function openWalk() {
  const bench = startWorkbench()
  const bytes = new TextEncoder().encode(walkCsv(simulatedWalk({ beacons: 400 }).source))
  await addSurveys(bench.call, [{ name: 'walk.csv', bytes }])
  await bench.call('project.setModel', { method: 'thesis' })
  await bench.call('project.setStation', STATION)
  return bench
}

test('a validation goes out of date with the settings but not with the method, and goes with its project', async () => {
  const { call, topic, context } = await openWalk()
  await call('validation.set', { blockM: 40 })
  await call('validation.run')
  expect(topic('validation')).toMatchObject({ value: { blockM: 40 }, stale: false, running: false })
  // What is exported is what the screen shows.
  const { text } = await call('exporting.contents', { part: 'validation' })
  expect(text).toEqual(describeValidation(topic('validation').value))
  const trust = describeTrust({ method: 'thesis', holdOut: null }, topic('validation').value)
  expect(trust).toMatchObject({ key: 'check.trust', params: { distance: '20 m' } })

  await call('project.setModel', { method: 'auto' })
  await context.studies.current()
  expect(topic('validation').stale).toBe(false)
  await call('project.setModel', { minPackets: 2 })
  await expect.poll(() => topic('validation').stale).toBe(true)

  await call('project.close')
  await expect.poll(() => topic('validation')).toEqual({ value: null, stale: false, running: false })
})

test('a cancelled validation leaves nothing running and no outcome', async () => {
  const { call, topic, workbench, context } = await openWalk()
  workbench.subscribe(() => {
    const job = topic('jobs').find(({ title }) => title.key === 'validation.running')
    if (job) context.jobs.cancel(job.id)
  })
  await expect(call('validation.run')).rejects.toMatchObject({
    notice: { key: 'error.cancelled' },
  })
  expect(topic('validation')).toEqual({ value: null, stale: false, running: false })
})
