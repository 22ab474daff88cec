import { useMemo } from 'react'
import { formatLevel } from '../../../common/format'
import { coverageOf } from '../../../common/planning/coverage'
import { describeBudget, describeCoverage, describeDelivery } from '../../../common/planning/describePlan'
import { PLAN_LAYERS, type PlanOptions } from '../../../common/stored/planning'
import { call, useTopic } from '../../bridge/workbench'
import { Callout } from '../../ui/Callout'
import { Segmented, Select } from '../../ui/choices'
import { Section } from '../../ui/layout'
import { NumberField } from '../../ui/NumberField'
import { useT } from '../../useT'
import { useCoverageLayer, useDeliveryLayer } from './planLayers'

const CONFIDENCES = [0.5, 0.8, 0.9, 0.95, 0.99]

const setOptions = (patch: Partial<PlanOptions>) => call('planning.setOptions', patch)

export function CoverageSection({ options }: { options: PlanOptions }) {
  const t = useT()
  const surface = useTopic('surface')
  const cells = useTopic('cells')
  const budget = useTopic('linkBudget')
  const delivery = useTopic('delivery')
  const status = useTopic('model')?.status
  const { layer, confidence } = options
  const coverage = useMemo(
    () =>
      surface?.sd && cells?.rssi.length && budget
        ? coverageOf({ ...surface, sd: surface.sd }, cells, budget.thresholdDbm, confidence)
        : null,
    [surface, cells, budget, confidence],
  )
  useCoverageLayer(layer === 'coverage' ? coverage : null)
  useDeliveryLayer(layer === 'delivery' ? (delivery?.value ?? null) : null)

  return (
    <>
      <Section title={t('plan.layer')}>
        <Segmented
          label={t('plan.layer')}
          layout="bare"
          value={layer}
          options={PLAN_LAYERS.map((value) => ({ value, label: t(`plan.layer.${value}`) }))}
          onChange={(chosen) => setOptions({ layer: chosen })}
        />
        {layer === 'coverage' && (
          <p className="hint">{t('plan.contourKey', { percent: 100 * confidence })}</p>
        )}
        {layer === 'delivery' && delivery?.value && (
          <p className="card">{t.of(describeDelivery(delivery.value))}</p>
        )}
        {layer === 'delivery' && delivery?.failure && <Callout>{t.of(delivery.failure)}</Callout>}
        {(status === 'empty' || status === 'failed') && (
          <Callout level="warning">{t('plan.needModel')}</Callout>
        )}
      </Section>
      <Section title={t('plan.coverage')}>
        <NumberField
          label={t('plan.threshold')}
          unit="dBm"
          min={-200}
          max={50}
          value={options.thresholdDbm}
          placeholder={budget ? formatLevel(budget.thresholdDbm) : undefined}
          onChange={(thresholdDbm) => setOptions({ thresholdDbm })}
          onClear={() => setOptions({ thresholdDbm: null })}
        />
        <NumberField
          label={t('plan.margin')}
          unit="dB"
          min={0}
          max={60}
          disabled={options.thresholdDbm !== null}
          value={options.marginDb}
          onChange={(marginDb) => setOptions({ marginDb })}
        />
        <Select
          label={t('plan.confidence')}
          value={confidence}
          options={CONFIDENCES.map((value) => ({ value, label: `≥ ${Math.round(100 * value)}%` }))}
          onChange={(chosen) => setOptions({ confidence: chosen })}
        />
        <p className="hint">
          {t('plan.thresholdHint')} {budget && t.of(describeBudget(budget))}
        </p>
        {coverage && (
          <p className="card" role="status">
            {t.of(describeCoverage(coverage))}
          </p>
        )}
      </Section>
    </>
  )
}
