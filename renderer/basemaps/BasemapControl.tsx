import { ChevronDown, Map as MapIcon } from 'lucide-react'
import { useState } from 'react'
import { formatNumber } from '../../common/format'
import { BYTES_PER_MB, cacheLimitSchema } from '../../common/stored/basemaps'
import { useT } from '../appearance'
import { act, call, useManifest, useTopic } from '../bridge/workbench'
import { limitsOf } from '../ui/bindFields'
import { Button } from '../ui/Button'
import { NumberField } from '../ui/NumberField'
import { Popover } from '../ui/Popover'
import { BasemapChoices } from './BasemapChoices'
import { SitePlanEditor } from './SitePlanEditor'
import { SitePlanItems } from './SitePlanItems'
import { useBasemapLayer } from './useBasemapLayer'
import { usePlanPicture, useSitePlanLayer } from './useSitePlanLayer'
import { XyzDialog } from './XyzDialog'
import './basemaps.css'

const OFFERED = ['osm', 'gsiPale', 'none'] as const

/** Everything that lies beneath the data, and its menu. Until the user has chosen, it offers the usual choices. */
export function BasemapControl() {
  const t = useT()
  const undecided = useTopic('preferences')?.basemaps.choice === null
  const plan = useManifest('basemaps')?.sitePlan
  const picture = usePlanPicture()
  const [editing, setEditing] = useState<'xyz' | 'plan' | null>(null)
  useBasemapLayer()
  useSitePlanLayer(picture)

  const label = (
    <>
      {t('basemaps.title')}
      <ChevronDown aria-hidden />
    </>
  )
  return (
    <>
      <div className="basemap-bar floating row">
        <Popover button={{ kind: 'quiet', icon: MapIcon, children: label }}>
          <div className="basemap-menu">
            <BasemapChoices onEditXyz={() => setEditing('xyz')} />
            <SitePlanItems onEdit={() => setEditing('plan')} />
            <hr />
            <CacheSettings />
          </div>
        </Popover>
        {undecided && (
          <div className="basemap-offer row" role="group" aria-label={t('basemaps.offer')}>
            {OFFERED.map((choice) => (
              <Button
                key={choice}
                title={choice === 'none' ? undefined : t('basemaps.usesNetwork')}
                onClick={() => call('basemaps.choose', choice)}
              >
                {t(`basemaps.${choice}`)}
              </Button>
            ))}
          </div>
        )}
      </div>
      {editing === 'xyz' && <XyzDialog onClose={() => setEditing(null)} />}
      {editing === 'plan' && plan && picture && (
        <SitePlanEditor plan={plan} picture={picture} onClose={() => setEditing(null)} />
      )}
    </>
  )
}

function CacheSettings() {
  const t = useT()
  const { cacheLimitMb } = useTopic('preferences')!.basemaps
  const [bytes, setBytes] = useState<number>()
  const measure = async () => setBytes(await act('basemaps.cacheBytes'))
  const size = formatNumber(bytes === undefined ? null : bytes / BYTES_PER_MB, 1)

  return (
    <details className="disclosure basemap-part" onToggle={() => void measure()}>
      <summary>{t('basemaps.cache')}</summary>
      <div className="stack">
        <NumberField
          label={t('basemaps.cacheLimit')}
          unit="MB"
          step={100}
          {...limitsOf(cacheLimitSchema)}
          value={cacheLimitMb}
          onChange={(limitMb) => call('basemaps.limitCache', limitMb).then(measure)}
        />
        <div className="row">
          <span className="grow muted">{t('basemaps.cacheUsed', { size })}</span>
          <Button onClick={() => call('basemaps.clearCache').then(measure)}>
            {t('basemaps.cacheClear')}
          </Button>
        </div>
      </div>
    </details>
  )
}
