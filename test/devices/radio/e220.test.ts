import fc from 'fast-check'
import { beforeEach, describe, expect, test } from 'vitest'
import { notice } from '../../../common/messages/Notice'
import { translate } from '../../../common/messages/translate'
import { DEFAULT_PROFILE } from '../../../common/radio/RadioProfile'
import { changeProfile, checkSchedule } from '../../../main/devices/radio/drivers'
import { e220Driver, E220Framer, RECEPTION } from '../../../main/devices/radio/e220-jp/e220Driver'
import { toHex } from '../../../main/devices/radio/RadioPacket'
import { newProject, recordsOf, startLog } from '../../cli/startLog'
import { openRadio, pass, portsWith, settled, until, virtualTime } from '../../support/devices'
import { e220OnPty, handSetE220 } from '../../support/e220'
import { bytesOf } from '../../support/meshtastic'
import { ptyTest } from '../../support/pty'

const E220 = { driver: 'e220-jp', sf: 9 }

async function opened(options = {}, replies = {}) {
  const module = handSetE220(replies)
  const ports = portsWith(module)
  const seen = await openRadio(ports, { ...E220, ...options })
  /** Waits for a question, sets the switches, and says that it is done. Gives the question. */
  async function answer(mode) {
    await until(() => seen.radio.status.needsAnswer)
    const { key } = seen.radio.status.problem
    module.mode = mode
    seen.radio.proceed()
    return key
  }
  return { module, ports, answer, ...seen }
}

async function started(options = {}, replies = {}) {
  const e220 = await opened(options, replies)
  await e220.answer(3)
  await Promise.race([e220.answer(0), e220.radio.ready])
  await settled(e220.radio.ready)
  return e220
}

describe('on virtual time', () => {
  beforeEach(virtualTime)

  test('nothing is written before the user has set the switches, and nothing goes on the air', async () => {
    const { module, radio, answer } = await opened({ role: 'transmitter' })
    await pass(600_000)
    expect([module.commands, module.onAir, radio.canSend]).toEqual([[], [], false])
    expect([await answer(3), await answer(0)]).toEqual(['e220.toConfiguration', 'e220.toNormal'])
    await settled(radio.ready)
    expect(module.commands).toEqual(['C10006', 'C10901', 'C00008000070010D830000', 'C10006'])
    expect([module.onAir, radio.status.needsAnswer]).toEqual([[], undefined])
    expect((await settled(radio.send('KQXZA000042'))).outcome).toBe('queued')
    expect(module.onAir).toEqual(['KQXZA000042'])
  })

  test('a wrong answer costs one probe, is told, and is never tried again unasked', async () => {
    const { module, answer } = await opened({ role: 'transmitter' })
    await answer(0)
    await pass(600_000)
    expect(module.onAir.map(toHex)).toEqual(['C10006'])
    expect([await answer(3), await answer(0)]).toEqual(['e220.noAnswer', 'e220.toNormal'])
  })

  test('a module that was left in configuration mode fails its beacons, with the remedy', async () => {
    const { module, radio } = await started({ role: 'transmitter' })
    module.mode = 3
    const { outcome, problem } = await settled(radio.send('KQXZA000000'))
    expect([outcome, translate(problem, 'en')]).toEqual(['failed', expect.stringContaining('both low')])
  })

  test('the RSSI is a raw byte, and a beacon without one is no measurement', async () => {
    const { module, packets, ignored } = await started()
    for (const bytes of [
      'KQXZA000001\x9C',
      'Hi\x9C',
      'KQXZA000002KQXZA000003\x80',
      'KQXZA000004\xC3',
      'KQXZA000005',
    ]) {
      module.say(bytes)
      await pass(3000)
    }
    expect(packets.map(({ seq, rssi, snr }) => [seq, rssi, snr])).toEqual([
      [1, -100, null],
      [3, -128, null],
      [4, -61, null],
    ])
    expect(ignored).toEqual(['unreadable', 'unreadable', 'unreadable'])
  })

  test('a receiver that already hears beacons records unattended, with a warning', async () => {
    const { module, radio, packets } = await opened()
    await pass(5000)
    module.say('KQXZA000001\x9C')
    await settled(radio.ready)
    expect([radio.status.problem.key, radio.status.needsAnswer]).toEqual(['e220.takenAsFound', undefined])
    expect([packets.length, module.commands, module.onAir]).toEqual([1, [], []])
  })

  test('a transmitter that hears beacons still waits for its user', async () => {
    const { module, radio } = await opened({ role: 'transmitter' })
    module.say('KQXZA000001\x9C')
    await pass(5000)
    expect(radio.status).toMatchObject({ state: 'waiting', needsAnswer: true })
  })

  test('after a pulled cable it goes on without a question or a command', async () => {
    const { module, ports, radio, statuses } = await started()
    const before = [statuses.length, module.commands.length]
    ports.links[0].end(notice('port.unplugged', { port: 'COM3' }))
    await until(() => ports.links.length === 2 && radio.status.state === 'ready')
    expect(statuses.slice(before[0]).map(({ state }) => state)).toEqual(['lost', 'connecting', 'ready'])
    expect([module.commands.length, module.onAir]).toEqual([before[1], []])
  })

  test('firmware 2 is told to add nothing to its packets, and keeps its strict mode', async () => {
    const { module } = await started({}, { C10901: 'F8 C1 09 01 43', C0090140: 'C1 09 01 40' })
    expect(module.commands).toContain('C0090140')
  })

  test.each([
    [{ C10006: 'C1 00 06 00 00 62 00 12 03' }, 'international E220', 1],
    [{ C00008000070010D830000: 'FF FF FF' }, 'did not take its settings', 3],
    [{ C10006: 'C1 00 06 00 00 70 01 00 03' }, 'reads back as 000070010003 instead of 000070010D83', 4],
  ])('the set-up stops at %j', async (replies, words, commands) => {
    const { module, radio, answer } = await opened({}, replies)
    await answer(3)
    await expect(settled(radio.ready)).rejects.toThrow(words)
    expect(module.commands).toHaveLength(commands)
  })
})

test('the default profile moves to SF9, and each limit of the module is refused with its remedy', () => {
  const profile = changeProfile(DEFAULT_PROFILE, { driver: 'e220-jp' })
  const refusal = (change) => translate(checkSchedule({ ...profile, ...change }).refusal, 'en')
  expect([profile.sf, checkSchedule(profile)]).toMatchObject([9, { refusal: null, question: null }])
  expect(refusal({ sf: 10 })).toMatch('cannot use SF10 at 125 kHz')
  expect(refusal({ powerDbm: 10 })).toMatch('0, 7, 13 dBm')
  expect(refusal({ bandwidthKhz: 250 })).toMatch('Choose from 125, 500 kHz')
  // 82.4 ms, and the pause of ten times that on channel 15.
  expect(refusal({ sf: 7, frequencyMhz: 923.6, intervalS: 0.9 })).toMatch('0.94 s or more')
})

test('beacons come out of any noise, wherever the stream is split', () => {
  const noise = fc.uint8Array({ maxLength: 300 }).map((bytes) => Buffer.from(bytes).toString('latin1'))
  const property = fc.property(
    fc.array(noise, { maxLength: 5 }),
    fc.integer({ min: 1, max: 40 }),
    (noises, size) => {
      const sent = noises.map((_, seq) => `KQXZA00000${seq}${String.fromCharCode(0x60 + 39 * seq)}`)
      const stream = Buffer.from(noises.map((each, at) => each + sent[at]).join(''), 'latin1')
      const [framer, messages] = [new E220Framer(), []]
      for (let at = 0; at < stream.length; at += size)
        messages.push(...framer.push(stream.subarray(at, at + size)))
      expect(messages.filter((each) => RECEPTION.test(each))).toEqual(sent)
    },
  )
  fc.assert(property, { seed: 220 })
})

test('a transcript keeps beacons and registers, and blanks other people’s packets', () => {
  const registers = bytesOf('C1 00 06 00 00 70 01 0D 83')
  const [events] = e220Driver.redact(
    [
      [
        [0, 'in', `${registers}35.1,136.2\x9CKQXZ`],
        [1, 'in', 'A000001\x9C'],
      ],
    ],
    0,
  )
  expect(events.map(([, , bytes]) => bytes)).toEqual([`${registers}${'\0'.repeat(11)}KQXZ`, 'A000001\x9C'])
})

ptyTest('log asks for each step on the terminal, and records once Enter has been pressed', async () => {
  const [{ module, path }, project] = [await e220OnPty(), newProject()]
  const log = startLog(['--driver', 'e220-jp', '--radio', path, '--gnss', 'simulated:gnss', '--out', project])
  for (const [step, mode] of [
    [1, 3],
    [2, 0],
  ]) {
    await log.says(new RegExp(`Step ${step} of 2[^]*Press Enter`))
    module.mode = mode
    log.child.stdin.write('\n')
  }
  await log.says(/Connected to .*E220/)
  module.say('KQXZA000001\x9C')
  await expect.poll(() => recordsOf(project, 'packet')).toMatchObject([{ rssi: -100, seq: 1 }])
  expect([(await log.end()).code, module.onAir]).toEqual([0, []])
})
