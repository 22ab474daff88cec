import { ListChecks, Play } from 'lucide-react'
import { useMemo, useState } from 'react'
import { validationErrorMap } from '../../../common/map/errorMaps'
import { methodName } from '../../../common/results/methods'
import { scoredMethods } from '../../../common/results/Validation'
import {
  STANDARD_MODELS,
  validationSettingsSchema,
  type Method,
  type StandardModel,
} from '../../../common/stored/model'
import { useT } from '../../appearance'
import { call, useManifest, useTopic } from '../../bridge/workbench'
import { useDescribedMap } from '../../map/useDescribedMap'
import type { Screen } from '../../Screen'
import { bindFields } from '../../ui/bindFields'
import { Button } from '../../ui/Button'
import { Checkbox, Select } from '../../ui/choices'
import type { ControlProps } from '../../ui/Field'
import { Disclosure, Section, SidePanel } from '../../ui/layout'
import { NumberField } from '../../ui/NumberField'
import { setModel } from '../modelSettings'
import { EvidenceSection } from './EvidenceSection'
import { NextMarkers, NextSection } from './NextSection'
import { ReliabilitySection } from './ReliabilitySection'
import { ValidationDock } from './ValidationDock'

function ValidateTab() {
  const t = useT()
  const { value, stale, running } = useTopic('validation') ?? { value: null, stale: false, running: false }
  const [method, setMethod] = useState<Method>('auto')
  const inUse = useManifest('model')?.method
  const scored = useMemo(() => (value ? scoredMethods(value) : []), [value])
  const shown = useMemo(
    () => scored.find((result) => result.method === method) ?? scored.at(-1),
    [scored, method],
  )
  const run = () => call('validation.run')

  const errors = useMemo(() => value && shown && validationErrorMap(value, shown), [value, shown])
  useDescribedMap(stale ? null : errors, { level: 'measurements', hides: 'data' })
  return (
    <>
      <SidePanel label={t('validation.title')}>
        <RunSection running={running} onRun={run} />
        {shown && !stale && (
          <Section title={t('validation.mapShows')}>
            <Select
              label={t('map.method')}
              value={shown.method}
              options={scored.map((each) => ({
                value: each.method,
                label: t.of(methodName(each.method, each.outsideRange)),
              }))}
              onChange={setMethod}
            />
            {shown.method !== inUse && (
              <Button onClick={() => setModel({ method: shown.method })}>{t('validation.useMethod')}</Button>
            )}
          </Section>
        )}
        <EvidenceSection />
        <ReliabilitySection />
        <NextSection />
      </SidePanel>
      {value && (
        <ValidationDock validation={value} shown={shown} stale={stale} running={running} onRun={run} />
      )}
    </>
  )
}

interface RunSectionProps {
  running: boolean
  onRun: () => Promise<void>
}

function RunSection({ running, onRun }: RunSectionProps) {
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
        placeholder={t('shell.automatic')}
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

export const tab: Screen = {
  id: 'validation',
  order: 4,
  title: 'validation.tab',
  icon: ListChecks,
  View: ValidateTab,
  Always: NextMarkers,
}
