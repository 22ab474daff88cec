import { ChartScatter } from 'lucide-react'
import { useT } from '../../appearance'
import { useAnswer } from '../../bridge/useAnswer'
import { call, useManifest } from '../../bridge/workbench'
import type { Screen } from '../../Screen'
import { Button } from '../../ui/Button'
import { Callout } from '../../ui/Callout'
import { Dock, SidePanel } from '../../ui/layout'
import { BinsSection } from './BinsSection'
import { ModelCharts } from './ModelCharts'
import { PointInspector, useModelVersion } from './PointInspector'
import { variogramChoiceOf } from '../modelSettings'
import { VariogramSection } from './VariogramSection'
import './model.css'

function ModelTab() {
  const t = useT()
  const settings = useManifest('model')
  const {
    value: inspection,
    failure,
    busy,
  } = useAnswer('model', useModelVersion(), () => call('inspection.model'))
  if (!settings) return null
  const refit = <Button onClick={() => call('model.refit')}>{t('shell.retry')}</Button>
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
              {failure ? (
                <Callout level="warning" action={failure.key === 'model.cancelled' && refit}>
                  {t.of(failure)}
                </Callout>
              ) : (
                <p className="muted">{t('map.fitting')}</p>
              )}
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
