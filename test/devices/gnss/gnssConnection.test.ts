import { once } from 'node:events'
import { createServer } from 'node:net'
import { expect, onTestFinished, test } from 'vitest'
import { gnssConnection } from '../../../main/devices/gnss/gnssConnection'
import { decodeNmea } from '../../../main/devices/gnss/NmeaDecoder'
import { systemPorts } from '../../../main/devices/serial/SerialLink'
import { nmea, watch } from '../../support/devices'

const PLACE = '3444.7000,N,13631.4400,E'
const gga = (quality) => nmea(`GPGGA,010203.00,${PLACE},${quality},08,0.9,2.0,M,37.0,M,,`)

test('a phone that serves NMEA over TCP gives fixes, and is found again after it drops out', async () => {
  const sockets = []
  const server = createServer((socket) => {
    sockets.push(socket.on('error', () => {}))
    socket.write(gga(1))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close())
  const gnss = gnssConnection(systemPorts, `tcp://127.0.0.1:${server.address().port}`)
  const { fixes, statuses } = watch(gnss)
  await gnss.open()
  await gnss.ready
  expect(gnss.status.detail).toBe('NMEA')
  expect(fixes[0].position).toEqual({ lat: expect.closeTo(34.745, 6), lon: expect.closeTo(136.524, 6) })
  sockets[0].destroy()
  await expect.poll(() => fixes.length).toBe(2)
  expect(statuses.map(({ state }) => state)).toContain('lost')
})

test('a phone’s address must name its port', () => {
  expect(() => gnssConnection(systemPorts, 'tcp://127.0.0.1')).toThrow('tcp://HOST:PORT')
})

test.each([
  ['GGA', gga(8), gga(1)],
  ['GNS', ...['SN', 'AN'].map((mode) => nmea(`GNGNS,010203.00,${PLACE},${mode},08,0.9,2.0,37.0,,`))],
  ['GLL', ...['S', 'A'].map((mode) => nmea(`GPGLL,${PLACE},010203.00,A,${mode}`))],
])('a simulator gives itself away in %s', (_, simulated, real) => {
  expect(decodeNmea(simulated)).toMatchObject([
    { simulated: true, position: { lat: expect.closeTo(34.745) } },
  ])
  expect(decodeNmea(real)[0].simulated).toBeUndefined()
})
