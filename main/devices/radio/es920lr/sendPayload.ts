import { notice } from '../../../../common/messages/Notice'
import type { Dialogue } from '../../serial/Dialogue'
import { SEND_PATIENCE_MS, SENT, type SendResult } from '../RadioDriver'
import { explainNg, readReply } from './replies'

/** Undefined if the module never answered. */
export async function sendPayload(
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
