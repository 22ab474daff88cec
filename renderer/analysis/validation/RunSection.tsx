import { Play } from 'lucide-react'
import { BLOCK_LIMITS_M } from '../../../common/stored/model'
import { call, useManifest } from '../../bridge/workbench'
import { Button } from '../../ui/Button'
import { Section } from '../../ui/layout'
import { NumberField } from '../../ui/NumberField'
import { useT } from '../../appearance'
import { StandardModelsSection } from './StandardModelsSection'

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
