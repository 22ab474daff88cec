import { notice } from '../../../../common/messages/Notice'
import { LineFramer } from '../../serial/LineFramer'
import { modulePair } from '../emulation'
import type { RadioDriver } from '../RadioDriver'
import { configure } from './configure'
import { Es920lrConsole } from './Es920lrConsole'
import { Es920lrEmulator } from './Es920lrEmulator'
import { LastKnownState, MODEL, NAME, TIMING } from './module'
import { Operation } from './Operation'
import { MODE_PROMPT } from './replies'
import { sendPayload } from './sendPayload'
import { settingsFor } from './settingsFor'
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
