import { app, nativeTheme, session, utilityProcess, type BrowserWindow } from 'electron'
import { notice } from '../../common/messages/Notice'
import { translator, type Translator } from '../../common/messages/translate'
import { outliveBugs } from '../runtime/outliveBugs'
import { shareRasteriser } from '../runtime/Rasteriser'
import { createWorkbench, type Workbench } from '../workbench/createWorkbench'
import { confinePage, confineSession, pageUrl, serveAppScheme } from './confinePage'
import { createWindow, recoverFromCrashes } from './createWindow'
import { desktopHost } from './desktopHost'
import { guardQuit } from './guardQuit'
import { openPaths, type OpenRequests } from './OpenRequests'
import { serveIpc } from './serveIpc'
import { showMenus } from './showMenus'

const BACKGROUND = { light: '#f3f4f6', dark: '#12161c' }

/** Joins one window to one workbench, once Electron is ready. */
export function startDesktop(requests: OpenRequests): void {
  serveAppScheme()
  confineSession(session.defaultSession)
  app.setAboutPanelOptions({ applicationName: app.name, applicationVersion: app.getVersion() })

  shareRasteriser((file) => utilityProcess.fork(file, [], { serviceName: 'Kagemap PNG', stdio: 'ignore' }))

  const window = createWindow()
  const t = (): Translator => translator(workbench.context.preferences.language)
  const host = desktopHost(window, t)
  const workbench = createWorkbench(host)
  const { context } = workbench
  outliveBugs((error) => context.publisher.report(error))

  let crashed = false
  confinePage(window.webContents)
  recoverFromCrashes(window, t, () => (crashed = true))
  serveIpc(window.webContents, workbench, () => {
    if (crashed) context.publisher.toast('warning', notice('desktop.recovered'))
    crashed = false
    requests.deliverTo((paths) => {
      bringForward(window)
      void openPaths(context, paths)
    })
  })
  guardQuit(window, workbench, t)
  showMenus(window, workbench, host.desktop, t)
  followTheme(window, workbench)
  // It rejects when a reload or a crash interrupts the load, and both are dealt with.
  window.loadURL(pageUrl()).catch(console.error)
}

function bringForward(window: BrowserWindow): void {
  if (window.isDestroyed()) return
  if (window.isMinimized()) window.restore()
  window.focus()
}

/** The title bar, menus and dialogs take the window's theme. */
function followTheme(window: BrowserWindow, workbench: Workbench): void {
  workbench.subscribe((event) => {
    if (!('topic' in event) || event.topic !== 'preferences' || window.isDestroyed()) return
    nativeTheme.themeSource = event.value.theme
    window.setBackgroundColor(nativeTheme.shouldUseDarkColors ? BACKGROUND.dark : BACKGROUND.light)
  })
}
