import { airTimeMs } from '../../../../common/radio/RadioModel'
import { AtEmulator, SIMULATED_FIRMWARE, type TunedFrame } from '../emulation'
import { fromHex, toHex } from '../RadioPacket'

const BANDWIDTH_CODES: Partial<Record<number, number>> = { 0: 0, 1: 1, 2: 2, 125: 0, 250: 1, 500: 2 }

/** A RAK3172 with RUI3. It comes in LoRaWAN mode, of which it knows only how to leave. */
export class Rak3172Emulator extends AtEmulator {
  readonly baudRate = 115_200
  /** `p2p` is Hz, SF, bandwidth code, coding rate, preamble and dBm. */
  flash = { lorawan: true, encrypts: false, p2p: [868_000_000, 7, 0, 0, 8, 14] }
  flashWrites = 0

  frameOf(payload: string): TunedFrame {
    const [hz, sf = 7, bandwidth = 0, , , powerDbm = 14] = this.flash.p2p
    return { tuning: [hz, sf, bandwidth].join(), sf, bandwidthKhz: 125 * 2 ** bandwidth, powerDbm, payload }
  }

  protected booted(): void {
    this.state = 'idle'
    const mode = this.flash.lorawan ? 'LoRaWAN' : 'LoRa P2P'
    this.say('RAKwireless RAK3172 (simulated)', `Current Work Mode: ${mode}.`)
  }

  protected print({ payload }: TunedFrame, rssi: number, snr: number): void {
    this.say(`+EVT:RXP2P:${rssi}:${snr}:${toHex(payload)}`)
  }

  protected obey(line: string): void {
    const { flash } = this
    const [, name, value = ''] = /^AT\+(\w+)=(.*)$/.exec(line) ?? []
    const readings: Partial<Record<string, unknown>> = {
      VER: SIMULATED_FIRMWARE,
      NWM: Number(flash.lorawan),
      P2P: flash.p2p.join(':'),
      ENCRY: Number(flash.encrypts),
    }
    if (line === 'AT') this.say('OK')
    else if (!name) this.say('AT_COMMAND_NOT_FOUND')
    else if (flash.lorawan && name !== 'NWM' && name !== 'VER') this.say('AT_MODE_NO_SUPPORT')
    else if (value === '?' && name in readings) this.say(`AT+${name}=${String(readings[name])}`, 'OK')
    else if (name === 'PRECV' && this.state !== 'sending') {
      this.state = value === '0' ? 'idle' : 'receiving'
      this.say('OK')
    } else if (this.state !== 'idle') this.say('AT_BUSY_ERROR')
    else if (name === 'PSEND') this.send(value)
    else if (name === 'P2P') this.tune(value.split(':').map(Number))
    else if (name === 'ENCRY') this.store({ encrypts: value === '1' }, 'OK\r\n')
    else if (name === 'NWM') {
      this.store({ lorawan: value !== '0' }, 'OK')
      this.boot()
    } else this.say('AT_COMMAND_NOT_FOUND')
  }

  private tune([hz = 0, sf = 0, bandwidth = -1, coding = -1, preamble = 0, dbm = 0]: number[]): void {
    const code = BANDWIDTH_CODES[bandwidth]
    const inRange = hz >= 150e6 && hz <= 960e6 && sf >= 5 && sf <= 12 && dbm >= 5 && dbm <= 22
    if (inRange && code !== undefined) this.store({ p2p: [hz, sf, code, coding, preamble, dbm] }, 'OK\r\n')
    else this.say('AT_PARAM_ERROR')
  }

  private send(hex: string): void {
    if (!/^([\dA-F]{2}){1,239}$/i.test(hex)) return this.say('AT_PARAM_ERROR')
    if (this.air.isBusy()) return this.say('AT_BUSY_ERROR')
    this.state = 'sending'
    this.say('OK')
    const frame = this.frameOf(fromHex(hex))
    const framing = { preambleSymbols: this.flash.p2p[4]!, overheadBytes: 0 }
    this.after(airTimeMs(framing, frame, frame.payload.length), () => {
      this.air.carry(frame)
      this.state = 'idle'
      this.say('+EVT:TXP2P DONE')
    })
  }

  private store(change: Partial<Rak3172Emulator['flash']>, reply: string): void {
    this.flash = { ...this.flash, ...change }
    this.flashWrites++
    this.output.emit(reply)
  }
}
