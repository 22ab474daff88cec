import { expect, test } from 'vitest'
import { loadStudy } from '../../../main/workbench/study/loadStudy'
import { stationOverviews } from '../../../main/workbench/study/Study'
import { newProject, recordsOf, startLog, surveyOf } from '../../cli/startLog'
import { heard, nodeOnLoopback, positionFrom } from '../../support/meshtastic'
import { startWorkbench } from '../../support/workbench'

test('a simulated walk with a node maps each fixed node as a station, and counts what was relayed', async () => {
  const { call, topic, context } = startWorkbench()
  await call('radio.setProfile', { driver: 'meshtastic' })
  await call('capture.simulate')
  await expect.poll(() => topic('capture').ignored.relayed).toBeGreaterThan(0)
  await expect
    .poll(() => topic('capture').stations.shown.filter(({ packets }) => packets > 3))
    .toHaveLength(3)
  expect(topic('capture').source).toBe('meshWalk')
  expect(topic('capture').stations.shown.map(({ label }) => label)).toContain('Dormitory')
  await call('capture.stop')

  const { folder } = context.project.current
  expect(surveyOf(folder).warnings.map(({ key }) => key)).not.toContain('captureLog.mixedSenders')
  const study = await loadStudy([folder])
  const { stations } = study
  expect(stationOverviews(study).map(({ label }) => label)).toContain('Dormitory')
  expect(stations.map(({ name }) => name).toSorted()).toEqual(['!51000001', '!51000002', '!51000003'])
  for (const station of stations)
    expect(station).toMatchObject({ estimated: false, radio: { sf: 9, bandwidthKhz: 250 }, losses: {} })
})

test('at the station, log needs no GNSS and places the walker by its own packets', async () => {
  const { node, address } = await nodeOnLoopback()
  const project = newProject()
  const log = startLog([
    '--driver',
    'meshtastic',
    '--mesh',
    'station',
    '--radio',
    address,
    '--station',
    '35,136',
    '--out',
    project,
  ])
  await expect.poll(() => recordsOf(project, 'tuning')).toHaveLength(1)
  const place = (step) => ({ lat: 35 + step / 1000, lon: 136 })
  node.hear(positionFrom(7, place(1), { precisionBits: 13 }))
  node.hear(positionFrom(7, place(1)))
  node.hear(heard(8, { hopLimit: 2 }))
  node.hear(positionFrom(7, place(2)))
  await expect.poll(() => recordsOf(project, 'packet')).toHaveLength(2)
  const { code, stdout, stderr } = await log.end()

  expect([code, stdout]).toEqual([0, 'received 2, without a position 0, lost 0\n'])
  expect(stderr).toMatch(/Relayed by another node: 1\n.*Position blurred: 1/)
  const { packets, ...survey } = surveyOf(project)
  expect([...packets.lat]).toEqual([35.001, 35.002])
  expect(survey).toMatchObject({ station: { lat: 35, lon: 136 }, losses: null, warnings: [] })
  expect((await loadStudy([project])).simulated).toBe(true)
})

test('a node that is being recorded is not connected to again, which would throw the recording off', async () => {
  const { address } = await nodeOnLoopback()
  const { call, topic } = startWorkbench()
  await call('radio.setProfile', { driver: 'meshtastic' })
  await call('capture.start', { radioPort: address, gnssPort: null })
  await expect(call('transmit.start', { port: address.toUpperCase() })).rejects.toThrow('already using')
  await call('capture.stop')
  await call('transmit.start', { port: address })
  expect(topic('transmit').running).toBe(true)
})
