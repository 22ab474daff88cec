import fc from 'fast-check'
import { expect, test } from 'vitest'
import { GnssEmulator } from '../../main/devices/emulator/GnssEmulator'
import { GpsdDecoder } from '../../main/devices/gnss/GpsdConnection'
import { decodeNmea } from '../../main/devices/gnss/NmeaDecoder'
import { decodeEs920lrLine } from '../../main/devices/radio/es920lr/replies'
import { RylrDecoder } from '../../main/devices/radio/rylr/rylrDriver'
import { WioE5Decoder } from '../../main/devices/radio/wio-e5/wioE5Driver'
import { LineFramer } from '../../main/devices/serial/LineFramer'
import { nmea } from '../support/devices'

const SEEDED = { seed: 920, numRuns: 500 }
const byte = fc.oneof(
  fc.constantFrom('\r', '\n', ',', '$', '*'),
  fc.integer({ min: 0, max: 255 }).map((code) => String.fromCharCode(code)),
)
const bytes = (maxLength) => fc.string({ unit: byte, maxLength, size: 'max' })
const damaged = (...samples) =>
  fc.tuple(fc.constantFrom(...samples), fc.nat(), fc.nat(3), bytes(3)).map(([text, place, cut, put]) => {
    const at = place % text.length
    return text.slice(0, at) + put + text.slice(at + cut)
  })

const isSound = ({ position, timeMs, hdop }) =>
  (position === null ||
    (Math.abs(position.lat) <= 90 &&
      Math.abs(position.lon) <= 180 &&
      Boolean(position.lat || position.lon))) &&
  (timeMs === null || Number.isFinite(timeMs)) &&
  (hdop === null || hdop > 0)

test('lines come out the same wherever the stream is split', () => {
  const property = fc.property(bytes(200), fc.array(fc.nat(200)), (text, cuts) => {
    const framer = new LineFramer('\r\n')
    const ends = [0, ...cuts.sort((a, b) => a - b), 200]
    const lines = ends.flatMap((end, index) =>
      framer.push(Buffer.from(text.slice(end, ends[index + 1] ?? end), 'latin1')),
    )
    expect([...lines, framer.partial]).toEqual(text.split('\r\n'))
  })
  fc.assert(property, SEEDED)
})

test('a stream with no line ends is held within the cap, and no byte is dropped', () => {
  const property = fc.property(fc.array(fc.stringMatching(/^[a-z]{0,90}$/)), (chunks) => {
    const framer = new LineFramer('\n', 16)
    const lines = chunks.flatMap((chunk) => framer.push(Buffer.from(chunk)))
    expect(lines.join('') + framer.partial).toBe(chunks.join(''))
    expect(Math.max(framer.partial.length / 2, ...lines.map(({ length }) => length))).toBeLessThanOrEqual(16)
  })
  fc.assert(property, SEEDED)
})

test('any place and time survive NMEA, with noise before every sentence', () => {
  const place = fc.record({
    lat: fc.double({ min: -89, max: 89, noNaN: true }),
    lon: fc.double({ min: 0.001, max: 179.9, noNaN: true }),
  })
  const property = fc.property(
    place,
    fc.constantFrom(1, -1),
    fc.integer({ min: 1e9, max: 3e9 }),
    bytes(40),
    ({ lat, lon }, side, seconds, noise) => {
      const gnss = new GnssEmulator()
      let text = ''
      gnss.output.add((output) => (text += output.replaceAll('$', () => `${noise}$`)))
      gnss.boot()
      gnss.report(1000 * seconds, { fix: { lat, lon: side * lon }, hdop: 1.2 })
      expect(decodeNmea(text)).toMatchObject([
        {
          timeMs: 1000 * seconds,
          hdop: 1.2,
          position: { lat: expect.closeTo(lat, 6), lon: expect.closeTo(side * lon, 6) },
        },
      ])
    },
  )
  fc.assert(property, SEEDED)
})

const BODIES = [
  'GPGGA,010203.00,3444.70000,N,13631.44000,E,1,08,0.9,10.0,M,37.0,M,,',
  'GNRMC,010203.00,A,3444.70000,N,13631.44000,E,0.1,,140526,,,A',
  'GNGLL,3444.70000,N,13631.44000,E,010203.00,A,A',
  'GNZDA,010203.00,14,05,2026,00,00',
]

test('one wrong byte never moves a fix', () => {
  const property = fc.property(
    fc.constantFrom(...BODIES.map(nmea)),
    fc.nat(),
    byte,
    (sentence, place, wrong) => {
      const at = place % sentence.length
      const fixes = decodeNmea(sentence.slice(0, at) + wrong + sentence.slice(at + 1))
      expect(fixes).toEqual(fixes.length > 0 ? decodeNmea(sentence) : [])
    },
  )
  fc.assert(property, { ...SEEDED, numRuns: 3000 })
})

test('malformed fields under a right checksum give a sound fix or none', () => {
  fc.assert(
    fc.property(fc.array(damaged(...BODIES)), (bodies) =>
      decodeNmea(bodies.map(nmea).join('')).every(isSound),
    ),
    SEEDED,
  )
})

test('damaged gpsd reports give a sound fix or none', () => {
  const reports = damaged(
    '{"class":"TPV","mode":3,"time":"2026-05-14T01:02:03.000Z","lat":34.7,"lon":136.5}',
    '{"class":"SKY","hdop":10.9,"uSat":8}',
  )
  const property = fc.property(fc.array(reports), (lines) => {
    const decoder = new GpsdDecoder()
    return lines.map((line) => decoder.push(line)).every((fix) => fix === null || isSound(fix))
  })
  fc.assert(property, SEEDED)
})

test('damaged radio lines give a possible RSSI or no packet', () => {
  const samples = damaged(
    'FFA900010002KQXZA000042',
    'RSSI(-87dBm):PAN ID(0001):Src ID(0002):Receive Data(Hi)',
    '+RCV=7,3,a,b,-87,9',
    '+TEST: LEN:2, RSSI:-87, SNR:9',
    '+TEST: RX "4869"',
  )
  const property = fc.property(
    fc.array(fc.oneof(samples, samples, bytes(60)), { size: 'medium' }),
    (lines) => {
      const [rylr, wio] = [new RylrDecoder(), new WioE5Decoder()]
      const results = lines.flatMap((line) => [decodeEs920lrLine(line), rylr.push(line), wio.push(line)])
      return results.every(
        (packet) =>
          packet === null ||
          packet === 'more' ||
          (packet.rssi >= -200 && packet.rssi <= 30 && !Number.isNaN(packet.snr)),
      )
    },
  )
  fc.assert(property, SEEDED)
})

test('a REYAX payload of any bytes is read whole', () => {
  const ascii = fc.string({
    unit: fc.constantFrom('\r\n', '\r', ',', '-', '9', 'a'),
    minLength: 1,
    maxLength: 40,
  })
  const property = fc.property(ascii, (payload) => {
    const decoder = new RylrDecoder()
    const results = `+RCV=7,${payload.length},${payload},-87,9`
      .split('\r\n')
      .map((line) => decoder.push(line))
    expect(results.at(-1)).toMatchObject({ payload, rssi: -87, snr: 9 })
  })
  fc.assert(property, SEEDED)
})
