import { ChartScatter } from 'lucide-react'
import { formatNumber } from '../../../common/format'
import { modelSettingsSchema, type ModelSettings } from '../../../common/stored/model'
import { useT } from '../../appearance'
import { useAnswer } from '../../bridge/useAnswer'
import { call, useManifest } from '../../bridge/workbench'
import type { Screen } from '../../Screen'
import { bindFields } from '../../ui/bindFields'
import { Failure } from '../../ui/Callout'
import { Select } from '../../ui/choices'
import { Dock, SidePanel } from '../../ui/layout'
import { NumberField } from '../../ui/NumberField'
import { refit, setModel, variogramChoiceOf } from '../modelSettings'
import { ModelCharts } from './ModelCharts'
import { PointInspector, useModelVersion } from './PointInspector'
import { VariogramSection, type ModelProps } from './VariogramSection'
import './model.css'

const NEIGHBOUR_COUNTS = [8, 16, 32, 64, 128]

/** How pairs are binned, and how many cells each estimate uses. */
function BinsSection({ settings, inspection }: ModelProps) {
  const t = useT()
  const { neighbours } = settings
  const field = bindFields(modelSettingsSchema, settings, setModel)
  const counts = new Set(
    typeof neighbours === 'number' ? [...NEIGHBOUR_COUNTS, neighbours] : NEIGHBOUR_COUNTS,
  )
  return (
    <div className="section">
      <NumberField label={t('report.binCount')} {...field.number('bins')} />
      <NumberField
        label={t('report.cutoff')}
        {...field.number('cutoffM')}
        unit="m"
        min={1}
        max={1e6}
        step={10}
        placeholder={t('inspection.autoCutoff', { metres: formatNumber(inspection?.cutoffM) })}
      />
      <Select<ModelSettings['neighbours']>
        label={t('report.neighbours')}
        {...field('neighbours')}
        options={[
          { value: 'auto', label: t('map.method.auto') },
          { value: 'all', label: t('report.allCells') },
          ...Array.from(counts, (count) => ({ value: count, label: t('inspection.nearest', { count }) })),
        ]}
      />
    </div>
  )
}

function ModelTab() {
  const t = useT()
  const settings = useManifest('model')
  const answer = useAnswer('model', useModelVersion(), () => call('inspection.model'))
  const { value: inspection, failure, busy } = answer
  if (!settings) return null

  return (
    <>
      <SidePanel label={t('report.model')}>
        <VariogramSection settings={settings} inspection={inspection} />
        <BinsSection settings={settings} inspection={inspection} />
        <PointInspector hasModel={!failure} />
      </SidePanel>
      <Dock label={t('inspection.charts')}>
        <div className="model-charts" aria-busy={busy}>
          {inspection ? (
            <ModelCharts
              inspection={inspection}
              inUse={settings.fixedVariogram ? null : variogramChoiceOf(settings)}
            />
          ) : (
            <div className="section">
              <Failure failure={failure} retry={failure?.key === 'model.cancelled' && refit} />
              {!failure && <p className="muted">{t('map.fitting')}</p>}
            </div>
          )}
        </div>
      </Dock>
    </>
  )
}

export const tab: Screen = {
  id: 'model',
  order: 2,
  title: 'report.model',
  icon: ChartScatter,
  View: ModelTab,
}
