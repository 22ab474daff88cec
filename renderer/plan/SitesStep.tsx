import { ChevronDown, ChevronRight, Trash2 } from 'lucide-react'
import { useEffect, useRef, useState } from 'react'
import { formatNumber } from '../../common/format'
import { translator } from '../../common/messages/translate'
import { paragraphOf } from '../../common/results/methods'
import { PLACE_FORMATS, type SiteEstimate } from '../../common/results/planning'
import type { Site } from '../../common/stored/planning'
import { sitesTable, wholePercent } from '../../common/tables/planningTables'
import { useT } from '../appearance'
import { call, useManifest, useTopic } from '../bridge/workbench'
import { DataTable } from '../charts/TableView'
import { SaveFormats } from '../exporting/SaveButton'
import { useMapTool } from '../map/mapStore'
import { Button, IconButton } from '../ui/Button'
import { Failure, Warnings } from '../ui/Callout'
import { Disclosure, Section } from '../ui/layout'
import { confirmAction } from '../ui/Question'
import { AddPlaces } from './placeButtons'
import { pointAt, usePointed } from './planState'
import { SiteOptions } from './SiteOptions'

const COLUMNS = [
  'planning.column.site',
  'sites.column.served',
  'planning.column.probability',
  'planning.column.margin',
  'sites.column.lowestSf',
] as const

export function SitesStep() {
  const t = useT()
  const sites = useManifest('planning')?.sites ?? []
  const estimates = useTopic('sites')
  const failure = useTopic('failures')?.sites
  const [adding, setAdding] = useState(false)
  const open = usePointed().site
  const byId = new Map(estimates?.sites.map((estimate) => [estimate.id, estimate]))
  const note = estimates && sitesTable(estimates).note

  useMapTool(
    adding
      ? {
          hint: t('planning.addSitesHint'),
          onClick: (place) => call('planning.addSite', place),
          onCancel: () => setAdding(false),
        }
      : null,
  )

  async function removeAll(): Promise<void> {
    const text = t('planning.removeSitesText', { count: sites.length })
    if (await confirmAction(t('planning.removeSites'), text, t('planning.remove')))
      await call('planning.removeSites', { ids: sites.map(({ id }) => id) })
  }

  return (
    <Section
      title={t('planning.sites')}
      actions={
        sites.length > 0 && <IconButton icon={Trash2} label={t('planning.removeSites')} onClick={removeAll} />
      }
    >
      <AddPlaces by="planning.importSites" adding={adding} toggle={() => setAdding(!adding)} />

      {sites.length === 0 && <p className="hint">{t('planning.noSites')}</p>}
      <Failure failure={failure} />
      {estimates && sites.length > 0 && (
        <>
          <SavePlaces of="sites" />
          <Disclosure title={t('plan.restsOn')}>
            {/* A network's level need not be the chosen station's. */}
            <p className="hint">
              {translator(t.language, estimates.level).of(paragraphOf([note!, ...estimates.notes]))}
            </p>
          </Disclosure>
          <p className="hint">
            ◇ {t('plan.served')} · ■ {t('plan.unserved')}
            {estimates.sites.some(({ far }) => far) && ` · * ${t('sites.column.far')}`}{' '}
          </p>
        </>
      )}
      {sites.length > 0 && (
        <DataTable className="sites" label={t('planning.sites')} head={COLUMNS.map((key) => t(key))}>
          {sites.map((site) => (
            <SiteRows key={site.id} site={site} estimate={byId.get(site.id)} open={open === site.id} />
          ))}
        </DataTable>
      )}
      <Warnings of={estimates?.warnings} />
    </Section>
  )
}

function SiteRows({ site, estimate, open }: { site: Site; estimate?: SiteEstimate; open: boolean }) {
  const t = useT()
  const details = useRef<HTMLTableRowElement>(null)
  useEffect(() => {
    details.current?.scrollIntoView({ block: 'nearest' })
    details.current?.previousElementSibling?.scrollIntoView({ block: 'nearest' })
  }, [open])
  return (
    <>
      <tr className={estimate?.served === false ? 'unserved' : undefined}>
        <td aria-label={site.name}>
          <Button
            kind="quiet"
            icon={open ? ChevronDown : ChevronRight}
            aria-expanded={open}
            onClick={() => pointAt({ site: open ? null : site.id })}
          >
            {site.name}
          </Button>
        </td>
        <td>
          {estimate ? t(estimate.served ? 'sites.served' : 'sites.unserved') : formatNumber(null)}
          {estimate?.far && <span title={t('sites.column.far')}>*</span>}
        </td>
        <td>{formatNumber(estimate && wholePercent(estimate.probability))}</td>
        <td>{formatNumber(estimate?.marginDb, 1)}</td>
        <td>{formatNumber(estimate?.lowestSf)}</td>
      </tr>
      {open && (
        <tr ref={details}>
          <td colSpan={COLUMNS.length}>
            <SiteOptions site={site} estimate={estimate} />
          </td>
        </tr>
      )}
    </>
  )
}

export function SavePlaces({ of }: { of: 'sites' | 'stations' }) {
  return (
    <div className="row">
      <SaveFormats
        formats={PLACE_FORMATS}
        make={(format, language) => call('planning.placesFile', { of, format, language })}
      />
    </div>
  )
}
