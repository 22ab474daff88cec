import { MapPinned } from 'lucide-react'
import { useManifest } from '../../bridge/useManifest'
import type { Screen } from '../../shell/Screen'
import { Dock, SidePanel } from '../../ui/layout'
import { useT } from '../../useT'
import { CoverageSection } from './CoverageSection'
import { NextMarkers, NextSection } from './NextSection'
import './plan.css'
import { SitesSection } from './SitesSection'

function Plan() {
  const t = useT()
  const planning = useManifest('planning')
  if (!planning) return null
  return (
    <>
      <SidePanel label={t('plan.coverage')}>
        <CoverageSection options={planning.options} />
      </SidePanel>
      <Dock label={t('plan.sites')}>
        <SitesSection sites={planning.sites} />
        <NextSection options={planning.options} />
      </Dock>
    </>
  )
}

export const tab: Screen = {
  id: 'plan',
  order: 6,
  title: 'plan.tab',
  icon: MapPinned,
  View: Plan,
  Always: NextMarkers,
}
