import { BEACON_BYTES } from '../../../../common/radio/beacon'
import type { Framer } from '../../serial/LineFramer'

/** A beacon and its RSSI. A byte below 0x60 would be under −160 dBm, and is the start of something else. */
export const RECEPTION = /K[A-Z]{4}\d{6}[\x60-\xFF]/
/** Bytes that do not end as a beacon begins, and so are complete once the module pauses. */
export const FINISHED = /^(?!.*K(?:[A-Z]{0,4}|[A-Z]{4}\d{1,6})$)./s

const LONGEST_PACKET = 201

/** The module marks no packet's start or end, so beacons are found by their shape. The bytes between come out too. */
export class E220Framer implements Framer {
  readonly terminator = ''
  partial = ''

  push(bytes: Buffer): string[] {
    const messages = (this.partial + bytes.toString('latin1')).split(new RegExp(`(${RECEPTION.source})`))
    this.partial = messages.pop()!
    if (this.partial.length > LONGEST_PACKET + BEACON_BYTES) {
      messages.push(this.partial.slice(0, -BEACON_BYTES))
      this.partial = this.partial.slice(-BEACON_BYTES)
    }
    return messages.filter(Boolean)
  }

  afterStall(): string[] {
    return [this.flush()]
  }

  flush(): string {
    const { partial } = this
    this.partial = ''
    return partial
  }
}
