import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { isSimulatedCapture, parseCaptureLog } from '../../../main/survey/capture/parseCaptureLog'
import { scriptedWalk } from './scriptedWalk'

const parse = (content) => parseCaptureLog({ name: 'walk', bytes: Buffer.from(content) })

function logOf(seconds) {
  const walk = scriptedWalk()
  walk.seconds(seconds)
  walk.recorder.note('図書館の裏 "simulated":true\n{')
  walk.seconds(1)
  return walk.text()
}

test('a log cut at any byte opens with every complete packet and no warning', () => {
  const bytes = Buffer.from(logOf(2))
  for (let length = bytes.indexOf('\n'); length <= bytes.length; length++) {
    const cut = bytes.subarray(0, length)
    const { packets, warnings } = parse(cut)
    expect([packets.rssi.length, warnings]).toEqual([cut.toString().split('"paused":false}').length - 1, []])
  }
})

test('the zeros that a power cut leaves at the end are passed over', () => {
  expect(parse(logOf(2) + '\0'.repeat(4096))).toMatchObject({ packets: { seq: { length: 3 } }, warnings: [] })
})

test('a damaged line in the middle is named, and the rest is read', () => {
  const lines = logOf(3).split('\n')
  lines[6] = lines[6].replace('"rssi":-80', '"rssi":"-8')
  const { packets, warnings } = parse(lines.join('\n'))
  expect([...packets.seq]).toEqual([0, 2, 3])
  expect(warnings).toEqual([{ key: 'captureLog.damagedLines', params: { name: 'walk', count: 1, first: 7 } }])
})

test('a log that an editor saved with a byte order mark and CRLF reads the same', () => {
  const text = logOf(3)
  expect(parse(`\uFEFF${text.replaceAll('\n', '\r\n')}`)).toEqual(parse(text))
})

test('a newer log is refused by name, and so is a file that is no log', () => {
  expect(() => parse(logOf(1).replace('"version":1', '"version":99'))).toThrow(
    /kagemap-capture-log version 99/,
  )
  expect(() => parse('')).toThrow(/not a Kagemap capture log/)
})

test('a note cannot make a log pass for simulated', () => {
  expect(isSimulatedCapture(Buffer.from(logOf(1)))).toBe(false)
})

test('the sample of version 1 opens', () => {
  const bytes = readFileSync(new URL('../../samples/formats/capture-log-1.jsonl', import.meta.url))
  const { packets, losses, radio, warnings } = parse(bytes)
  expect(isSimulatedCapture(bytes)).toBe(true)
  expect([...packets.seq]).toEqual([1, 3, 5, 40])
  expect([packets.lat[0], packets.rssi[0], packets.timeMs[0]]).toEqual([
    39.9713,
    -71,
    Date.parse('2026-05-14T00:30:01.400Z'),
  ])
  expect([...losses.lat]).toEqual([39.97131])
  expect(radio).toEqual({ sf: 10, bandwidthKhz: 125, powerDbm: 13 })
  expect(warnings.map(({ key }) => key)).toEqual(['captureLog.unplaced', 'captureLog.paused'])
})
