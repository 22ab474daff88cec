import { notice } from '../../../../common/messages/Notice'
import { userError } from '../../../../common/messages/UserError'
import type { Dialogue } from '../../serial/Dialogue'
import type { DriverContext } from '../RadioDriver'
import { LastKnownState } from './module'
import { MODE_PROMPT, OPERATION_BANNER, readReply, TERMINAL_PROMPT } from './replies'

/** In BINARY format an empty line opens a block, which the module drops after a gap of 500 ms. */
const PROBE_GAP_MS = 750
/** Enough to outlast a 2 s boot, which opening the port may have caused. */
const PROBES = 4
const BOOT_MS = 2000
const RESET_PULSE_MS = 100
const FLASH_WRITE_MS = 250
/** For the rest of a menu, or the reply to a probe that crossed a prompt. */
const SETTLE_MS = 150
/** Each `config` writes the flash. */
const MAX_CONFIGS = 4

/** `running` is operation with the settings that are wanted, or with settings that receive beacons. */
type ModuleState = 'processor' | 'terminal' | 'running'
type Sign = ModuleState | 'prompt'

/** Brings a module from whatever state it is in to one that can be used, without making it transmit. */
export class StateFinder {
  /** Whether nothing is left to try but the reset button. */
  needsButton = false
  private readonly dialogue: Dialogue
  private sign: Sign | undefined
  private configsSent = 0
  private bootedIntoOperation = false
  private receivesBeacons = false

  /** `leftRunning` says how the module was left, if it is known to boot to the mode prompt. */
  constructor(
    private readonly context: DriverContext,
    private readonly leftRunning: 'asWanted' | 'otherwise' | null,
  ) {
    this.dialogue = context.dialogue
  }

  /** A packet in the expected layout shows that the module has kept running. */
  heardPacket(): void {
    this.sign ??= 'running'
  }

  /** A module that prints beacons as Kagemap has it do was most likely left running by Kagemap. */
  heardBeacon(): void {
    this.receivesBeacons = true
  }

  async find(): Promise<ModuleState> {
    const port = this.dialogue.link.path
    this.dialogue.unterminated = TERMINAL_PROMPT
    const stopWatching = this.dialogue.lines.add((line) => this.watch(line))
    try {
      for (let attempt = 0; attempt < 3; attempt++) {
        const sign = (await this.probe(PROBES)) ?? (await this.leaveOperation())
        if (sign === 'running') return sign
        await this.dialogue.pause(SETTLE_MS)
        if (sign !== 'prompt') return sign
        if (await this.dialogue.ask('2', (line) => readReply(line) === 'OK' || undefined)) return 'processor'
        this.sign = undefined
      }
      throw userError('radio.noReply', { command: '2', port })
    } finally {
      stopWatching()
    }
  }

  private watch(line: string): void {
    const reply = readReply(line)
    if (reply === '002' || MODE_PROMPT.test(line)) this.sign = 'prompt'
    else if (reply === '001') this.sign = 'processor'
    else if (TERMINAL_PROMPT.test(line)) this.sign = 'terminal'
    // A direct boot prints a bare line end, perhaps after junk or BINARY frames, or else the banner.
    else if (/^$|[^ -~]/.test(line) || OPERATION_BANNER.test(line)) this.bootedIntoOperation = true
  }

  private async listen(ms: number): Promise<Sign | undefined> {
    return this.sign ?? (await this.dialogue.expect(() => this.sign, ms)) ?? this.sign
  }

  /** An empty line gets an error in every state but operation, where it is ignored. */
  private async probe(times: number): Promise<Sign | undefined> {
    for (let probe = 0; probe < times && !this.sign; probe++) {
      this.dialogue.write('')
      await this.listen(PROBE_GAP_MS)
    }
    return this.sign
  }

  private async leaveOperation(): Promise<Sign> {
    // A reset alone is enough unless the module was saved to boot into operation, and it spares the flash.
    const hasResetLine = await this.pulseReset()
    if (this.sign) return this.sign
    if (this.leftRunning === 'asWanted') return 'running'
    const { takenAsFound } = this.context.portMemory.of(LastKnownState)
    const likelyOurs = this.receivesBeacons && !this.bootedIntoOperation && !takenAsFound
    if (this.leftRunning === null && !likelyOurs) {
      await this.sendConfig()
      if (hasResetLine) await this.pulseReset()
    }
    return this.sign ?? this.waitForButton()
  }

  private async pulseReset(): Promise<boolean> {
    const { link } = this.dialogue
    if (!(await link.setRts(true))) return false
    await this.dialogue.pause(RESET_PULSE_MS)
    await link.setRts(false)
    await this.listen(BOOT_MS)
    await this.probe(1)
    return true
  }

  private async sendConfig(): Promise<void> {
    this.configsSent++
    this.dialogue.write('config')
    await this.dialogue.pause(FLASH_WRITE_MS)
    this.bootedIntoOperation = false
  }

  private async waitForButton(): Promise<Sign> {
    const port = this.dialogue.link.path
    this.needsButton = true
    // The next beacon may make the request needless.
    if (this.receivesBeacons) await this.listen(BOOT_MS)
    if (!this.sign) this.context.askUser(notice('es920lr.pressReset', { port }))
    while (!(await this.listen(BOOT_MS)) && !(await this.probe(1))) {
      // In BINARY format the module can miss `config` until it has been reset.
      if (!this.bootedIntoOperation || this.configsSent >= MAX_CONFIGS) continue
      await this.sendConfig()
      this.context.askUser(notice('es920lr.pressResetAgain', { port }))
    }
    this.needsButton = false
    this.context.askUser(null)
    return this.sign!
  }
}
