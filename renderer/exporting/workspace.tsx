import { FileOutput, FolderDown } from 'lucide-react'
import { Fragment, useEffect, useRef, useState } from 'react'
import {
  formatName,
  REPORT_KIND_NAMES,
  type ExportItem,
  type ReportKindName,
} from '../../common/bridge/exporting'
import type { FigureSettings } from '../../common/stored/exporting'
import { useT } from '../appearance'
import { useAnswer } from '../bridge/useAnswer'
import { call, hasSeveralStations, useManifest, useTopic, useTopics } from '../bridge/workbench'
import { useMap } from '../map/mapStore'
import type { Screen } from '../Screen'
import { Welcome } from '../shell/Welcome'
import { Callout, Failure } from '../ui/Callout'
import { Checkbox } from '../ui/choices'
import { Dock, Section, SidePanel, Stage } from '../ui/layout'
import { ContentsList, keyOf, useSelection } from './ContentsList'
import { FigureEditing } from './FigureEditing'
import { FigureOptions } from './FigureOptions'
import { ItemPreview, usePreview } from './ItemPreview'
import { mapViewFile } from './mapViewFile'
import { SaveButton } from './SaveButton'
import './exporting.css'

function Export() {
  const hasResults = useTopics(({ project, study }) => project?.manifest.surveys.length || study?.station)
  const settings = useManifest('exporting')
  return hasResults && settings ? <Results settings={settings} /> : <Welcome />
}

function Results({ settings }: { settings: FigureSettings }) {
  const t = useT()
  const revision = useTopic('exportRevision') ?? ''
  const { part, item: itemKey } = useSelection()
  const parts = useAnswer('parts', revision, () => call('exporting.parts'))
  const open = parts.value?.find(({ id }) => id === part)
  const contents = useAnswer(open?.id ?? null, revision, () => call('exporting.contents', { part: part! }))
  const items = contents.value?.items ?? []
  const item = items.find((each) => keyOf(each) === itemKey) ?? items[0]
  // A preview shows the basemap too, which is no part of the project.
  const basemapKey = useTopic('basemap')?.key ?? ''
  const preview = usePreview(part, item, revision + basemapKey, settings)
  const controls = preview.value?.kind === 'figure' && preview.value.controls
  const waiting = parts.busy || contents.busy

  return (
    <>
      <SidePanel label={t('shell.exporting')}>
        <ReportButtons />
        <Section title={t('exporting.contents')}>
          <ContentsList parts={parts.value ?? []} items={items} chosen={item} />
        </Section>
      </SidePanel>
      {part !== null && (
        <Stage label={t('exporting.preview')}>
          {item ? (
            <ItemPreview item={item} answer={preview} settings={settings} />
          ) : (
            <div className="exporting-preview stack" aria-busy={waiting}>
              <Failure {...(parts.failure ? parts : contents)} />
              {contents.value?.text.map((sentence, index) => (
                <Callout key={index}>{t.of(sentence)}</Callout>
              ))}
              {waiting && <p className="exporting-waiting muted">{t('exporting.working')}</p>}
              {!waiting && parts.value && !open && <Callout>{t('exporting.gone')}</Callout>}
            </div>
          )}
        </Stage>
      )}
      <Dock label={t('exporting.options')}>
        <div className="exporting-options">
          <Section title={t('exporting.save')}>
            {part === null ? <SaveView settings={settings} /> : <SaveItem part={part} item={item} />}
          </Section>
          {item && controls && <FigureEditing name={item.name} controls={controls} settings={settings} />}
          <FigureOptions settings={settings} />
        </div>
      </Dock>
    </>
  )
}

function SaveItem({ part, item }: { part: string; item: ExportItem | undefined }) {
  const t = useT()
  return (
    <div className="exporting-formats">
      {item?.formats.map((format) => (
        <SaveButton
          key={format}
          aria-label={t('exporting.saveAs', { format: formatName(format) })}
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
        aria-label={t('exporting.saveAs', { format: 'PNG' })}
        disabled={!map}
        make={() => mapViewFile(map!, settings, t)}
      >
        PNG
      </SaveButton>
      <p className="hint">{t('exporting.viewHint')}</p>
    </>
  )
}

/** The map has been left alone for this long before previews are prepared. */
const QUIET_MS = 2000

function PreparePreviews() {
  const { language } = useT()
  const states = [
    useTopic('model')?.status,
    useTopics(({ network }) => network && (network.draft ? 'fitting' : 'ready')),
  ]
  const ready = states.includes('ready') && !states.includes('fitting')
  const prepared = useRef(false)
  useEffect(() => {
    if (!ready || prepared.current) return
    const timer = setTimeout(() => {
      prepared.current = true
      // Only a head start is lost if this fails.
      call('exporting.prepare', { language }).catch(() => {})
    }, QUIET_MS)
    return () => clearTimeout(timer)
  }, [ready, language])
  return null
}

/** A button for each kind of report, the usual one first. */
function ReportButtons() {
  const t = useT()
  const [withInputs, setWithInputs] = useState(false)
  const several = useTopics(hasSeveralStations)
  const surveyed = Boolean(useManifest('surveys')?.length)
  const usual: ReportKindName = surveyed ? (several ? 'full' : 'paper') : 'plan'
  const others = surveyed ? REPORT_KIND_NAMES.filter((kind) => kind !== usual) : []
  return (
    <div className="section">
      {[usual, ...others].map((kind) => (
        <Fragment key={kind}>
          <SaveButton
            kind={kind === usual ? 'primary' : undefined}
            icon={FolderDown}
            title={t(`exporting.reportHint.${kind}`)}
            make={() => call('exporting.report', { language: t.language, kind, withInputs })}
          >
            {t(`exporting.report.${kind}`)}
          </SaveButton>
          {kind === usual && <p className="hint">{t(`exporting.reportHint.${kind}`)}</p>}
        </Fragment>
      ))}
      {surveyed && <Checkbox label={t('exporting.withInputs')} value={withInputs} onChange={setWithInputs} />}
    </div>
  )
}

export const workspace: Screen = {
  id: 'exporting',
  order: 5,
  title: 'shell.exporting',
  icon: FileOutput,
  View: Export,
  Always: PreparePreviews,
}
