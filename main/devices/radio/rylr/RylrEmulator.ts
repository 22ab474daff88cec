import { airTimeMs } from '../../../../common/radio/RadioModel'
import { AtEmulator, type Antenna, type TunedFrame } from '../emulation'
import { BANDWIDTH_CODES, MAX_PAYLOAD_BYTES, type Variant } from './variants'

const khzOf = (code?: number) => [...BANDWIDTH_CODES].find(([, each]) => each === code)?.[0]

/** A REYAX module. It listens whenever it is not sending, and treats every packet as a broadcast. */
export class RylrEmulator extends AtEmulator {
  readonly baudRate = 115_200
  flash: Variant['factory']

  constructor(
    private readonly variant: Variant,
    air: Antenna<TunedFrame>,
    speed?: number,
  ) {
    super(air, speed)
    this.flash = { ...variant.factory }
  }

  frameOf(payload: string): TunedFrame {
    const { BAND, PARAMETER, NETWORKID, CRFOP } = this.flash
    const [sf, code] = PARAMETER.split(',').map(Number)
    const tuning = [BAND, sf, code, NETWORKID].join()
    return { tuning, sf: sf!, bandwidthKhz: khzOf(code)!, powerDbm: Number(CRFOP), source: 1, payload }
  }

  protected booted(): void {
    this.state = 'receiving'
    this.say('+READY')
  }

  protected print({ source, payload }: TunedFrame, rssi: number, snr: number): void {
    this.say(`+RCV=${source},${payload.length},${payload},${rssi},${snr}`)
  }

  protected obey(line: string): void {
    const [, word = '', value] = /^AT\+([A-Z]+)(?:\?|=(.*))$/s.exec(line) ?? []
    const name = Object.hasOwn(this.flash, word) ? (word as keyof Variant['factory']) : null
    if (!line.startsWith('AT')) this.say('+ERR=2')
    else if (line === 'AT') this.say('+OK')
    else if (word === 'SEND' && value) this.send(value)
    else if (name && value === undefined) this.say(`+${name}=${this.flash[name]}`)
    else if (name && value && this.accepts(name, value.split(',').map(Number))) {
      this.flash[name] = value
      this.say('+OK')
    } else this.say('+ERR=4')
  }

  private accepts(name: keyof Variant['factory'], [value = NaN, code]: number[]): boolean {
    const { signal, networks } = this.variant
    if (name === 'NETWORKID') return networks.has(value)
    if (name === 'CRFOP') return value >= signal.powerDbm[0] && value <= signal.powerDbm[1]
    if (name !== 'PARAMETER') return value >= 0
    return signal.bandwidths.some(
      ({ khz, highestSf }) => khz === khzOf(code) && value >= 7 && value <= highestSf,
    )
  }

  private send(value: string): void {
    const [, length, payload = ''] = /^\d+,(\d+),(.*)$/s.exec(value) ?? []
    if (this.state === 'sending') return this.say('+ERR=17')
    if (payload.length > MAX_PAYLOAD_BYTES) return this.say('+ERR=13')
    if (payload.length !== Number(length)) return this.say('+ERR=5')
    const frame = { ...this.frameOf(payload), source: Number(this.flash.ADDRESS) }
    this.state = 'sending'
    this.after(airTimeMs(this.variant.framing, frame, payload.length), () => {
      this.air.carry(frame)
      this.state = 'receiving'
      this.say('+OK')
    })
  }
}
