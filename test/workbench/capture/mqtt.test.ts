import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { expect, onTestFinished, test, vi } from 'vitest'
import { parseTypedAddress } from '../../../common/stored/mqtt'
import { appFile } from '../../../main/runtime/appFiles'
import { loadStudy } from '../../../main/workbench/study/loadStudy'
import { everythingIn, recordsOf, surveyOf } from '../../cli/startLog'
import { KEY, startMosquitto, USER } from '../../support/mosquitto'
import { thingsStackUplink } from '../../support/uplinks'
import { startWorkbench } from '../../support/workbench'

test('a test of the connection explains each way to fail, and then what it hears', async () => {
  const broker = await startMosquitto()
  const { call, workbench, machine, topic } = startWorkbench()
  const events = []
  workbench.subscribe((event) => events.push(event))
  async function tryAt(url, password = KEY) {
    await call('mqtt.setSettings', { url, user: USER })
    await call('mqtt.setPassword', { password })
    return call('mqtt.test')
      .then(
        ({ text }) => text,
        (error) => error.notice,
      )
      .then((text) => events.push(text) && text.key)
  }
  await broker.publish([thingsStackUplink(1)], { retain: true })

  expect(await tryAt(broker.url, null)).toBe('mqtt.needsLogin')
  expect(await tryAt(broker.url, `${KEY}x`)).toBe('mqtt.loginRefused')
  expect(await tryAt(broker.tlsUrl)).toBe('mqtt.untrusted')
  expect(await tryAt(broker.tlsUrl.replace('mqtts', 'mqtt'))).toBe('mqtt.hungUp')
  expect(await tryAt(broker.url.replace('mqtt', 'mqtts'))).toBe('mqtt.noTls')
  await expect(call('mqtt.setAuthority', { name: 'ca.key', bytes: broker.read('ca.key') })).rejects.toThrow(
    'holds no certificate',
  )
  await call('mqtt.setAuthority', {
    name: 'both.pem',
    bytes: Buffer.concat([broker.read('ca.key'), broker.read('ca.pem')]),
  })
  expect(await tryAt(broker.tlsUrl.replace('127.0.0.1', 'localhost'))).toBe('mqtt.otherName')
  expect(await tryAt(broker.tlsUrl)).toBe('mqtt.test.placed')
  await broker.kill()
  expect(await tryAt(broker.url)).toBe('mqtt.unreachable')

  expect(topic('mqttPassword')).toBe('untilQuit')
  expect(JSON.stringify([events, machine.preferences])).not.toMatch(/Q7ZK4W|PRIVATE KEY/)
})

test('a server that takes the login but not the topic is told apart', async () => {
  const [CONNECT, ACCEPTED, SUBACK, FAILURE] = [0x10, [0x20, 2, 0, 0], 0x90, 0x80]
  const server = createServer((socket) => {
    socket
      .on('error', () => {})
      .on('data', (bytes) =>
        socket.write(Buffer.from(bytes[0] === CONNECT ? ACCEPTED : [SUBACK, 3, bytes[2], bytes[3], FAILURE])),
      )
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close())
  const { call } = startWorkbench()
  await call('mqtt.setSettings', { url: `mqtt://127.0.0.1:${server.address().port}`, user: USER })
  await expect(call('mqtt.test')).rejects.toThrow('but not the topic v3/survey@ttn/devices/+/up')
})

test('a key that may log in but not read traffic fails the test, and one that is not proven says so', async () => {
  const broker = await startMosquitto()
  async function tryWith(status, body) {
    const fetch = vi.fn(async () => new Response(body, { status }))
    const { call } = startWorkbench({ fetch })
    await call('mqtt.setSettings', { url: broker.url.replace('//', `//${USER}:${KEY}@`) })
    const { key } = await call('mqtt.test').then(
      ({ text }) => text,
      (error) => error.notice,
    )
    expect(fetch.mock.calls).toMatchObject([
      [
        'https://127.0.0.1/api/v3/as/applications/survey/devices/kagemap/down',
        { headers: { Authorization: `Bearer ${KEY}` }, redirect: 'error' },
      ],
    ])
    return key
  }
  const outcomes = await Promise.all([
    tryWith(403, '{"code":7,"message":"error:pkg/auth/rights:insufficient_application_rights"}'),
    tryWith(403, '<h1>Blocked by the campus proxy</h1>'),
    tryWith(404, '{"code":5}'),
  ])
  expect(outcomes).toEqual(['mqtt.noTrafficRight', 'mqtt.test.unproven', 'mqtt.test.unproven'])
})

test.each([
  ['thingsStack', 'au1.cloud.thethings.network', 'mqtts://au1.cloud.thethings.network:8883'],
  ['thingsStack', 'au1.cloud.thethings.network:1883', 'mqtt://au1.cloud.thethings.network:1883'],
  ['chirpStack', ' 192.168.1.10 ', 'mqtt://192.168.1.10:1883'],
  ['chirpStack', 'broker:8883', 'mqtts://broker:8883'],
])('for %s, the address %j is completed', (preset, typed, url) => {
  expect(parseTypedAddress(typed, preset).url).toBe(url)
})

test('a key is taken out of the address, refused elsewhere, and kept for its own server only', async () => {
  const { call, topic, machine } = startWorkbench()
  await call('mqtt.setSettings', { url: `mqtts://${USER}:${KEY}@127.0.0.1` })
  expect(topic('preferences').mqtt).toMatchObject({ url: 'mqtts://127.0.0.1:8883', user: USER })
  expect(topic('mqttPassword')).toBe('untilQuit')
  for (const misplaced of [
    { user: KEY },
    { topic: KEY },
    { url: KEY },
    { url: `mqtts://${KEY}@127.0.0.1` },
  ]) {
    expect(await call('mqtt.setSettings', misplaced).catch(String)).toMatch(/^UserError(?!.*Q7ZK4W)/)
  }
  await call('mqtt.setSettings', { url: 'mqtt://127.0.0.1' })
  expect(topic('mqttPassword')).toBe('none')
  expect(JSON.stringify(machine.preferences)).not.toContain('Q7ZK4W')
})

test('with several devices the window asks which, and a wrong answer is noticed and can be changed, even afterwards', async () => {
  const broker = await startMosquitto()
  const { call, topic, context } = startWorkbench()
  await call('mqtt.setSettings', { url: broker.url.replace('//', `//${USER}:${KEY}@`) })
  await call('capture.startMqtt', { gnssPort: null })
  const { folder } = context.project.current
  const mine = (counter) => thingsStackUplink(counter, { device: 'mine', heard: { hill: -90 } })
  await broker.publish([thingsStackUplink(0), mine(5), mine(6)])
  await expect
    .poll(() => topic('capture').device.heard)
    .toEqual([
      { name: 'mine', uplinks: 2 },
      { name: 'tracker', uplinks: 1 },
    ])
  expect(topic('capture').alarms).toMatchObject([{ kind: 'whichDevice' }])

  await call('capture.follow', { device: 'tracker' })
  await broker.publish([mine(7), mine(8), mine(9)])
  await expect
    .poll(() => topic('capture').alarms)
    .toMatchObject([{ kind: 'deviceSilent', loud: true, advice: { params: { devices: 'mine' } } }])

  await call('capture.follow', { device: 'mine' })
  expect(topic('capture')).toMatchObject({
    alarms: [],
    counts: { received: 5 },
    stations: { shown: [{ name: 'hill', packets: 5 }] },
  })
  await broker.publish([thingsStackUplink(1), mine(10)])
  await expect.poll(() => topic('capture').counts.received).toBe(6)
  expect(topic('capture')).toMatchObject({
    ignored: { otherDevice: 2 },
    place: { position: { lat: 35.001 } },
    cell: { packets: 1 },
  })
  await call('capture.stop')
  expect(recordsOf(folder, 'packet')).toHaveLength(8)
  expect(surveyOf(folder)).toMatchObject({ gateway: 'hill', station: { lat: 35.004 }, warnings: [] })
  expect(everythingIn(folder)).not.toContain('Q7ZK4W')

  await broker.kill()
  const [{ id }] = context.project.current.manifest.surveys
  await call('capture.follow', { id, device: 'tracker' })
  expect(await call('capture.review', { id })).toMatchObject({
    device: { followed: 'tracker' },
    counts: { received: 2 },
    ended: true,
  })
  expect([...new Set((await context.studies.survey(id)).packets.seq)]).toEqual([0, 1])
})

test('uplinks with no position raise an alarm, also after a mark, and a gateway that heard only those does not upset the study', async () => {
  const broker = await startMosquitto()
  const { call, topic, context } = startWorkbench()
  await call('mqtt.setSettings', { url: broker.url.replace('//', `//${USER}:${KEY}@`) })
  await call('capture.startMqtt', { gnssPort: null })
  await broker.publish([thingsStackUplink(0, { decoded: undefined, heard: { roof: -70, barn: -100 } })])
  await expect
    .poll(() => topic('capture').alarms)
    .toMatchObject([{ kind: 'noFix', loud: true, advice: { key: 'mqtt.advice.noPosition' } }])
  await call('capture.mark', { lat: 35, lon: 136 })
  expect(topic('capture').alarms).toEqual([])
  await call('capture.mark', null)
  expect(topic('capture').alarms).toMatchObject([{ kind: 'noFix', loud: true }])
  await broker.publish([thingsStackUplink(1)])
  await expect.poll(() => topic('capture').alarms).toEqual([])
  await call('capture.stop')
  const { stations } = await loadStudy([context.project.current.folder])
  expect(
    stations
      .filter(({ packets }) => packets.lat.length > 0)
      .map(({ name }) => name)
      .toSorted(),
  ).toEqual(['hill', 'roof'])
})

test('the simulated network gives a simulated survey of three gateways', async () => {
  const { call, topic, context } = startWorkbench()
  await call('capture.setPreferences', { source: 'mqtt' })
  await call('capture.simulate')
  await expect.poll(() => topic('capture').stations.count).toBe(3)
  expect(topic('capture')).toMatchObject({ simulated: true, source: 'lorawan', alarms: [] })
  await call('capture.stop')
  const { folder, manifest } = context.project.current
  expect(manifest.surveys).toMatchObject([{ simulated: true }])
  expect(surveyOf(folder).stations.filter(({ position }) => position)).toHaveLength(3)
})

test.for(['cached', 'backlog', 'led-flag'])(
  'tracker-%s gives the same packets live as from its file',
  async (name) => {
    const path = appFile('test', 'samples', 'misreads', `tracker-${name}.jsonl`)
    const uplinks = readFileSync(path, 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line))
    const broker = await startMosquitto()
    const { call, topic, context } = startWorkbench()
    await call('mqtt.setSettings', { url: broker.url.replace('//', `//${USER}:${KEY}@`) })
    await call('capture.startMqtt', { gnssPort: null })
    const { folder } = context.project.current
    await broker.publish(uplinks)
    await expect.poll(() => topic('capture').device.heard).toEqual([{ name: 'walker', uplinks: 18 }])
    await call('capture.stop')
    const [live, file] = await Promise.all(
      [folder, path].map(async (each) => (await loadStudy([each])).packets),
    )
    expect(live.rssi).toHaveLength(12)
    expect([live.lat, live.lon, live.rssi]).toEqual([file.lat, file.lon, file.rssi])
  },
)
