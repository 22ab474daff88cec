import { FileUp, GitCompareArrows, Play } from 'lucide-react'
import { useMemo } from 'react'
import { FIGURE_FORMATS } from '../../../common/bridge/exporting'
import type { ComparedSide } from '../../../common/bridge/network'
import { comparisonMap } from '../../../common/map/layers/comparisonMap'
import type { Comparison } from '../../../common/results/Comparison'
import { useT } from '../../appearance'
import { chooseFiles } from '../../bridge/files'
import { act, call, projectState, readTopic, useTopic } from '../../bridge/workbench'
import { SaveFormats } from '../../exporting/SaveButton'
import { useDescribedMap } from '../../map/useDescribedMap'
import type { Screen } from '../../Screen'
import { Button } from '../../ui/Button'
import { Warnings } from '../../ui/Callout'
import { Checkbox, Select } from '../../ui/choices'
import { Section, SidePanel } from '../../ui/layout'

interface Comparing {
  before?: ComparedSide
  after?: ComparedSide
  outcome?: { comparison: Comparison; version: string }
  running?: boolean
}

/** It outlasts the tab, so that a look at another one loses nothing. */
const [useComparing, change] = projectState<Comparing>({})

const keyOf = (side: ComparedSide) => ('file' in side ? [side.file.name, side.file.bytes.length] : side)

function CompareTab() {
  const t = useT()
  const manifest = useTopic('project')?.manifest
  const ids = manifest?.surveys.map(({ id }) => id) ?? []
  const usual = { before: { surveys: ids.slice(0, -1) }, after: { surveys: ids.slice(-1) } }
  const { before = usual.before, after = usual.after, outcome, running } = useComparing()
  const version = JSON.stringify([
    keyOf(before),
    keyOf(after),
    manifest?.surveys,
    manifest?.station,
    manifest?.stations,
    manifest?.model,
  ])
  const comparison = outcome?.version === version ? outcome.comparison : null
  const map = useMemo(() => comparison && comparisonMap(comparison), [comparison])

  useDescribedMap(map, { level: 'field', hides: 'data' })

  async function run(): Promise<void> {
    change({ running: true })
    const folder = readTopic('project')?.folder
    const found = await act('compare.run', { before, after })
    if (readTopic('project')?.folder !== folder) return
    change({ running: false, outcome: found && { comparison: found, version } })
  }

  return (
    <SidePanel label={t('compare.tab')}>
      <Side
        title={t('compare.before')}
        side={before}
        own={usual.before}
        onChange={(side) => change({ before: side })}
      />
      <Side
        title={t('compare.after')}
        side={after}
        own={usual.after}
        onChange={(side) => change({ after: side })}
      />
      <Section title={t('compare.title')}>
        {!comparison && <p className="hint">{t(outcome ? 'compare.stale' : 'compare.intro')}</p>}
        <Button kind="primary" icon={Play} disabled={running} onClick={run}>
          {t(running ? 'network.job.compare' : 'compare.run')}
        </Button>
        {comparison && map && (
          <>
            <p className="card" role="status">
              {t.of(map.caption!)}
            </p>
            <p className="hint">{t('compare.outlined')}</p>
            <Warnings of={comparison.warnings} />
            <div className="row wrap" role="group" aria-label={t('compare.save')}>
              <SaveFormats
                formats={FIGURE_FORMATS}
                make={(format, language) => call('compare.figure', { format, language })}
              />
            </div>
          </>
        )}
      </Section>
    </SidePanel>
  )
}

interface SideProps {
  title: string
  side: ComparedSide
  /** What it goes back to from another project or a file. */
  own: ComparedSide
  onChange: (side: ComparedSide) => void
}

function Side({ title, side, own, onChange }: SideProps) {
  const t = useT()
  const project = useTopic('project')
  const others = useTopic('knownProjects')?.filter(({ folder }) => folder !== project?.folder) ?? []
  const options = [
    { value: '', label: t('compare.own') },
    ...others.map(({ folder, name }) => ({ value: folder, label: name })),
    ...('file' in side ? [{ value: null, label: side.file.name }] : []),
  ]
  async function openFile(): Promise<void> {
    for (const file of await chooseFiles()) onChange({ file })
  }
  return (
    <Section
      title={title}
      actions={
        <Button kind="quiet" icon={FileUp} onClick={openFile}>
          {t('compare.openFile')}
        </Button>
      }
    >
      <Select<string | null>
        label={`${title}: ${t('compare.source')}`}
        layout="bare"
        value={'file' in side ? null : 'folder' in side ? side.folder : ''}
        options={options}
        onChange={(folder) => {
          if (folder !== null) onChange(folder ? { folder } : own)
        }}
      />
      {'surveys' in side &&
        project?.manifest.surveys.map(({ id, name }) => (
          <Checkbox
            key={id}
            label={name}
            value={side.surveys.includes(id)}
            onChange={(taken) =>
              onChange({
                surveys: taken ? [...side.surveys, id] : side.surveys.filter((each) => each !== id),
              })
            }
          />
        ))}
    </Section>
  )
}

export const tab: Screen = {
  id: 'compare',
  order: 9,
  title: 'compare.tab',
  icon: GitCompareArrows,
  View: CompareTab,
  ofNetwork: true,
  shownIf: ({ project }) => (project?.manifest.surveys.length ?? 0) > 1,
}
