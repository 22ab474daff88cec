import { notice } from '../../../../common/messages/Notice'
import { sendTimeMs } from '../../../../common/radio/airTime'
import { showBytes } from '../../../../common/radio/devices'
import { moduleOf } from '../../../../common/radio/modules'
import type { DriverContext, RadioDriver } from '../RadioDriver'
import { configure } from './configure'
import { decodeEs920lrLine } from './decodeEs920lrLine'
import { Es920lrConsole } from './Es920lrConsole'
import { MODE_PROMPT, OPERATION_BANNER, readReply } from './replies'
import { sendPayload } from './sendPayload'
import { settingsFor } from './settingsFor'
import { StateFinder } from './StateFinder'

const MODULE = moduleOf('es920lr')!
const UNREADABLE_LINES_BEFORE_RESTART = 5

/** VER 1.10 ends a received packet with nothing but silence. */
const unterminatedIn = (firmware: string) => (/ ?1\.10$/.test(firmware) ? /./s : null)

export const es920lrDriver: RadioDriver = {
  lineEnding: '\r\n',
  controlLinesOff: true,

  async start(context) {
    const { dialogue, profile, memory } = context
    const wanted = settingsFor(profile, context.role)
    const settings = wanted.map(({ command, value }) => `${command} ${value}`).join()
    let running = memory.running?.settings === settings ? memory.running : undefined
    const finder = new StateFinder(context, running ? 'asWanted' : memory.running ? 'otherwise' : null)
    const health = { unreadableLines: 0 }

    // Lines are packets only while the module is known to have our settings.
    dialogue.intercept = (line) => {
      const packet = running && decodeEs920lrLine(line, { ids: true, panId: profile.panId })
      if (!packet) return false
      health.unreadableLines = 0
      finder.heardPacket()
      context.onPacket(packet)
      return true
    }

    const state = await finder.find()
    if (state !== 'running' || !running) {
      running = memory.running = undefined
      const module = new Es920lrConsole(dialogue, state === 'terminal')
      const firmware = await module.version()
      const { bootsToPrompt } = await configure(module, wanted)
      // Before `start`, whose reply may come in one piece with the first packet.
      running = { settings, firmware, terminal: module.terminal }
      dialogue.unterminated = unterminatedIn(firmware)
      await module.start()
      // A module that boots into operation could come back from a power cut with other settings.
      if (bootsToPrompt) memory.running = running
    }

    const { firmware, terminal } = running
    dialogue.unterminated = unterminatedIn(firmware)
    watchOperation(context, health)
    return {
      detail: `${MODULE.name} ${firmware}`.trim(),
      send: (payload) =>
        sendPayload(dialogue, payload, { terminal, sendTimeMs: sendTimeMs(MODULE, profile) }),
    }
  },
}

/** Has the module set up again when its output shows that it has lost our settings. */
function watchOperation({ dialogue, memory }: DriverContext, health: { unreadableLines: number }): void {
  const { link } = dialogue
  dialogue.lines.add((line) => {
    const expected =
      line.trim() === '' || readReply(line) || /^(-->|<--) /.test(line) || OPERATION_BANNER.test(line)
    if (expected) return
    const restarted = MODE_PROMPT.test(line)
    if (!restarted && ++health.unreadableLines < UNREADABLE_LINES_BEFORE_RESTART) return
    delete memory.running
    link.end(
      restarted
        ? notice('radio.restarted', { port: link.path })
        : notice('radio.unreadable', { port: link.path, line: showBytes(line).slice(0, 80) }),
    )
  })
}
