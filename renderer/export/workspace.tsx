import { FileOutput, FolderDown } from 'lucide-react'
import { formatName, type ExportItem } from '../../common/bridge/exporting'
import type { FigureSettings } from '../../common/stored/exporting'
import { useManifest } from '../bridge/useManifest'
import { call, useTopic } from '../bridge/workbench'
import { useMap } from '../map/mapStore'
import type { Screen } from '../shell/Screen'
import { Welcome } from '../shell/Welcome'
import { Callout } from '../ui/Callout'
import { Dock, Section, SidePanel, Stage } from '../ui/layout'
import { useT } from '../useT'
import { ContentsList } from './ContentsList'
import './export.css'
import { Failure } from './Failure'
import { FigureOptions } from './FigureOptions'
import { ItemPreview } from './ItemPreview'
import { mapViewFile } from './mapViewFile'
import { SaveButton } from './SaveButton'
import { keyOf, useSelection } from './selection'
import { useAnswer } from '../bridge/useAnswer'

function Export() {
  const surveys = useManifest('surveys')
  const settings = useManifest('exporting')
  return surveys?.length && settings ? <Results settings={settings} /> : <Welcome />
}

function Results({ settings }: { settings: FigureSettings }) {
  const t = useT()
  const revision = String(useTopic('exportRevision'))
  const { part, item: itemKey } = useSelection()
  const parts = useAnswer('parts', revision, () => call('exporting.parts'))
  const open = parts.value?.find(({ id }) => id === part)
  const contents = useAnswer(open?.id ?? null, revision, () => call('exporting.contents', { part: part! }))
  const items = contents.value?.items ?? []
  const item = items.find((each) => keyOf(each) === itemKey) ?? items[0]
  const waiting = parts.busy || contents.busy

  return (
    <>
      <SidePanel label={t('shell.export')}>
        <div className="section">
          <SaveButton
            kind="primary"
            icon={FolderDown}
            make={() => call('exporting.report', { language: t.language })}
          >
            {t('export.report')}
          </SaveButton>
          <p className="hint">{t('export.reportHint')}</p>
        </div>
        <Section title={t('export.contents')}>
          <ContentsList parts={parts.value ?? []} items={items} chosen={item} />
        </Section>
      </SidePanel>
      {part !== null && (
        <Stage label={t('export.preview')}>
          {item ? (
            <ItemPreview part={part} item={item} revision={revision} settings={settings} />
          ) : (
            <div className="export-preview stack" aria-busy={waiting}>
              <Failure of={parts.failure ? parts : contents} />
              {contents.value?.text.map((sentence, index) => (
                <Callout key={index}>{t.of(sentence)}</Callout>
              ))}
              {waiting && <p className="export-waiting muted">{t('export.working')}</p>}
              {!waiting && parts.value && !open && <Callout>{t('export.gone')}</Callout>}
            </div>
          )}
        </Stage>
      )}
      <Dock label={t('export.options')}>
        <div className="export-options">
          <Section title={t('export.save')}>
            {part === null ? <SaveView settings={settings} /> : <SaveItem part={part} item={item} />}
          </Section>
          <FigureOptions settings={settings} />
        </div>
      </Dock>
    </>
  )
}

function SaveItem({ part, item }: { part: string; item: ExportItem | undefined }) {
  const t = useT()
  return (
    <div className="export-formats">
      {item?.formats.map((format) => (
        <SaveButton
          key={format}
          aria-label={t('export.saveAs', { format: formatName(format) })}
          make={() =>
            call('exporting.file', { part, kind: item.kind, name: item.name, format, language: t.language })
          }
        >
          {formatName(format)}
        </SaveButton>
      ))}
    </div>
  )
}

function SaveView({ settings }: { settings: FigureSettings }) {
  const t = useT()
  const map = useMap()
  return (
    <>
      <SaveButton
        aria-label={t('export.saveAs', { format: 'PNG' })}
        disabled={!map}
        make={() => mapViewFile(map!, settings, t)}
      >
        PNG
      </SaveButton>
      <p className="hint">{t('export.viewHint')}</p>
    </>
  )
}

export const workspace: Screen = {
  id: 'export',
  order: 4,
  title: 'shell.export',
  icon: FileOutput,
  View: Export,
}
