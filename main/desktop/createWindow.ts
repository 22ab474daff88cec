import { app, BrowserWindow, dialog, screen, type Rectangle } from 'electron'
import Store from 'electron-store'
import { z } from 'zod'
import type { Translator } from '../../common/messages/translate'
import { isNewer, migrate, type Migration } from '../../common/stored/StoredFormat'
import { appFile } from '../runtime/appFiles'

const MIGRATIONS: Migration[] = []
const VERSION = MIGRATIONS.length + 1
const stateSchema = z.object({
  version: z.literal(VERSION),
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int().positive(), height: z.int().positive() }),
  maximized: z.boolean(),
})

const WINDOW_STATE = { schema: stateSchema, migrations: MIGRATIONS }

const PREFERRED = { width: 1440, height: 900 }
/** How much of the title bar must lie on a display for the user to get hold of it. */
const GRIP_PIXELS = 100

/** The app's one window, where the user left it. It shows itself once its page has drawn. */
export function createWindow(): BrowserWindow {
  const store = new Store({ name: 'window-state', clearInvalidConfig: true })
  const saved = stateSchema.safeParse(migrate(store.store, WINDOW_STATE)).data
  const { width, height } = screen.getPrimaryDisplay().workArea
  const fitted = { width: Math.min(PREFERRED.width, width), height: Math.min(PREFERRED.height, height) }
  const maximized = saved?.maximized ?? (width < PREFERRED.width || height < PREFERRED.height)

  const window = new BrowserWindow({
    ...(saved && isReachable(saved.bounds) ? saved.bounds : fitted),
    minWidth: 800,
    minHeight: 500,
    show: false,
    icon: appFile('resources', 'icons', 'icon.png'),
    webPreferences: {
      preload: appFile('out', 'preload', 'index.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  })

  const show = () => {
    if (window.isVisible()) return
    if (maximized) window.maximize()
    window.show()
  }
  window.once('ready-to-show', show)
  // On Wayland a hidden window may never draw, and so never be ready to show.
  window.webContents.once('did-stop-loading', show)

  window.on('close', () => {
    if (isNewer(store.store, WINDOW_STATE)) return
    try {
      store.store = { version: VERSION, bounds: window.getNormalBounds(), maximized: window.isMaximized() }
    } catch {
      // A full disk must not keep the window open.
    }
  })
  return window
}

/** False once the display that the window was on has been unplugged. */
function isReachable({ x, y, width }: Rectangle): boolean {
  return screen.getAllDisplays().some(({ workArea: area }) => {
    const overlap = Math.min(x + width, area.x + area.width) - Math.max(x, area.x)
    return overlap >= GRIP_PIXELS && y >= area.y && y <= area.y + area.height - GRIP_PIXELS
  })
}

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
