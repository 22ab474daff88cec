import { userError, type UserError } from '../../../../common/messages/UserError'
import { showBytes } from '../../../../common/radio/devices'
import { hexId, type RadioProfile, type RadioRole } from '../../../../common/radio/RadioProfile'
import type { Dialogue } from '../../serial/Dialogue'
import { BANDWIDTHS_KHZ, BROADCAST, es920lrChannels } from './module'
import { explainNg, OPERATION_BANNER, readReply, TERMINAL_PROMPT } from './replies'

const QUESTION = /> $/
const ENTRY_MS = 500

/** The commands of a module in its configuration state, in processor or terminal mode. */
export class Es920lrConsole {
  constructor(
    private readonly dialogue: Dialogue,
    readonly terminal: boolean,
  ) {
    dialogue.unterminated = terminal ? QUESTION : null
  }

  /** Such as `VER 1.12`, or empty if the module does not say. */
  async version(): Promise<string> {
    let version = ''
    await this.dialogue.ask('version', (line) => {
      version = /VER ?[\d.]+/i.exec(line)?.[0] ?? version
      return (this.terminal ? TERMINAL_PROMPT.test(line) : version !== '') || undefined
    })
    return version
  }

  /** The value of each row of the listing, by its label. */
  async show(): Promise<Map<string, string>> {
    const rows = new Map<string, string>()
    await this.dialogue.ask('show', (line) => {
      const colon = line.indexOf(':')
      if (colon > 0) rows.set(line.slice(0, colon).trim(), line.slice(colon + 1).trim())
      const closed = this.terminal
        ? rows.size > 0 && TERMINAL_PROMPT.test(line)
        : rows.has('Output Power') && line === ''
      return closed || undefined
    })
    if (rows.size === 0) throw this.noReply('show')
    return rows
  }

  async set(name: string, value: string): Promise<void> {
    const command = `${name} ${value}`
    this.check(
      command,
      await (this.terminal ? this.answerQuestion(name, value) : this.dialogue.ask(command, readReply)),
    )
  }

  /** The radio is switched on after the OK, and only then does the module print its banner or a bare line end. */
  async start(): Promise<void> {
    let entered = false
    const stopWatching = this.dialogue.lines.add(
      (line) => (entered = line === '' || OPERATION_BANNER.test(line) || entered),
    )
    try {
      const reply = await this.dialogue.ask('start', (line) =>
        OPERATION_BANNER.test(line) ? 'OK' : readReply(line),
      )
      this.check('start', reply)
      if (!entered) await this.dialogue.expect(() => entered || undefined, ENTRY_MS)
    } finally {
      stopWatching()
    }
  }

  /** Terminal mode's exchange, put as the reply that processor mode would give. */
  private async answerQuestion(name: string, value: string): Promise<string | undefined> {
    const question = await this.dialogue.ask(name, (line) => (QUESTION.test(line) ? line : undefined))
    if (question === undefined) return undefined
    if (TERMINAL_PROMPT.test(question)) return '001'
    let reply = 'OK'
    return this.dialogue.ask(value, (line) => {
      if (/invalid/i.test(line)) reply = '002'
      return TERMINAL_PROMPT.test(line) ? reply : undefined
    })
  }

  private check(command: string, reply: string | undefined): void {
    if (reply === undefined) throw this.noReply(command)
    if (reply !== 'OK') throw userError('radio.refused', { command, reason: explainNg(reply) })
  }

  private noReply(command: string): UserError {
    return userError('radio.noReply', { command, port: this.dialogue.link.path })
  }
}

/** Other models may word their other rows differently. There, the OK to the command has to do. */
const ALWAYS_LISTED = ['Band Width', 'Spreading Factor', 'Channel']

const plain = (text: string) => text.replaceAll(' ', '').toLowerCase()

/**
 * Sets the module and reads the settings back. Nothing is saved, so its flash is not written and a reset
 * undoes it all. Tells whether a reset would then stop at the mode prompt.
 */
export async function configure(
  module: Es920lrConsole,
  settings: Setting[],
): Promise<{ bootsToPrompt: boolean }> {
  const before = await module.show()
  const isLr3 = [...before.keys()].some((label) => /^protocol/i.test(label))
  if (isLr3 && settings.some(({ shown }) => shown === '500kHz')) throw userError('es920lr.no500Khz')
  // The ES920LR3 has other protocols, and choosing one resets other settings.
  if (isLr3) await module.set('protocol', '1')
  const supported = settings.filter(({ optional, label }) => !optional || before.has(label))
  for (const { command, value } of supported) await module.set(command, value)

  const after = await module.show()
  for (const { label, shown } of supported) {
    const found = after.get(label) ?? (ALWAYS_LISTED.includes(label) ? '?' : shown)
    if (plain(found) !== plain(shown)) {
      throw userError('radio.notKept', { setting: label, wanted: shown, found: showBytes(found) })
    }
  }
  return { bootsToPrompt: after.get('Config/Operation') !== 'Operation' }
}

export interface Setting {
  command: string
  value: string
  /** Its row in the `show` listing, and what that row must read. */
  label: string
  shown: string
  /** Some models and older firmware have neither the row nor the command. */
  optional?: true
}

const [ON, OFF] = [1, 2]

function setting(command: string, value: string | number, label: string, shown = String(value)): Setting {
  return { command, value: String(value), label, shown }
}

/** Everything that decides what a module sends and prints, in the order in which it must be set. */
export function settingsFor(profile: RadioProfile, role: RadioRole): Setting[] {
  const { bandwidthKhz, powerDbm } = profile
  const ownId = role === 'transmitter' ? profile.transmitterId : profile.receiverId
  const ack = profile.ack && role === 'transmitter'
  const bandwidthCode = Object.keys(BANDWIDTHS_KHZ).find(
    (code) => BANDWIDTHS_KHZ[Number(code)] === bandwidthKhz,
  )
  return [
    ownId === 0 ? setting('node', 1, 'Node', 'Coordinator') : setting('node', 2, 'Node', 'EndDevice'),
    // Before the channel, which a change of bandwidth can reset.
    setting('bw', bandwidthCode!, 'Band Width', `${bandwidthKhz}kHz`),
    setting('sf', profile.sf, 'Spreading Factor'),
    setting('channel', es920lrChannels(bandwidthKhz).indexOf(profile.frequencyMhz) + 1, 'Channel'),
    setting('panid', hexId(profile.panId), 'PAN ID'),
    setting('ownid', hexId(ownId), 'Own Node ID'),
    setting('dstid', hexId(ack ? profile.receiverId : BROADCAST), 'Destination ID'),
    setting('ack', ack ? ON : OFF, 'Acknowledge', ack ? 'ON' : 'OFF'),
    // A retry would hide a loss and duplicate a packet.
    setting('retry', 0, 'Retry count'),
    setting('transmode', 1, 'Transfer Mode', 'Payload'),
    // On a transmitter too: without these, a received "OK" looks like a reply.
    setting('rcvid', ON, 'Receive Node ID information', 'ON'),
    setting('rssi', ON, 'RSSI information', 'ON'),
    setting('sleep', 1, 'Sleep Mode', 'No Sleep'),
    setting('power', powerDbm, 'Output Power', `${powerDbm}dBm`),
    { ...setting('format', 1, 'Format', 'ASCII'), optional: true },
    { ...setting('sendtime', 0, 'Send Time'), optional: true },
    // An ES920LR3 that was left as `Tx Only` hears nothing, not even an ACK.
    { ...setting('rfmode', 1, 'RF Mode', 'TxRx'), optional: true },
  ]
}
