import { ChartScatter } from 'lucide-react'
import { useT } from '../../appearance'
import { useAnswer } from '../../bridge/useAnswer'
import { call, useManifest } from '../../bridge/workbench'
import type { Screen } from '../../Screen'
import { Failure } from '../../ui/Callout'
import { Dock, SidePanel } from '../../ui/layout'
import { BinsSection } from './BinsSection'
import { ModelCharts } from './ModelCharts'
import { PointInspector, useModelVersion } from './PointInspector'
import { refit, variogramChoiceOf } from '../modelSettings'
import { VariogramSection } from './VariogramSection'
import './model.css'

function ModelTab() {
  const t = useT()
  const settings = useManifest('model')
  const answer = useAnswer('model', useModelVersion(), () => call('inspection.model'))
  const { value: inspection, failure, busy } = answer
  if (!settings) return null

  return (
    <>
      <SidePanel label={t('inspection.tab')}>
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
  title: 'inspection.tab',
  icon: ChartScatter,
  View: ModelTab,
}
