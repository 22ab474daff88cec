import { X } from 'lucide-react'
import { useEffect, useLayoutEffect, useState } from 'react'
import { useT, useTheme } from '../appearance'
import { BasemapControl } from '../basemaps/BasemapControl'
import { readFiles } from '../bridge/files'
import { call, useConnected, useSignal, useTopic } from '../bridge/workbench'
import { openFiles } from '../importing/draftActions'
import { ImportDialog } from '../importing/ImportDialog'
import { MapView } from '../map/MapView'
import { ProjectLayers } from '../map/ProjectLayers'
import { goTo, inOrder, useNavigation, type Screen } from '../Screen'
import { IconButton } from '../ui/Button'
import { Question } from '../ui/Question'
import { Recover } from '../ui/Recover'
import { Toasts } from '../ui/Toasts'
import { attempt } from '../ui/toastStore'
import { PreferencesMenu } from './PreferencesMenu'
import { createProject } from './projectActions'
import { ProjectMenu } from './ProjectMenu'
import { ScreenTabs } from './ScreenTabs'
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

/** Takes files dropped anywhere on the window. Left alone, a browser would navigate to them. */
function DropZone() {
  const t = useT()
  const [dragging, setDragging] = useState(false)

  useEffect(() => {
    const listening = new AbortController()
    const onFiles = (type: 'dragover' | 'dragleave' | 'drop', handle: (event: DragEvent) => void) => {
      const listener = (event: DragEvent) => {
        if (!event.dataTransfer?.types.includes('Files')) return
        event.preventDefault()
        handle(event)
      }
      window.addEventListener(type, listener, { signal: listening.signal })
    }
    onFiles('dragover', () => setDragging(true))
    onFiles('dragleave', (event) => setDragging(event.relatedTarget !== null))
    onFiles('drop', (event) => {
      setDragging(false)
      attempt(async () => openFiles(await readFiles(event.dataTransfer?.files ?? [])))
    })
    return () => listening.abort()
  }, [])

  return dragging && <div className="drop-zone">{t('shell.drop')}</div>
}

function StatusBar() {
  const t = useT()
  const connected = useConnected()
  const folder = useTopic('project')?.folder
  const wakeLocks = useTopic('wakeLocks') ?? []
  const jobs = useTopic('jobs') ?? []

  if (!connected) {
    return (
      <footer className="status-bar lost row">
        <span role="alert">{t('serve.linkLost')}</span>
      </footer>
    )
  }
  return (
    <footer className="status-bar row">
      {wakeLocks.map((reason) => (
        <span key={reason.key} className="status-live">
          {t.of(reason)}
        </span>
      ))}
      <span className="grow ellipsis muted">{folder && t('shell.savedIn', { folder })}</span>
      {jobs.map(({ id, title, fraction }) => (
        <span key={id} className="job row">
          {t.of(title)}
          <progress aria-label={t.of(title)} value={fraction ?? 0} />
          <IconButton
            icon={X}
            label={t('shell.cancelJob', { job: title })}
            onClick={() => call('jobs.cancel', { id })}
          />
        </span>
      ))}
    </footer>
  )
}
