import { Play } from 'lucide-react'
import { methodName } from '../../../common/results/methods'
import { BLOCK_LIMITS_M, STANDARD_MODELS, type StandardModel } from '../../../common/stored/model'
import { useT } from '../../appearance'
import { call, useManifest } from '../../bridge/workbench'
import { Button } from '../../ui/Button'
import { Checkbox } from '../../ui/choices'
import { Disclosure, Section } from '../../ui/layout'
import { NumberField } from '../../ui/NumberField'

interface RunSectionProps {
  running: boolean
  onRun: () => Promise<void>
}

const onBlockM = (blockM: number | null) => call('validation.set', { blockM })

export function RunSection({ running, onRun }: RunSectionProps) {
  const t = useT()
  const blockM = useManifest('validation')?.blockM ?? null
  return (
    <Section title={t('validation.title')}>
      <p className="hint">{t('validation.intro')}</p>
      <NumberField
        label={t('validation.blockSize')}
        unit="m"
        placeholder={t('validation.blockAutomatic')}
        {...BLOCK_LIMITS_M}
        step={10}
        value={blockM}
        onChange={onBlockM}
        onClear={() => onBlockM(null)}
      />
      <p className="hint">{t('validation.blockHint')}</p>
      <StandardModelsSection />
      <Button kind="primary" icon={Play} disabled={running} onClick={onRun}>
        {t(running ? 'validation.running' : 'validation.run')}
      </Button>
    </Section>
  )
}

function StandardModelsSection() {
  const t = useT()
  const chosen = useManifest('validation')?.standardModels ?? []
  const choose = (model: StandardModel, on: boolean) =>
    call('validation.set', {
      standardModels: STANDARD_MODELS.filter((each) => (each === model ? on : chosen.includes(each))),
    })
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
