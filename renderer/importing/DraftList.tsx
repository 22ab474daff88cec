import { CircleCheck, CopyCheck, LoaderCircle, Plus, Route, TriangleAlert, X } from 'lucide-react'
import { statusOf, type ImportDraft } from '../../common/bridge/importing'
import { call } from '../bridge/workbench'
import { Button, IconButton } from '../ui/Button'
import { useT } from '../appearance'
import { chooseSurveyFiles } from './draftActions'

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

export function DraftList({ drafts, chosenId, onChoose }: DraftListProps) {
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
