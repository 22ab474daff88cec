import { useEffect, useLayoutEffect } from 'react'
import { useT, useTheme } from '../appearance'
import { BasemapControl } from '../basemaps/BasemapControl'
import { call, useSignal, useTopic } from '../bridge/workbench'
import { openFiles } from '../importing/draftActions'
import { ImportDialog } from '../importing/ImportDialog'
import { MapView } from '../map/MapView'
import { ProjectLayers } from '../map/ProjectLayers'
import { goTo, inOrder, useNavigation, type Screen } from '../Screen'
import { Question } from '../ui/Question'
import { Recover } from '../ui/Recover'
import { Toasts } from '../ui/Toasts'
import { attempt } from '../ui/toastStore'
import { DropZone } from './DropZone'
import { PreferencesMenu } from './PreferencesMenu'
import { createProject } from './projectActions'
import { ProjectMenu } from './ProjectMenu'
import { ScreenTabs } from './ScreenTabs'
import { StatusBar } from './StatusBar'
import { pressUndoKey, UndoButtons } from './UndoButtons'
import { Logo } from './Welcome'
import './shell.css'

/** A feature becomes a workspace by exporting `workspace` from a file of that name. */
const workspaces = inOrder(
  import.meta.glob<Screen>('../*/workspace.tsx', { eager: true, import: 'workspace' }),
)

export function App() {
  const t = useT()
  const theme = useTheme()
  const name = useTopic('project')?.manifest.name
  const ready = useTopic('preferences') !== undefined
  const chosen = useNavigation((state) => state.workspace)
  const workspace = workspaces.find(({ id }) => id === chosen) ?? workspaces[0]!

  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme
    document.documentElement.lang = t.language
  }, [theme, t])
  useEffect(() => {
    document.title = name ? `${name} – Kagemap` : 'Kagemap'
  }, [name])
  useEffect(() => {
    if (ready) attempt(() => call('preferences.setLocale', navigator.language))
  }, [ready])
  useSignal('files', (files) => attempt(() => openFiles(files)))
  useSignal('menu', (item) => {
    if (item === 'newProject') attempt(() => createProject(t))
    else if (item === 'undo' || item === 'redo') pressUndoKey(item)
    else goTo(item)
  })

  return (
    <div className="app">
      <header className="header">
        <div className="row">
          <Logo />
          <h1>Kagemap</h1>
          <ProjectMenu />
        </div>
        <ScreenTabs
          className="workspaces"
          label={t('shell.workspaces')}
          screens={workspaces}
          current={workspace}
          onChoose={goTo}
        />
        <div className="header-tools row">
          <UndoButtons />
          <PreferencesMenu />
        </div>
      </header>
      <main className="workspace">
        {ready && (
          <>
            <Recover key={workspace.id}>
              <workspace.View />
            </Recover>
            <Recover>
              <MapView>
                <BasemapControl />
              </MapView>
              <ProjectLayers />
            </Recover>
            <Recover>
              <div className="banners">
                {workspaces.map(({ id, Always }) => Always && <Always key={id} />)}
              </div>
            </Recover>
            <Recover>
              <ImportDialog />
            </Recover>
          </>
        )}
      </main>
      <StatusBar />
      <DropZone />
      <Question />
      <Toasts />
    </div>
  )
}
