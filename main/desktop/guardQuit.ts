import { setTimeout as sleep } from 'node:timers/promises'
import { app, dialog, type BrowserWindow } from 'electron'
import type { Translator } from '../../common/messages/translate'
import type { Workbench } from '../workbench/createWorkbench'

/** A wedged serial driver must not leave a process behind that holds the single-instance lock. */
const CLOSE_LIMIT_MS = 15_000
const [KEEP_RUNNING, QUIT] = [0, 1]

/** Asks before ending field work, and lets the workbench finish its writes before the process ends. */
export function guardQuit(window: BrowserWindow, workbench: Workbench, t: () => Translator): void {
  const { wakeLocks } = workbench.context
  let asking = false

  async function ask(): Promise<void> {
    asking = true
    const { response } = await dialog.showMessageBox(window, {
      type: 'warning',
      message: t()('desktop.quitQuestion'),
      detail: [...wakeLocks.reasons.map(t().of), t()('desktop.quitDetail')].join('\n'),
      buttons: [t()('desktop.keepRunning'), t()('desktop.stopAndQuit')],
      defaultId: KEEP_RUNNING,
      cancelId: KEEP_RUNNING,
      noLink: true,
    })
    asking = false
    if (response === QUIT) window.destroy()
  }

  // Quitting by menu or shortcut closes the window first, so this covers every way out.
  window.on('close', (event) => {
    if (wakeLocks.reasons.length === 0) return
    event.preventDefault()
    if (!asking) void ask()
  })
  app.on('window-all-closed', () => app.quit())
  app.on('will-quit', (event) => {
    event.preventDefault()
    const limit = sleep(CLOSE_LIMIT_MS, undefined, { ref: false })
    void Promise.race([workbench.close().catch(console.error), limit]).then(() => app.exit(0))
  })

  // Windows shuts down without any of the events above.
  window.on('query-session-end', (event) => {
    if (wakeLocks.reasons.length > 0) event.preventDefault()
  })
  window.on('session-end', () => void workbench.close())
}
