import { userError } from '../../../common/messages/UserError'
import type { Dialogue } from '../serial/Dialogue'

const ATTEMPTS = 4

/** Says `AT` until the module agrees. It may still be starting, or have stray bytes before the first. */
export async function greet(dialogue: Dialogue, agreement: RegExp, module: string): Promise<void> {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    if (await dialogue.ask('AT', (line) => agreement.test(line) || undefined, 1000)) return
  }
  throw userError('radio.notFound', { module, port: dialogue.link.path })
}
