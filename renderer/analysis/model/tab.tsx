import { ChartScatter } from 'lucide-react'
import { useEffect, useMemo, useRef, useState } from 'react'
import type { LatLon } from '../../../common/geo/LatLon'
import { useManifest, useStation } from '../../bridge/useManifest'
import { call, useTopic } from '../../bridge/workbench'
import { useMapContent, useMapTool } from '../../map/mapStore'
import type { Screen } from '../../shell/Screen'
import { Callout } from '../../ui/Callout'
import { Dock, SidePanel } from '../../ui/layout'
import { useT } from '../../useT'
import { BinsSection } from './BinsSection'
import './model.css'
import { ModelCharts } from './ModelCharts'
import { PacketSection } from './PacketSection'
import { PointSection } from './PointSection'
import { useAnswer } from './useAnswer'
import { useExcludedContent, useProbeContent } from './useProbeContent'
import { VariogramSection } from './VariogramSection'

const askInspection = () => call('inspection.model')
const askExcluded = () => call('inspection.excluded')

/** Changes when the model does, and not each time the same model is published. */
function useModelKey(): string {
  const model = useTopic('model')
  return JSON.stringify([model && 'summary' in model ? model.summary : model, useManifest('model')])
}

function ModelTab() {
  const t = useT()
  const settings = useManifest('model')
  const { value: inspection, failure, busy } = useAnswer(askInspection, useModelKey())
  if (!settings) return null
  const fitted = settings.method === 'thesis' && !settings.fixedVariogram
  return (
    <>
      <SidePanel label={t('inspection.tab')}>
        <VariogramSection settings={settings} inspection={inspection} />
        <BinsSection settings={settings} inspection={inspection} />
        <Point hasModel={!failure} />
      </SidePanel>
      <Dock label={t('inspection.charts')}>
        <div className="model-charts" aria-busy={busy}>
          {inspection ? (
            <ModelCharts inspection={inspection} inUse={fitted ? settings.variogramModel : null} />
          ) : (
            <div className="section">
              {failure ? (
                <Callout level="warning">{t.of(failure)}</Callout>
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

/** What a click on the map finds. The packets need no model, so a bad one can be excluded when the fit fails. */
function Point({ hasModel }: { hasModel: boolean }) {
  const [place, setPlace] = useState<LatLon | null>(null)
  const top = useRef<HTMLDivElement>(null)
  const station = useStation()
  const packetsKey = JSON.stringify([
    useTopic('study')?.surveys,
    useManifest('surveys'),
    useManifest('model')?.cellM,
  ])
  const askProbe = useMemo(
    () => (place && hasModel ? () => call('inspection.probe', place) : null),
    [place, hasModel],
  )
  const askCell = useMemo(() => place && station && (() => call('inspection.cell', place)), [place, station])
  const probe = useAnswer(askProbe, useModelKey())
  const cell = useAnswer(askCell, packetsKey).value

  useMapTool({ onClick: setPlace })
  useMapContent(useProbeContent(place, probe.busy ? null : probe.value, cell?.outline))
  useMapContent(useExcludedContent(useAnswer(askExcluded, packetsKey).value))
  const answered = probe.value !== null || cell !== null
  useEffect(() => {
    if (place && answered) top.current?.scrollIntoView({ block: 'start' })
  }, [place, answered])
  return (
    <div ref={top}>
      <PointSection place={place} probe={probe} onPlace={setPlace} />
      {cell && <PacketSection packets={cell.packets} />}
    </div>
  )
}

export const tab: Screen = {
  id: 'model',
  order: 2,
  title: 'inspection.tab',
  icon: ChartScatter,
  View: ModelTab,
}
