import { userError } from '../../../../common/messages/UserError'
import { showBytes } from '../../../../common/radio/devices'
import type { Es920lrConsole } from './Es920lrConsole'
import type { Setting } from './settingsFor'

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
