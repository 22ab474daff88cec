import { Mountain, Trash2 } from 'lucide-react'
import { formatNumber } from '../../common/format'
import { notice } from '../../common/messages/Notice'
import { unitOf } from '../../common/results/LinkBudget'
import type { StationLink } from '../../common/results/Network'
import type { SiteEstimate } from '../../common/results/planning'
import type { Level } from '../../common/stored/model'
import { siteDeviceSchema, type Site, type SiteDevice } from '../../common/stored/planning'
import { INSTALLS, type Install } from '../../common/stored/stations'
import { wholePercent } from '../../common/tables/planningTables'
import { useT } from '../appearance'
import { call, useManifest, useTopic } from '../bridge/workbench'
import { bindFields } from '../ui/bindFields'
import { Button, IconButton } from '../ui/Button'
import { Select } from '../ui/choices'
import { Facts } from '../ui/layout'
import { NumberField } from '../ui/NumberField'
import { TextField } from '../ui/TextField'
import { showPathTo, useStationNames } from './planState'

const FIELDS = {
  heightM: { label: 'sites.height', unit: 'm' },
  lossDb: { label: 'budget.field.extraLossDb', unit: 'dB' },
  powerDbm: { label: 'budget.field.powerDbm', unit: 'dBm' },
  gainDbi: { label: 'budget.field.deviceGainDb', unit: 'dBi' },
} as const

/** One site's device. An empty field shows the value in effect. */
export function SiteOptions({ site, estimate }: { site: Site; estimate: SiteEstimate | undefined }) {
  const t = useT()
  const level = useTopic('sites')?.level
  const link = useManifest('link')
  const budget = useTopic('mapSettings')?.budget
  const set = (patch: SiteDevice) =>
    call('planning.setSiteDevice', { id: site.id, device: siteDeviceSchema.parse({ ...site, ...patch }) })
  const bound = bindFields(siteDeviceSchema, site, set)
  const field = (name: keyof typeof FIELDS, inEffect = 0) => (
    <NumberField
      unit={FIELDS[name].unit}
      label={t(FIELDS[name].label)}
      placeholder={String(inEffect)}
      {...bound.number(name)}
    />
  )
  return (
    <div className="stack site-options">
      {estimate && level && <SiteFacts estimate={estimate} level={level} />}
      <TextField
        label={t('shell.name')}
        value={site.name}
        check={(text) => (text.trim() === '' ? t('shell.needName') : null)}
        onChange={(name) => call('planning.renameSite', { id: site.id, name })}
      />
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
      <div className="row">
        <Button className="grow" icon={Mountain} disabled={!estimate} onClick={() => showPathTo(site)}>
          {t('sites.showPath')}
        </Button>
        <IconButton
          icon={Trash2}
          label={t('shell.removeNamed', { name: site.name })}
          onClick={() => call('planning.removeSites', { ids: [site.id] })}
        />
      </div>
    </div>
  )
}

function SiteFacts({ estimate, level }: { estimate: SiteEstimate; level: Level }) {
  const t = useT()
  const nameOf = useStationNames()
  const { rssi, high, best, second, uplink, downlink, lowestSf, airTimeMs } = estimate
  const heardBy = (link: StationLink) =>
    t('sites.hears', { name: nameOf(link), percent: formatNumber(100 * link.heard) })
  const rows: ([string, string] | null)[] = [
    [
      t.of(notice(`level.${level}`)),
      `${formatNumber(rssi, 1)} ± ${formatNumber(high - rssi)} ${unitOf(level)}`,
    ],
    [t('network.column.best'), heardBy(best)],
    second && [t('network.column.second'), heardBy(second)],
    [t('sites.column.uplink'), formatNumber(wholePercent(uplink))],
    [t('sites.column.downlink'), formatNumber(wholePercent(downlink))],
    lowestSf === null ? null : [t('sites.column.airTime'), `${formatNumber(airTimeMs)} (SF${lowestSf})`],
  ]
  return (
    <div className="card">
      <Facts rows={rows.filter((row) => row !== null)} />
    </div>
  )
}
