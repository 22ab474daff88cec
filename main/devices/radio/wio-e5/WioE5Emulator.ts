import { airTimeMs } from '../../../../common/radio/RadioModel'
import { AtEmulator, type TunedFrame } from '../emulation'
import { fromHex, toHex } from '../RadioPacket'

const RFCFG = /^RFCFG,([\d.]+),SF([7-9]|1[0-2]),(125|250|500),(\d+),(\d+),(-?\d+),(ON|OFF),(ON|OFF),(ON|OFF)$/
const AT_BOOT = { hz: 868_000_000, sf: 12, bandwidthKhz: 125, preambleSymbols: 8, powerDbm: 14 }

/** A Wio-E5 with its factory firmware, of which it knows only TEST mode. It boots without a word. */
export class WioE5Emulator extends AtEmulator {
  readonly baudRate = 9600
  private inTestMode = false
  private radio = AT_BOOT

  frameOf(payload: string): TunedFrame {
    const { hz, sf, bandwidthKhz, powerDbm } = this.radio
    return { tuning: [hz, sf, bandwidthKhz].join(), sf, bandwidthKhz, powerDbm, payload }
  }

  protected booted(): void {
    this.state = 'idle'
    this.inTestMode = false
    this.radio = AT_BOOT
  }

  protected print({ payload }: TunedFrame, rssi: number, snr: number): void {
    this.say(`+TEST: LEN:${payload.length}, RSSI:${rssi}, SNR:${snr}`, `+TEST: RX "${toHex(payload)}"`)
  }

  protected obey(line: string): void {
    if (line === '') return
    if (line === 'AT') return this.say('+AT: OK')
    if (line === 'AT+MODE=TEST') {
      this.inTestMode = true
      return this.say('+MODE: TEST')
    }
    const test = /^AT\+TEST=(.*)$/.exec(line)?.[1]
    if (test === undefined) return this.say('+AT: ERROR(-10)')
    if (!this.inTestMode) return this.say('+TEST: ERROR(-12)')
    const hex = /^TXLRPKT, ?"((?:[\dA-F]{2})+)"$/i.exec(test)?.[1]
    if (hex) this.send(hex)
    else if (test === 'STOP' || test === 'RXLRPKT') {
      this.state = test === 'STOP' ? 'idle' : 'receiving'
      this.say(`+TEST: ${test}`)
    } else this.tune(test)
  }

  private tune(test: string): void {
    const [, mhz, sf, khz, sending, receiving, dbm, crc, iq, net] = RFCFG.exec(test) ?? []
    if (!mhz) return this.say('+TEST: ERROR(-1)')
    const hz = Math.round(Number(mhz) * 1e6)
    this.radio = {
      hz,
      sf: Number(sf),
      bandwidthKhz: Number(khz),
      preambleSymbols: Number(sending),
      powerDbm: Number(dbm),
    }
    const signal = `F:${hz}, SF${sf}, BW${khz}K, TXPR:${sending}, RXPR:${receiving}, POW:${dbm}dBm`
    this.say(`+TEST: RFCFG ${signal}, CRC:${crc}, IQ:${iq}, NET:${net}`)
  }

  private send(hex: string): void {
    const frame = this.frameOf(fromHex(hex))
    this.state = 'sending'
    this.say(`+TEST: TXLRPKT "${hex}"`)
    this.after(airTimeMs({ ...this.radio, overheadBytes: 0 }, frame, frame.payload.length), () => {
      this.air.carry(frame)
      this.state = 'idle'
      this.say('+TEST: TX DONE')
    })
  }
}
