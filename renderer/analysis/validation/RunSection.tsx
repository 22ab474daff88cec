import { Play } from 'lucide-react'
import { methodName } from '../../../common/results/methods'
import { STANDARD_MODELS, validationSettingsSchema, type StandardModel } from '../../../common/stored/model'
import { useT } from '../../appearance'
import { call, useManifest } from '../../bridge/workbench'
import { bindFields } from '../../ui/bindFields'
import { Button } from '../../ui/Button'
import { Checkbox } from '../../ui/choices'
import type { ControlProps } from '../../ui/Field'
import { Disclosure, Section } from '../../ui/layout'
import { NumberField } from '../../ui/NumberField'

interface RunSectionProps {
  running: boolean
  onRun: () => Promise<void>
}

export function RunSection({ running, onRun }: RunSectionProps) {
  const t = useT()
  const settings = useManifest('validation')
  if (!settings) return null
  const field = bindFields(validationSettingsSchema, settings, (patch) => call('validation.set', patch))
  return (
    <Section title={t('validation.title')}>
      <p className="hint">{t('validation.intro')}</p>
      <NumberField
        label={t('validation.blockSize')}
        unit="m"
        placeholder={t('validation.blockAutomatic')}
        step={10}
        {...field.number('blockM')}
      />
      <p className="hint">{t('validation.blockHint')}</p>
      <StandardModels {...field('standardModels')} />
      <Button kind="primary" icon={Play} disabled={running} onClick={onRun}>
        {t(running ? 'validation.running' : 'validation.run')}
      </Button>
    </Section>
  )
}

function StandardModels({ value: chosen, onChange }: Omit<ControlProps<StandardModel[]>, 'label'>) {
  const t = useT()
  const choose = (model: StandardModel, on: boolean) =>
    onChange(STANDARD_MODELS.filter((each) => (each === model ? on : chosen.includes(each))))
  return (
    <Disclosure title={t('validation.standardModels')}>
      <p className="hint">{t('validation.standardModelsHint')}</p>
      {STANDARD_MODELS.map((model) => (
        <Checkbox
          key={model}
          label={t.of(methodName(model))}
          value={chosen.includes(model)}
          onChange={(on) => choose(model, on)}
        />
      ))}
    </Disclosure>
  )
}
