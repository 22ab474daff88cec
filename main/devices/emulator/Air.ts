/** A packet on the air. `bw` and `channel` are the ES920LR's codes. */
export interface Frame {
  bw: number
  sf: number
  channel: number
  panid: number
  srcid: number
  dstid: number
  powerDbm: number
  payload: string
}

export const BROADCAST = 0xffff

/** What an emulated radio sends into. */
export interface Air {
  /** Asked once before each send. */
  isBusy(): boolean
  /** Called as a packet ends. Tells whether a receiver took it. */
  carry(frame: Frame): boolean
}
