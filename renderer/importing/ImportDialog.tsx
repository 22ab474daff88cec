import { CircleCheck, CopyCheck, LoaderCircle, Plus, Route, TriangleAlert, X } from 'lucide-react'
import { useEffect, useRef, useState } from 'react'
import { statusOf, type ImportDraft } from '../../common/bridge/importing'
import { useT } from '../appearance'
import { act, call, useTopic } from '../bridge/workbench'
import { goTo, useNavigation } from '../Screen'
import { Button, IconButton } from '../ui/Button'
import { Dialog } from '../ui/Dialog'
import { chooseSurveyFiles } from './draftActions'
import { DraftReport } from './DraftReport'
import { DraftSettings } from './DraftSettings'
import './importing.css'

const ICONS = {
  reading: LoaderCircle,
  ready: CircleCheck,
  problem: TriangleAlert,
  track: Route,
  duplicate: CopyCheck,
}

interface DraftListProps {
  drafts: ImportDraft[]
  chosenId: number
  onChoose: (id: number) => void
}

function DraftList({ drafts, chosenId, onChoose }: DraftListProps) {
  const t = useT()
  return (
    <section className="import-files stack" aria-label={t('importing.files')}>
      <ul className="plain-list">
        {drafts.map((draft) => {
          const { id, name, preview } = draft
          const status = statusOf(draft)
          const Icon = ICONS[status]
          return (
            <li key={id} className={`row ${status}`}>
              <button
                type="button"
                className="row grow"
                aria-current={id === chosenId}
                onClick={() => onChoose(id)}
              >
                <Icon aria-hidden />
                <span className="grow">
                  <span className="ellipsis" title={name}>
                    {name}
                  </span>
                  <span className="hint">
                    {status === 'ready'
                      ? preview!.stations.length > 0
                        ? t('importing.status.network', { count: preview!.stations.length })
                        : t('importing.status.ready', { count: preview!.kept })
                      : t(`importing.status.${preview?.rangeTest ? 'rangeTest' : status}`)}
                  </span>
                </span>
              </button>
              <IconButton
                icon={X}
                label={t('importing.discard', { name })}
                onClick={() => call('importing.discard', { id })}
              />
            </li>
          )
        })}
      </ul>
      <Button icon={Plus} onClick={chooseSurveyFiles}>
        {t('importing.addFiles')}
      </Button>
    </section>
  )
}

/** Shows for as long as there are files that have been opened but not yet imported. */
export function ImportDialog() {
  const drafts = useTopic('importDrafts')
  return drafts?.length ? <DraftsDialog drafts={drafts} /> : null
}

function DraftsDialog({ drafts }: { drafts: ImportDraft[] }) {
  const t = useT()
  const [chosenId, choose] = useState<number | null>(null)
  const [committing, setCommitting] = useState(false)
  const withStatus = (status: ReturnType<typeof statusOf>) =>
    drafts.filter((each) => statusOf(each) === status)
  const draft =
    drafts.find(({ id }) => id === chosenId) ??
    withStatus('problem')[0] ??
    withStatus('ready')[0] ??
    drafts[0]!
  const ready = withStatus('ready').length
  const busy = committing || drafts.some((each) => each.busy)

  // Once the files have been read, Enter imports them, unless the user has already turned to a control.
  const commitButton = useRef<HTMLButtonElement>(null)
  const canCommit = ready > 0 && !committing && withStatus('reading').length === 0
  useEffect(() => {
    if (canCommit && !document.activeElement?.closest('.import')) commitButton.current?.focus()
  }, [canCommit])

  async function commit(): Promise<void> {
    const from = useNavigation.getState()
    setCommitting(true)
    const ids = await call('importing.commit').finally(() => setCommitting(false))
    // The files that waited for these surveys take a while, in which the user may have gone elsewhere.
    if (ids.length > 0 && useNavigation.getState() === from && from.workspace !== 'plan')
      goTo('analysis', 'map')
  }

  const discard = () => void act('importing.discard', { id: null })
  const actions = (
    <>
      <p className="hint grow">{t('importing.originals')}</p>
      <Button onClick={discard}>{t('shell.cancel')}</Button>
      <Button ref={commitButton} kind="primary" disabled={!canCommit} onClick={commit}>
        {ready > 1 ? t('importing.commitMany', { count: ready }) : t('importing.commit')}
      </Button>
    </>
  )
  return (
    <Dialog wide title={t('importing.title')} onClose={discard} actions={actions}>
      {/* Touching a file's controls pins it, so that settling its problem does not jump to the next file. */}
      <div className="import" aria-busy={busy} onFocusCapture={() => choose(draft.id)}>
        <DraftList drafts={drafts} chosenId={draft.id} onChoose={choose} />
        <DraftSettings key={draft.id} draft={draft} tracks={withStatus('track')} />
        <DraftReport draft={draft} users={drafts.filter(({ trackId }) => trackId === draft.id)} />
      </div>
    </Dialog>
  )
}
