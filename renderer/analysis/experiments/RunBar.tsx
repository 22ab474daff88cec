import { Play } from 'lucide-react'
import type { Experiment } from '../../../common/stored/experiments'
import { useT } from '../../appearance'
import { call, useManifest, useTopic } from '../../bridge/workbench'
import { Button } from '../../ui/Button'
import { MethodChoice } from '../modelSettings'
import { setView } from './experimentView'

export async function runExperiment(id: string): Promise<void> {
  setView({ tool: null })
  await call('experiments.run', { id })
  setView({ mapShows: 'errors' })
}

/** The method, and the button that runs the experiment or else the step that is still missing. */
export function RunBar({ experiment, running }: { experiment: Experiment | undefined; running: boolean }) {
  const t = useT()
  const settings = useManifest('model')
  const chosenCellM = useTopic('study')?.chosenCellM
  if (!settings) return null
  const roles = ['evaluation', 'observation'] as const
  const missing = roles.find((role) => !experiment?.regions.some((region) => region.role === role))
  return (
    <div className="run-bar stack">
      <MethodChoice method={settings.method} />
      <Button
        kind="primary"
        icon={Play}
        disabled={missing !== undefined || running}
        onClick={() => experiment && runExperiment(experiment.id)}
      >
        {t(running ? 'experiments.runningShort' : 'experiments.run')}
      </Button>
      <p className="hint">
        {missing
          ? t(`experiments.need.${missing}`)
          : t('experiments.settings', {
              size: chosenCellM ?? settings.cellM,
              minPackets: settings.minPackets,
            })}
      </p>
    </div>
  )
}
