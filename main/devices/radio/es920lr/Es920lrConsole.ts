import { userError, type UserError } from '../../../../common/messages/UserError'
import type { Dialogue } from '../../serial/Dialogue'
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
