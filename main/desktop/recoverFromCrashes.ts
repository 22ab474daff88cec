import { app, dialog, type BrowserWindow } from 'electron'
import type { Translator } from '../../common/messages/translate'

const QUICK_CRASH_LIMIT = 3
const QUICK_MS = 60_000
const RELOAD = 0

/** Reloads a crashed page; all state lives in the workbench. After several quick crashes it asks first. */
export function recoverFromCrashes(window: BrowserWindow, t: () => Translator, onReload: () => void): void {
  let crashTimesMs: number[] = []

  async function wantsReload(reason: string): Promise<boolean> {
    crashTimesMs = [...crashTimesMs.filter((timeMs) => Date.now() - timeMs < QUICK_MS), Date.now()]
    if (crashTimesMs.length < QUICK_CRASH_LIMIT) return true
    window.show()
    const { response } = await dialog.showMessageBox(window, {
      type: 'error',
      message: t()('desktop.keepsCrashing', { reason }),
      detail: t()('desktop.keepsCrashingDetail'),
      buttons: [t()('desktop.reload'), t()('desktop.quit')],
      cancelId: RELOAD,
      noLink: true,
    })
    return response === RELOAD
  }

  async function recover(reason: string): Promise<void> {
    if (window.isDestroyed()) return
    if (!(await wantsReload(reason))) return app.quit()
    if (window.isDestroyed()) return
    onReload()
    window.webContents.reload()
  }

  window.webContents.on('render-process-gone', (_event, { reason }) => {
    // Chromium is still clearing up during this event, and navigating from inside it can crash the app.
    if (reason !== 'clean-exit') setTimeout(() => void recover(reason))
  })
}
