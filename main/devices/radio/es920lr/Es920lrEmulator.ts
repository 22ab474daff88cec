import { airTimeMs } from '../../../../common/radio/RadioModel'
import { EmulatedRadio } from '../emulation'
import * as text from './es920lrOutput'
import {
  applySetting,
  BAUD_RATES,
  FACTORY_SETTINGS,
  listing,
  settingNamed,
  type Es920lrSettings,
  type SettingName,
} from './es920lrSettings'
import { BANDWIDTHS_KHZ, BROADCAST, FRAMING } from './module'

const CARRIER_SENSE_MS = 5
const PAUSE_MS = 50
const BLOCK_GAP_MS = 500
const MAX_PAYLOAD_BYTES = 50

/** An ES920LR at byte level. It does not sleep, send by itself, retry, or take frame-mode addresses. */
export class Es920lrEmulator extends EmulatedRadio<text.Frame> {
  state: 'off' | 'prompt' | 'configuration' | 'operation' = 'off'
  flash = { settings: { ...FACTORY_SETTINGS }, terminal: false }
  flashWrites = 0
  settings: Es920lrSettings = { ...FACTORY_SETTINGS }
  private terminal = false
  /** The setting whose value terminal mode has asked for. */
  private question: SettingName | null = null
  private pending = ''
  private lastInputAt = 0
  private sending = false

  get baudRate(): number {
    return BAUD_RATES[this.settings.baudrate - 1]!
  }

  override halt(): void {
    super.halt()
    this.state = 'off'
    this.pending = ''
    this.question = null
    this.sending = false
  }

  protected booted(): void {
    this.settings = { ...this.flash.settings }
    this.terminal = this.flash.terminal
    this.output.emit('\xFC\xFC\xFC')
    if (this.settings.operation === 2) return this.start()
    this.state = 'prompt'
    this.output.emit(text.MODE_PROMPT)
  }

  input(bytes: string): void {
    if (this.state === 'off') return
    if (this.takesBlocks && performance.now() - this.lastInputAt >= BLOCK_GAP_MS) this.pending = ''
    this.lastInputAt = performance.now()
    for (const byte of bytes) {
      this.pending += byte
      const { pending } = this
      const isBlock = this.takesBlocks && !'config\r\n'.startsWith(pending)
      if (isBlock ? pending.length <= pending.charCodeAt(0) : !pending.endsWith('\r\n')) continue
      this.pending = ''
      this.obey(isBlock ? pending.slice(1) : pending.slice(0, -2))
    }
  }

  frameOf(payload: string): text.Frame {
    const { bw, sf, channel, panid, power } = this.settings
    const signal = { sf, bandwidthKhz: BANDWIDTHS_KHZ[bw]!, powerDbm: power }
    return { ...signal, bw, channel, panid, srcid: 1, dstid: BROADCAST, payload }
  }

  hear(frame: text.Frame, rssi: number): boolean {
    const { settings } = this
    const tuned = (['bw', 'sf', 'channel', 'panid'] as const).every((name) => frame[name] === settings[name])
    const addressed = frame.dstid === BROADCAST || frame.dstid === settings.ownid
    if (this.state !== 'operation' || this.sending || !tuned || !addressed) return false
    this.output.emit(text.receivedText(frame, rssi, settings, this.terminal))
    return true
  }

  private get takesBlocks(): boolean {
    return this.state === 'operation' && this.settings.format === 2
  }

  private obey(line: string): void {
    if (this.state === 'prompt') return this.chooseMode(line)
    if (this.state === 'configuration') return this.configure(line)
    if (line === 'config') {
      this.settings.operation = 1
      this.save()
    } else if (line !== '') this.send(line)
  }

  private chooseMode(line: string): void {
    if (!['1', 'terminal', '2', 'processor'].includes(line)) return this.output.emit('NG 002\r\n')
    this.state = 'configuration'
    this.terminal = line === '1' || line === 'terminal'
    this.output.emit('OK\r\n')
    if (this.terminal) this.output.emit(`\r\n Software Version : ${text.FIRMWARE}\r\n${text.TERMINAL_PROMPT}`)
  }

  private configure(line: string): void {
    const answer = (processor: string, prose = processor) =>
      this.output.emit(this.terminal ? prose + text.TERMINAL_PROMPT : processor)
    const [word = '', value = ''] = this.question ? [this.question, line] : line.split(' ')
    const setting = settingNamed(word)
    if (setting && this.terminal && !this.question) {
      this.question = setting
      return this.output.emit(`\r\nplease set ${setting} > `)
    }
    this.question = null
    if (setting) {
      if (applySetting(this.settings, setting, value)) answer('OK\r\n', `\r\n${setting} is ${value}.\r\n`)
      else answer('NG 002\r\n', '\r\ninvalid value.\r\n')
    } else if (word === 'version' || word === 'v') answer(`${text.FIRMWARE}\r\n`)
    else if (word === 'show' || word === 'y') answer(listing(this.settings))
    else if (word === 'save' || word === 'w') {
      this.save()
      answer('OK\r\n', '')
    } else if (word === 'load' || word === 'x') {
      this.settings = { ...FACTORY_SETTINGS }
      answer('OK\r\n', '')
    } else if (word === 'start' || word === 'z') {
      this.output.emit('OK\r\n')
      this.start()
    } else answer('NG 001\r\n', '')
  }

  private save(): void {
    this.flash = { settings: { ...this.settings }, terminal: this.terminal }
    this.flashWrites++
  }

  private start(): void {
    this.state = 'operation'
    this.output.emit(this.terminal ? text.TERMINAL_BANNER : '\r\n')
  }

  private send(payload: string): void {
    const reply = (code: keyof typeof text.SEND_PROSE) =>
      this.output.emit(this.terminal ? text.SEND_PROSE[code] : text.framed(code, this.settings))
    if (payload.length > MAX_PAYLOAD_BYTES) return reply('NG 100')
    if (this.sending) return reply('NG 101')
    const { ownid, dstid, ack } = this.settings
    const frame = { ...this.frameOf(payload), srcid: ownid, dstid }
    if (this.terminal) this.output.emit(`<-- send ${text.frameInfo(frame)}`)
    const finish = (code: Parameters<typeof reply>[0]) => {
      this.sending = false
      reply(code)
    }
    this.sending = true
    if (this.air.isBusy()) return this.after(3 * CARRIER_SENSE_MS, () => finish('NG 102'))
    const onAirMs = airTimeMs(FRAMING, frame, payload.length)
    this.after(CARRIER_SENSE_MS + onAirMs, () => {
      const missed = !this.air.carry(frame) && ack === 1 && dstid !== BROADCAST
      this.after(PAUSE_MS, () => finish(missed ? 'NG 103' : 'OK'))
    })
  }
}
