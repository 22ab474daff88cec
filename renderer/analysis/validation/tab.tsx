import { ListChecks } from 'lucide-react'
import { useMemo, useState } from 'react'
import { validationErrorMap } from '../../../common/map/errorMaps'
import { methodName } from '../../../common/results/methods'
import { scoredMethods } from '../../../common/results/Validation'
import type { Method } from '../../../common/stored/model'
import { useT } from '../../appearance'
import { call, useManifest, useTopic } from '../../bridge/workbench'
import { useDescribedMap } from '../../map/useDescribedMap'
import type { Screen } from '../../Screen'
import { Button } from '../../ui/Button'
import { Select } from '../../ui/choices'
import { Section, SidePanel } from '../../ui/layout'
import { setModel } from '../modelSettings'
import { EvidenceSection } from './EvidenceSection'
import { NextMarkers, NextSection } from './NextSection'
import { ReliabilitySection } from './ReliabilitySection'
import { RunSection } from './RunSection'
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
              label={t('validation.column.method')}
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

export const tab: Screen = {
  id: 'validation',
  order: 4,
  title: 'validation.tab',
  icon: ListChecks,
  View: ValidateTab,
  Always: NextMarkers,
}
