import { Menu, type BrowserWindow } from 'electron'
import type { Translator } from '../../common/messages/translate'
import { UserError } from '../../common/messages/UserError'
import type { Workbench } from '../workbench/createWorkbench'
import type { Dialogs } from './Dialogs'
import { menuTemplate, textItems, type MenuActions, type MenuState } from './menuTemplate'
import { openPaths } from './OpenRequests'

const RECENT_LIMIT = 10

/** Keeps the menu bar in step with the workbench, and gives text the right-click menu that Electron lacks. */
export function showMenus(
  window: BrowserWindow,
  workbench: Workbench,
  dialogs: Dialogs,
  t: () => Translator,
): void {
  const { context } = workbench
  const { publisher, preferences, project } = context
  const actions: MenuActions = {
    call: (name, argument) =>
      void workbench.invoke(name, argument).then((reply) => {
        if (!reply.ok) publisher.report(new UserError(reply.error))
      }),
    tellWindow: (item) => publisher.signal('menu', item),
    // The page cannot do this for us: it may open a file chooser only after a click of its own.
    openSurveys: () => void dialogs.chooseSurveys().then((paths) => openPaths(context, paths)),
  }

  let shown = ''
  workbench.subscribe(() => {
    const { theme, language } = preferences.value
    const recent = (publisher.get('knownProjects') ?? []).slice(0, RECENT_LIMIT)
    const state: MenuState = {
      theme,
      language,
      recent,
      hasProject: project.current !== null,
      history: publisher.get('history'),
    }
    // Setting a menu closes one that is open, so only a change may do it.
    if (JSON.stringify(state) === shown) return
    shown = JSON.stringify(state)
    Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate(t(), state, actions)))
  })

  window.webContents.on('context-menu', (_event, { isEditable, selectionText }) => {
    const items = textItems(t()).filter(({ role }) => isEditable || (role === 'copy' && selectionText !== ''))
    if (items.length > 0) Menu.buildFromTemplate(items).popup({ window })
  })
}
