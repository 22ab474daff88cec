import { beforeEach, expect, test } from 'vitest'
import { Es920lrEmulator } from '../../../main/devices/radio/es920lr/Es920lrEmulator'
import { pass, virtualTime } from '../../support/devices'

const HI = { bw: 4, sf: 7, channel: 1, panid: 1, srcid: 2, dstid: 1, powerDbm: 13, payload: 'Hi' }

async function booted() {
  const module = new Es920lrEmulator({ isBusy: () => false, carry: () => true })
  let printed = ''
  module.output.add((bytes) => (printed += bytes))
  /** What the module prints in the second after `action`. */
  async function after(action) {
    printed = ''
    action()
    await pass(1000)
    return printed
  }
  const greeting = await after(() => module.boot())
  return { module, greeting, after, type: (text) => after(() => module.input(text)) }
}

beforeEach(virtualTime)

test('it answers the probe in each state as the module does', async () => {
  const { greeting, type } = await booted()
  expect(greeting).toBe('\xFC\xFC\xFC\r\nSelect Mode [1.terminal or 2.processor]\r\n')
  const replies = []
  for (const line of ['', '2', '', 'SF 7', 'sf 13', 'c 12', 'version', 'start', ''])
    replies.push(await type(`${line}\r\n`))
  expect(replies).toEqual([
    'NG 002\r\n',
    'OK\r\n',
    'NG 001\r\n',
    'NG 001\r\n',
    'NG 002\r\n',
    'OK\r\n',
    'VER 1.12\r\n',
    'OK\r\n\r\n',
    '',
  ])
})

test.each([
  ['2\r\n', 'Hi\r\n'],
  ['2\r\nrssi 1\r\n', 'FFA9Hi\r\n'],
  ['2\r\nrcvid 1\r\n', '00010002Hi\r\n'],
  ['2\r\nrssi 1\r\nrcvid 1\r\n', 'FFA900010002Hi\r\n'],
  ['2\r\nrssi 1\r\nrcvid 1\r\nformat 2\r\n', '\x0EFFA900010002Hi'],
  [
    '1\r\nrssi\r\n1\r\nrcvid\r\n1\r\n',
    '--> receive data info[panid = 0001, srcid = 0002, dstid = 0001, length = 02]\r\nRSSI(-87dBm):PAN ID(0001):Src ID(0002):Receive Data(Hi)\r\n',
  ],
])('after %j it prints a packet as %j', async (commands, printed) => {
  const { module, type, after } = await booted()
  await type(`${commands}start\r\n`)
  expect(await after(() => module.hear(HI, -87))).toBe(printed)
})

test('it hears only its own channel, PAN and address', async () => {
  const { module, type } = await booted()
  await type('2\r\nstart\r\n')
  const others = [{ sf: 8 }, { bw: 5 }, { channel: 2 }, { panid: 2 }, { dstid: 0 }]
  expect(others.filter((change) => module.hear({ ...HI, ...change }, -87))).toEqual([])
})

test('it refuses a payload over 50 bytes, and one sent before the last has finished', async () => {
  const { type } = await booted()
  await type('2\r\nstart\r\n')
  expect(await type(`${'x'.repeat(51)}\r\none\r\ntwo\r\n`)).toBe('NG 100\r\nNG 101\r\nOK\r\n')
})

test('a bandwidth with fewer channels resets the channel, and a reset forgets what was not saved', async () => {
  const { module, type, after } = await booted()
  await type('2\r\nsf 9\r\nsave\r\nsf 12\r\nchannel 14\r\nbw 5\r\n')
  expect(await type('show\r\n')).toContain('\r\n  Channel                     : 1\r\n')
  await after(() => module.boot())
  expect(module.settings.sf).toBe(9)
})
