import { Copy, Download, Ellipsis, Pencil, Plus, Trash2, Upload } from 'lucide-react'
import { formatRegions } from '../../../common/regions/regionsGeoJson'
import type { Translator } from '../../../common/messages/translate'
import { safeFileName } from '../../../common/safeFileName'
import type { Experiment, Region } from '../../../common/stored/experiments'
import { chooseFiles, saveFile } from '../../bridge/files'
import { call, useManifest } from '../../bridge/workbench'
import { Button } from '../../ui/Button'
import { Select } from '../../ui/choices'
import { Section } from '../../ui/layout'
import { MenuItem, Popover } from '../../ui/Popover'
import { askText } from '../../ui/Question'
import { useT } from '../../appearance'
import { showExperiment } from './experimentView'

/** Chooses among the project's experiments, and manages them. */
export function ExperimentSection({ experiment }: { experiment: Experiment | undefined }) {
  const t = useT()
  const list = useManifest('experiments')?.list ?? []
  const label = t('experiments.menu')
  const importButton = (
    <Button kind="quiet" icon={Upload} title={t('experiments.importHint')} onClick={importFile}>
      {t('experiments.import')}
    </Button>
  )
  return (
    <Section title={t('experiments.tab')} actions={importButton}>
      {experiment ? (
        <div className="row">
          <div className="grow">
            <Select
              label={t('experiments.tab')}
              layout="bare"
              value={experiment.id}
              options={list.map(({ id, name }) => ({ value: id, label: name }))}
              onChange={showExperiment}
            />
          </div>
          <Popover button={{ className: 'icon', icon: Ellipsis, title: label, 'aria-label': label }}>
            <MenuItem icon={Plus} onClick={() => add(t('experiments.defaultName'), [])}>
              {t('experiments.new')}
            </MenuItem>
            <MenuItem icon={Copy} onClick={() => add(experiment.name, experiment.regions)}>
              {t('experiments.duplicate')}
            </MenuItem>
            <MenuItem icon={Pencil} onClick={() => rename(experiment, t)}>
              {t('shell.rename')}
            </MenuItem>
            <MenuItem
              icon={Download}
              disabled={!experiment.regions.length}
              onClick={() => exportFile(experiment)}
            >
              {t('experiments.export')}
            </MenuItem>
            <hr />
            <MenuItem icon={Trash2} onClick={() => call('experiments.remove', { id: experiment.id })}>
              {t('experiments.delete')}
            </MenuItem>
          </Popover>
        </div>
      ) : (
        <p className="muted">{t('experiments.intro')}</p>
      )}
    </Section>
  )
}

async function add(name: string, regions: Region[]): Promise<void> {
  showExperiment(await call('experiments.add', { name, regions }))
}

async function importFile(): Promise<void> {
  const [file] = await chooseFiles({ accept: '.geojson,.json' })
  if (file) showExperiment(await call('experiments.import', { ...file, bytes: new Uint8Array(file.bytes) }))
}

function exportFile({ name, regions }: Experiment): Promise<void> {
  const bytes = new TextEncoder().encode(formatRegions(regions))
  return saveFile({ name: `${safeFileName(name)}.regions.geojson`, bytes })
}

async function rename({ id, name: before }: Experiment, t: Translator): Promise<void> {
  const name = await askText(t('experiments.renameTitle'), t('shell.name'), t('shell.renameAction'), before)
  if (name !== null) await call('experiments.change', { id, patch: { name } })
}
