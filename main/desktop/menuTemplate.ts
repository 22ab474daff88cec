import type { MenuItemConstructorOptions as Item } from 'electron'
import type { CallArgument, CallName } from '../../common/bridge/contract'
import type { Direction, ProjectTopics, Signals } from '../../common/bridge/project'
import { LANGUAGES } from '../../common/messages/Message'
import type { Translator } from '../../common/messages/translate'
import type { Preferences } from '../../common/stored/preferences'

export interface MenuState extends Pick<Preferences, 'theme' | 'language'> {
  recent: { folder: string; name: string }[]
  hasProject: boolean
  history?: ProjectTopics['history']
}

export interface MenuActions {
  call: <Name extends CallName>(name: Name, argument: CallArgument<Name>) => void
  tellWindow: (item: Signals['menu']) => void
  openSurveys: () => void
}

const SEPARATOR: Item = { type: 'separator' }
const WORKSPACES = ['transmit', 'capture', 'analysis', 'plan', 'exporting'] as const

/** Every role gets a label, because Electron's own are English whatever the language. */
export function menuTemplate(t: Translator, state: MenuState, actions: MenuActions): Item[] {
  const about: Item = { role: 'about', label: t('desktop.about') }
  const quit: Item = { role: 'quit', label: t('desktop.quit') }
  const devTools: Item = { role: 'toggleDevTools', label: t('desktop.devTools') }
  const file = fileItems(t, state, actions)
  const edit = [
    stepItem(t, 'undo', state, actions),
    stepItem(t, 'redo', state, actions),
    SEPARATOR,
    ...clipboardItems(t),
  ]
  const view = viewItems(t, state, actions)
  if (process.platform !== 'darwin') {
    return [
      { label: t('desktop.file'), submenu: [...file, SEPARATOR, quit] },
      { label: t('desktop.edit'), submenu: edit },
      { label: t('desktop.view'), submenu: view },
      { label: t('desktop.help'), submenu: [devTools, about] },
    ]
  }
  const hiding: Item[] = [
    { role: 'hide', label: t('desktop.hide') },
    { role: 'hideOthers', label: t('desktop.hideOthers') },
  ]
  const windowItems: Item[] = [
    { role: 'minimize', label: t('desktop.minimize') },
    { role: 'close', label: t('desktop.closeWindow') },
  ]
  return [
    { label: 'Kagemap', submenu: [about, SEPARATOR, ...hiding, SEPARATOR, quit] },
    { label: withoutAccessKey(t('desktop.file')), submenu: file },
    { label: withoutAccessKey(t('desktop.edit')), submenu: edit },
    { label: withoutAccessKey(t('desktop.view')), submenu: [...view, devTools] },
    { role: 'window', label: t('desktop.window'), submenu: windowItems },
  ]
}

function withoutAccessKey(label: string): string {
  return label.replace(/\(&\w\)|&/, '')
}

/** A single & would mark an access key. */
const literal = (label: string) => label.replaceAll('&', '&&')

function fileItems(t: Translator, { recent, hasProject }: MenuState, actions: MenuActions): Item[] {
  const { call, tellWindow, openSurveys } = actions
  return [
    { label: t('shell.newProject'), accelerator: 'CmdOrCtrl+N', click: () => tellWindow('newProject') },
    { label: t('shell.openSurvey'), accelerator: 'CmdOrCtrl+O', click: openSurveys },
    {
      label: t('shell.openProject'),
      accelerator: 'CmdOrCtrl+Shift+O',
      click: () => call('project.choose', null),
    },
    {
      label: t('shell.recent'),
      enabled: recent.length > 0,
      submenu: recent.map(({ folder, name }) => ({
        label: literal(name),
        click: () => call('project.openKnown', { folder }),
      })),
    },
    { label: t('shell.openExample'), click: () => call('project.openExample', { language: t.language }) },
    SEPARATOR,
    { label: t('shell.reveal'), enabled: hasProject, click: () => call('project.reveal', null) },
    { label: t('shell.closeProject'), enabled: hasProject, click: () => call('project.close', null) },
  ]
}

/** It is never disabled, because in a text field it undoes the typing. */
function stepItem(
  t: Translator,
  direction: Direction,
  { history }: MenuState,
  { tellWindow }: MenuActions,
): Item {
  const step = history?.[direction]
  const redoKeys = process.platform === 'darwin' ? 'Cmd+Shift+Z' : 'Ctrl+Y'
  return {
    label: step ? literal(t(`history.${direction}Step`, { step })) : t(`history.${direction}`),
    accelerator: direction === 'undo' ? 'CmdOrCtrl+Z' : redoKeys,
    // The page handles the keys. Only macOS, which ignores this, sends those that it leaves to the menu.
    registerAccelerator: false,
    click: () => tellWindow(direction),
  }
}

function clipboardItems(t: Translator): Item[] {
  return (['cut', 'copy', 'paste', 'selectAll'] as const).map((role) => ({
    role,
    label: t(`desktop.${role}`),
  }))
}

/** The right-click menu of a text field. */
export function textItems(t: Translator): Item[] {
  const steps = (['undo', 'redo'] as const).map((role) => ({ role, label: t(`history.${role}`) }))
  return [...steps, SEPARATOR, ...clipboardItems(t)]
}

function viewItems(t: Translator, state: MenuState, { call, tellWindow }: MenuActions): Item[] {
  const themes = (['system', 'light', 'dark'] as const).map((theme): Item => ({
    type: 'radio',
    label: t(`shell.theme.${theme}`),
    checked: theme === state.theme,
    click: () => call('preferences.set', { theme }),
  }))
  const languages = (['system', ...LANGUAGES] as const).map((language): Item => ({
    type: 'radio',
    label: t(`shell.language.${language}`),
    checked: language === state.language,
    click: () => call('preferences.set', { language }),
  }))
  return [
    ...WORKSPACES.map((workspace, index) => ({
      label: t(`shell.${workspace}`),
      accelerator: `CmdOrCtrl+${index + 1}`,
      click: () => tellWindow(workspace),
    })),
    SEPARATOR,
    { label: t('shell.theme'), submenu: themes },
    { label: t('shell.language'), submenu: languages },
    SEPARATOR,
    { role: 'zoomIn', label: t('desktop.zoomIn') },
    { role: 'zoomOut', label: t('desktop.zoomOut') },
    { role: 'resetZoom', label: t('desktop.resetZoom') },
    { role: 'togglefullscreen', label: t('desktop.fullScreen') },
    SEPARATOR,
    { role: 'reload', label: t('desktop.reload') },
  ]
}
