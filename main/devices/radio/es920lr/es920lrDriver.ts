import { notice } from '../../../../common/messages/Notice'
import type { Dialogue } from '../../serial/Dialogue'
import { LineFramer } from '../../serial/LineFramer'
import { modulePair } from '../emulation'
import { SEND_PATIENCE_MS, SENT, type RadioDriver, type SendResult } from '../RadioDriver'
import { configure, Es920lrConsole, settingsFor } from './Es920lrConsole'
import { Es920lrEmulator } from './Es920lrEmulator'
import { LastKnownState, MODEL, NAME, TIMING } from './module'
import { Operation } from './Operation'
import { explainNg, MODE_PROMPT, readReply } from './replies'
import { StateFinder } from './StateFinder'

/** VER 1.10 ends a received packet with nothing but silence. */
const unterminatedIn = (firmware: string) => (/VER ?1\.10$/i.test(firmware) ? /./s : null)

export const es920lrDriver: RadioDriver = {
  model: MODEL,
  baudRate: 115_200,
  timing: TIMING,
  framer: () => new LineFramer('\r\n'),
  controlLinesOff: true,
  // Its firmware adds the SNR when that is negative.
  rssiKind: 'signal',
  signs: /^NG \d{3}\r|Select Mode \[1\.|LORA > |operation mode is ready|^FF[\dA-F]{10}K[A-Z]{4}\d{6}/m,
  packetLines: [
    /^(FF[\dA-F]{10})(.*)()$/s,
    /^((?:RSSI\([-\d.]+dBm\):)?(?:PAN ID\(\w{4}\):Src ID\(\w{4}\):)?Receive Data\()(.*?)(\)?)$/s,
  ],
  emulate: (air) => modulePair(air, (antenna, speed) => new Es920lrEmulator(antenna, speed)),

  async start(context) {
    const { dialogue, profile, role } = context
    const memory = context.portMemory.of(LastKnownState)
    const wanted = settingsFor(profile, role)
    const settings = wanted.map(({ command, value }) => `${command} ${value}`).join()
    let running = memory.running?.settings === settings ? memory.running : undefined
    const finder = new StateFinder(context, running ? 'asWanted' : memory.running ? 'otherwise' : null)
    const operation = new Operation(context)

    // Nobody may be there to press the button, so a receiver that already hears beacons is used as it is.
    // A transmitter never is: nothing would show what it put on the air.
    function overhear(line: string): void {
      if (role !== 'receiver' || memory.running || !operation.packetOn(line)?.run) return
      finder.heardBeacon()
      if (!finder.needsButton) return
      running = { settings: '', firmware: '', terminal: line.startsWith('RSSI(') }
      operation.doubt = notice('es920lr.takenAsFound', { port: dialogue.link.path })
      memory.takenAsFound = true
    }

    // Lines are packets only while the module is known to print them in our layout.
    dialogue.intercept = (line) => {
      if (!running) overhear(line)
      if (!running) return false
      const parts = unterminatedIn(running.firmware) ? operation.separate(line) : [line]
      const isPacket = parts.map((part) => operation.takePacket(part)).includes(true)
      if (isPacket) finder.heardPacket()
      return isPacket
    }

    const state = await finder.find()
    dialogue.lines.add((line) => MODE_PROMPT.test(line) && operation.restarted())
    if (state !== 'running' || !running) {
      running = memory.running = undefined
      operation.doubt = null
      const module = new Es920lrConsole(dialogue, state === 'terminal')
      const firmware = await module.version()
      const { bootsToPrompt } = await configure(module, wanted)
      operation.confirmed = true
      // Before `start`, whose reply may come in one piece with the first packet.
      running = { settings, firmware, terminal: module.terminal }
      dialogue.unterminated = unterminatedIn(firmware)
      await module.start()
      // A module that boots into operation could come back from a power cut with other settings.
      if (bootsToPrompt) memory.running = running
    }

    const { firmware, terminal } = running
    dialogue.unterminated = unterminatedIn(firmware)
    operation.watch(terminal)
    return {
      detail: `${NAME} ${firmware}`.trim(),
      send: (payload) => sendPayload(dialogue, payload, { terminal, sendTimeMs: TIMING.sendMs(profile) }),
    }
  },
}

/** Undefined if the module never answered. */
async function sendPayload(
  dialogue: Dialogue,
  payload: string,
  { terminal, sendTimeMs }: { terminal: boolean; sendTimeMs: number },
): Promise<SendResult | undefined> {
  const reply = await (terminal
    ? sendInTerminalMode(dialogue, payload, sendTimeMs)
    : dialogue.ask(payload, readReply, sendTimeMs + SEND_PATIENCE_MS))
  if (reply === undefined) return undefined
  if (reply === 'OK') return SENT
  if (reply === '001' || reply === '002') {
    // Only a module that has left operation takes a payload for a command.
    const problem = notice('radio.restarted', { port: dialogue.link.path })
    dialogue.link.end(problem)
    return { outcome: 'failed', problem }
  }
  const outcome = reply === '102' ? 'busy' : reply === '103' ? 'unacknowledged' : 'failed'
  return { outcome, problem: explainNg(reply) }
}

/** Terminal mode prints no OK. A send has worked if it began, and no complaint came while it lasted. */
async function sendInTerminalMode(dialogue: Dialogue, payload: string, sendTimeMs: number) {
  let began = false
  const read = (line: string) => {
    began ||= line.includes('<-- send data info')
    return readReply(line)
  }
  const complaint = await dialogue.ask(payload, read, sendTimeMs)
  if (complaint !== undefined || began) return complaint ?? 'OK'
  return (await dialogue.expect(read, SEND_PATIENCE_MS)) ?? (began ? 'OK' : undefined)
}
