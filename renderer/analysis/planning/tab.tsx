import { MapPinned } from 'lucide-react'
import { useMemo, useState } from 'react'
import { useManifest } from '../../bridge/workbench'
import type { Screen } from '../../Screen'
import { Dock, SidePanel } from '../../ui/layout'
import { useT } from '../../appearance'
import { ProfileDock } from '../terrain/ProfileDock'
import { CoverageSection } from './CoverageSection'
import { NextMarkers, NextSection } from './NextSection'
import './planning.css'
import { SitesSection } from './SitesSection'

function Planning() {
  const t = useT()
  const planning = useManifest('planning')
  const [profiled, setProfiled] = useState<string | null>(null)
  const { id, lat, lon } = planning?.sites.find((site) => site.id === profiled) ?? {}
  const end = useMemo(() => id && { site: id, lat: lat!, lon: lon! }, [id, lat, lon])
  if (!planning) return null
  return (
    <>
      <SidePanel label={t('planning.coverage')}>
        <CoverageSection options={planning.options} />
      </SidePanel>
      {end ? (
        <ProfileDock place={end} onClose={() => setProfiled(null)} />
      ) : (
        <Dock label={t('planning.sites')}>
          <SitesSection sites={planning.sites} onProfile={(site) => setProfiled(site.id)} />
          <NextSection options={planning.options} />
        </Dock>
      )}
    </>
  )
}

export const tab: Screen = {
  id: 'planning',
  order: 6,
  title: 'planning.tab',
  icon: MapPinned,
  View: Planning,
  ofNetwork: true,
  Always: NextMarkers,
}
