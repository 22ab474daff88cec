import { expect, test } from 'vitest'
import { loadStudy } from '../../../main/workbench/study/loadStudy'
import { recordsOf } from '../../cli/startLog'
import { startWorkbench } from '../../support/workbench'

test('a simulated MeshCore walk asks, and maps each repeater where its advert puts it', async () => {
  const { call, topic, context } = startWorkbench()
  await call('radio.setProfile', { driver: 'meshcore' })
  await call('capture.simulate')
  await expect
    .poll(() => topic('capture').stations.shown.filter(({ label, packets }) => label && packets > 3))
    .toHaveLength(3)
  expect(topic('capture')).toMatchObject({ source: 'meshWalk', radio: { problem: null } })
  const { folder } = context.project.current
  await expect.poll(() => recordsOf(folder, 'packet').some(({ answer }) => answer)).toBe(true)
  await call('capture.stop')

  const { stations } = await loadStudy([folder])
  expect(stations).toMatchObject(
    Array.from({ length: 3 }, () => ({ estimated: false, radio: { sf: 9 }, losses: null })),
  )
})
