import { once } from 'node:events'
import { createServer } from 'node:net'
import { expect, onTestFinished, test } from 'vitest'
import { GpsdConnection, GpsdDecoder, parseGpsdAddress } from '../../../main/devices/gnss/GpsdConnection'
import { watch } from '../../support/devices'

const TPV = { class: 'TPV', mode: 3, time: '2026-05-14T01:02:03.000Z', lat: 34.745, lon: 136.524 }

/** Greets as gpsd does, and gives `reports` to a client that asks to watch. */
async function mockGpsd(reports) {
  const sockets = []
  const server = createServer((socket) => {
    sockets.push(socket)
    socket.on('error', () => {})
    socket.write('{"class":"VERSION","release":"3.25","proto_major":3,"proto_minor":15}\r\n')
    socket.on('data', (request) => {
      const { enable, json } = JSON.parse(/^\?WATCH=(.*);/.exec(request.toString())[1])
      if (enable && json) socket.write(reports.map((report) => `${JSON.stringify(report)}\r\n`).join(''))
    })
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close())
  return { server, sockets, address: `gpsd://127.0.0.1:${server.address().port}` }
}

test('gpsd’s reports become fixes, one an instant, with no position where there is no fix', async () => {
  const satellites = Array.from({ length: 90 }, (_, PRN) => ({ PRN, el: 45, az: 180, ss: 40, used: PRN < 8 }))
  const { address } = await mockGpsd([
    { class: 'TPV', mode: 1 },
    { class: 'SKY', hdop: 0.9, satellites },
    TPV,
    { ...TPV, speed: 1 },
    { ...TPV, status: 5 },
    { ...TPV, mode: 1 },
  ])
  const gnss = new GpsdConnection(address)
  const { fixes } = watch(gnss)
  await gnss.open()
  await expect.poll(() => fixes.length).toBe(4)
  expect(fixes.map(({ position }) => position !== null)).toEqual([false, true, false, false])
  expect(fixes[1]).toEqual({
    timeMs: Date.parse(TPV.time),
    position: { lat: 34.745, lon: 136.524 },
    hdop: 0.9,
    satellites: 8,
  })
})

test('a dropped connection is shown and made again', async () => {
  const { address, sockets } = await mockGpsd([TPV])
  const gnss = new GpsdConnection(address)
  const { fixes, statuses } = watch(gnss)
  await gnss.open()
  await expect.poll(() => fixes.length).toBe(1)
  sockets[0].destroy()
  await expect.poll(() => fixes.length).toBe(2)
  expect(statuses[1]).toMatchObject({ state: 'lost', problem: { key: 'gpsd.lost' } })
})

test('a gpsd that has stopped is explained', async () => {
  const { address, server } = await mockGpsd([])
  await once(server.close(), 'close')
  await expect(new GpsdConnection(address).open()).rejects.toThrow(
    /does not answer.*ECONNREFUSED.*Start gpsd/,
  )
})

test('an address may leave out host and port, but not be malformed', () => {
  expect(parseGpsdAddress('gpsd')).toEqual({ host: 'localhost', port: 2947 })
  expect(parseGpsdAddress('gpsd://pi.local')).toEqual({ host: 'pi.local', port: 2947 })
  expect(parseGpsdAddress('gpsd://[::1]:3000')).toEqual({ host: '::1', port: 3000 })
  for (const address of ['gpsd://a b', 'gpsd://host:99999', 'gpsd:2947']) {
    expect(() => parseGpsdAddress(address)).toThrow('not a gpsd address')
  }
})

test('a report with a fix mode but no coordinates leaves the last fix standing', () => {
  const decoder = new GpsdDecoder()
  const read = (report) => decoder.push(JSON.stringify(report))
  expect(read(TPV).position).toEqual({ lat: 34.745, lon: 136.524 })
  expect(read({ class: 'TPV', mode: 3, time: TPV.time })).toBeNull()
  expect(read({ class: 'TPV', mode: 2, lat: 34.745 })).toBeNull()
  expect(read({ class: 'TPV', mode: 1 })).toMatchObject({ position: null })
})

test('status 8 is a simulator’s, and no other is', () => {
  const simulated = (status) => new GpsdDecoder().push(JSON.stringify({ ...TPV, status })).simulated
  expect([0, 1, 2, 3, 4, 5, 6, 7, 8, 9].filter(simulated)).toEqual([8])
})
