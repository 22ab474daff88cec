import { beforeEach, describe, expect, test } from 'vitest'
import { translate } from '../../../common/messages/translate'
import {
  openRadio,
  pass,
  portsWith,
  scriptedDevice,
  settled,
  until,
  virtualTime,
} from '../../support/devices'

beforeEach(virtualTime)

describe('REYAX', () => {
  function rylr(answers = {}) {
    const values = { BAND: '915000000', PARAMETER: '9,7,1,12', NETWORKID: '18', ADDRESS: '0', CRFOP: '22' }
    return scriptedDevice((line) => {
      if (line in answers) return answers[line]
      const [, name, value] = /^AT\+(\w+)(?:\?|=(.*))$/.exec(line) ?? []
      if (name && value === undefined) return `+${name}=${values[name]}\r\n`
      values[name] = value
      return '+OK\r\n'
    })
  }
  const settingsIn = (device) => device.heard.filter((line) => line.includes('='))
  async function started(device, options = {}) {
    const opened = await openRadio(portsWith(device), { driver: 'rylr998', sf: 9, ...options })
    await settled(opened.radio.ready)
    return opened
  }

  test('only the settings that differ are written, so a second start writes none', async () => {
    const device = rylr()
    await settled((await started(device)).radio.close())
    await started(device)
    expect(settingsIn(device)).toEqual(['AT+BAND=923200000', 'AT+NETWORKID=5', 'AT+CRFOP=13'])
  })

  test('the RYLR896 gets a preamble that it accepts', async () => {
    const device = rylr()
    await started(device, { driver: 'rylr896', sf: 10, role: 'transmitter' })
    expect(settingsIn(device)).toEqual(expect.arrayContaining(['AT+PARAMETER=10,7,1,7', 'AT+ADDRESS=1']))
  })

  test('data is cut by its length, whatever it holds', async () => {
    const device = rylr()
    const { packets, ignored } = await started(device)
    device.say(
      '+RCV=7,3,a,b,-87,9\r\n+ERR=12\r\n+RCV=7,7,a\r\n+OK,,-120,-5\r\n+RCV=7,9,short,-87,9\r\n+RCV=1,1,z,-60,3\r\n',
    )
    await pass(10)
    expect(packets).toMatchObject([
      { source: 7, payload: 'a,b', rssi: -87, snr: 9 },
      { payload: 'a\r\n+OK,', rssi: -120, snr: -5 },
      { payload: 'z', rssi: -60 },
    ])
    expect(ignored).toEqual(['unreadable', 'unreadable'])
  })

  test('a CRC error is no reply to a send, and other errors are explained', async () => {
    const { radio } = await started(
      rylr({ 'AT+SEND=0,2,Hi': '+ERR=12\r\n+OK\r\n', 'AT+SEND=0,2,Ho': '+ERR=17\r\n' }),
    )
    expect((await settled(radio.send('Hi'))).outcome).toBe('sent')
    expect(translate((await settled(radio.send('Ho'))).problem, 'en')).toMatch('still sending')
  })

  test('a setting that is refused or not kept stops the set-up', async () => {
    await expect(started(rylr({ 'AT+CRFOP=13': '+ERR=4\r\n' }))).rejects.toThrow('refused "AT+CRFOP=13"')
    await expect(started(rylr({ 'AT+CRFOP=13': '+OK\r\n' }))).rejects.toThrow(
      'reads back as 22 instead of 13',
    )
  })

  test('a restart has the settings checked again', async () => {
    const device = rylr()
    const { radio, statuses } = await started(device)
    device.say('+READY\r\n')
    await until(() => statuses.length > 1 && radio.status.state === 'ready')
    expect(device.heard.filter((line) => line === 'AT')).toHaveLength(2)
  })

  test('a silent port is reported', async () => {
    await expect(started(scriptedDevice(() => ''))).rejects.toThrow('No REYAX RYLR998 answers on COM3')
  })
})

describe('Wio-E5', () => {
  const REPLIES = {
    AT: '+AT: OK\r\n',
    'AT+MODE=TEST': '+MODE: TEST\r\n',
    'AT+TEST=STOP': '+TEST: STOP\r\n',
    'AT+TEST=RFCFG,923.2,SF10,125,12,15,13,ON,OFF,OFF':
      '+TEST: RFCFG F:923200000, SF10, BW125K, TXPR:12, RXPR:15, POW:13dBm, CRC:ON, IQ:OFF, NET:OFF\r\n',
    'AT+TEST=RXLRPKT': '+TEST: RXLRPKT\r\n',
    'AT+TEST=TXLRPKT,"4869"': '+TEST: TXLRPKT "4869"\r\n+TEST: TX DONE\r\n',
  }
  async function started(role, edit = (reply) => reply) {
    const device = scriptedDevice((line) => edit(REPLIES[line]), 9600)
    const opened = await openRadio(portsWith(device), { driver: 'wio-e5', role })
    await settled(opened.radio.ready)
    return { device, ...opened }
  }

  test('a receiver listens, and reads quoted, bare and spaced hex', async () => {
    const { device, packets } = await started('receiver')
    expect(device.heard.at(-1)).toBe('AT+TEST=RXLRPKT')
    for (const hex of ['"4869"', '4869', '"48 69 "'])
      device.say(`+TEST: LEN:2, RSSI:-87, SNR:9\r\n+TEST: RX ${hex}\r\n`)
    device.say('+TEST: RX "4869"\r\n')
    await pass(10)
    expect(packets).toMatchObject(Array.from({ length: 3 }, () => ({ payload: 'Hi', rssi: -87, snr: 9 })))
  })

  test('a send counts once TX DONE has come', async () => {
    expect((await settled((await started('transmitter')).radio.send('Hi'))).outcome).toBe('sent')
    const { radio } = await started('transmitter', (reply) => reply.replace('+TEST: TX DONE\r\n', ''))
    expect((await settled(radio.send('Hi'))).outcome).toBe('failed')
  })

  test('an error or a wrong echo stops the set-up', async () => {
    await expect(
      started('receiver', (reply) => reply.replace('MODE: TEST', 'MODE: ERROR(-12)')),
    ).rejects.toThrow('ERROR(-12)')
    await expect(started('receiver', (reply) => reply.replace('SF10', 'SF12'))).rejects.toThrow(
      'instead of SF10',
    )
  })
})

describe('a pattern', () => {
  async function read(text, profile = {}) {
    const device = scriptedDevice(() => '')
    const opened = await openRadio(portsWith(device), { driver: 'pattern', ...profile })
    await settled(opened.radio.ready)
    device.say(text)
    await pass(10)
    expect(device.heard).toEqual([])
    return opened
  }

  test('by default finds the number after "RSSI" and passes over other lines', async () => {
    const { packets } = await read("booting\nReceived 'x' with RSSI -87\r\nrssi: -101.5 dBm\nRSSI=-60\n")
    expect(packets.map(({ rssi }) => rssi)).toEqual([-87, -101.5, -60])
  })

  test('may name its groups, and be Japanese', async () => {
    const pattern = String.raw`#(?<seq>\d+) 強度(?<rssi>\S+) (?<snr>\S+) (?<payload>.*)`
    const { packets } = await read(Buffer.from('#12 強度-87 7.5 こんにちは\n').toString('latin1'), {
      pattern,
    })
    expect(packets).toMatchObject([{ seq: 12, rssi: -87, snr: 7.5, payload: 'こんにちは', run: null }])
  })

  test('that picks out something other than dBm is warned of, not believed', async () => {
    const { packets, radio } = await read('RSSI 169\n')
    expect(packets).toEqual([])
    expect(radio.status.problem.key).toBe('radio.notAnRssi')
  })

  test('that would never finish is cut short', async () => {
    const { radio } = await read(`${'1'.repeat(60)}\n`, { pattern: String.raw`((\d+)+)x` })
    expect(radio.status).toMatchObject({ state: 'ready', problem: { key: 'radio.slowPattern' } })
  })

  test.each([
    ['RSSI (', 'not a regular expression'],
    [String.raw`RSSI -\d+`, 'does not mark the RSSI'],
    [String.raw`(?<snr>\d+)`, 'does not mark the RSSI'],
  ])('%s is refused before the port is opened', async (pattern, words) => {
    await expect(read('', { pattern })).rejects.toThrow(words)
  })
})
