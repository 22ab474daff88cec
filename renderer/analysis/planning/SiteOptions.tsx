import { Mountain } from 'lucide-react'
import { formatNumber } from '../../../common/format'
import type { SiteEstimate } from '../../../common/results/planning'
import { siteDeviceSchema, type Site, type SiteDevice } from '../../../common/stored/planning'
import { INSTALLS, type Install } from '../../../common/stored/stations'
import { useT } from '../../appearance'
import { call, useManifest, useTopic } from '../../bridge/workbench'
import { Button } from '../../ui/Button'
import { Select } from '../../ui/choices'
import { NumberField } from '../../ui/NumberField'

const FIELDS = {
  heightM: { label: 'sites.height', min: 0, max: 1000, unit: 'm' },
  lossDb: { label: 'budget.field.extraLossDb', min: 0, max: 100, unit: 'dB' },
  powerDbm: { label: 'budget.field.powerDbm', min: -30, max: 60, unit: 'dBm' },
  gainDbi: { label: 'budget.field.deviceGainDb', min: -40, max: 40, unit: 'dBi' },
} as const

interface SiteProps {
  site: Site
  estimate: SiteEstimate | undefined
  onProfile: () => void
}

/** One site's device. An empty field shows the value in effect. */
export function SiteOptions({ site, estimate, onProfile }: SiteProps) {
  const t = useT()
  const link = useManifest('link')
  const budget = useTopic('mapSettings')?.budget
  const set = (patch: SiteDevice) =>
    call('planning.setSiteDevice', { id: site.id, device: siteDeviceSchema.parse({ ...site, ...patch }) })
  const field = (name: keyof typeof FIELDS, inEffect = 0) => (
    <NumberField
      {...FIELDS[name]}
      label={t(FIELDS[name].label)}
      placeholder={String(inEffect)}
      value={site[name] ?? null}
      onChange={(value) => set({ [name]: value })}
      onClear={() => set({ [name]: undefined })}
    />
  )
  return (
    <div className="stack site-options">
      <Select<Install | null>
        label={t('budget.field.install')}
        value={site.install ?? null}
        options={[null, ...INSTALLS].map((value) => ({
          value,
          label: t(value ? `install.${value}` : 'sites.asLink'),
        }))}
        onChange={(install) => set({ install: install ?? undefined })}
      />
      {field('heightM', link?.receiverHeightM)}
      {field('lossDb')}
      {field('powerDbm', budget?.powerDbm)}
      {field('gainDbi', budget?.deviceGainDb)}
      {estimate && (
        <p className="hint">
          {t('sites.directions', {
            up: formatNumber(100 * estimate.uplink),
            down: formatNumber(100 * estimate.downlink),
          })}{' '}
          {estimate.lowestSf &&
            t('sites.airTime', { ms: formatNumber(estimate.airTimeMs), sf: estimate.lowestSf })}
        </p>
      )}
      <Button icon={Mountain} onClick={onProfile}>
        {t('sites.showPath')}
      </Button>
    </div>
  )
}
