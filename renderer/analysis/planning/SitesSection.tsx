import { FileUp, MapPinPlus, Settings2, Trash2, X } from 'lucide-react'
import { Fragment, useState } from 'react'
import { formatName } from '../../../common/bridge/exporting'
import { formatNumber } from '../../../common/format'
import { notice } from '../../../common/messages/Notice'
import { translator } from '../../../common/messages/translate'
import type { StationLink } from '../../../common/results/Network'
import { describeVerdict, PLACE_FORMATS, type SiteEstimate } from '../../../common/results/planning'
import type { Site } from '../../../common/stored/planning'
import { describeStation } from '../../../common/survey/StationOverview'
import { sitesTable } from '../../../common/tables/planningTables'
import type { Table } from '../../../common/tables/Table'
import { useT } from '../../appearance'
import { chooseFiles } from '../../bridge/files'
import { call, useTopic, useTopics } from '../../bridge/workbench'
import { TableView } from '../../charts/TableView'
import { SaveButton } from '../../exporting/SaveButton'
import { useMapTool } from '../../map/mapStore'
import { usePlaceMarkers } from '../../map/useDescribedMap'
import { Button, IconButton } from '../../ui/Button'
import { Callout, Warnings } from '../../ui/Callout'
import { Section } from '../../ui/layout'
import { confirmAction } from '../../ui/Question'
import { TextField } from '../../ui/TextField'
import { SiteOptions } from './SiteOptions'

async function importSites(): Promise<void> {
  for (const file of await chooseFiles()) await call('planning.importSites', file)
}

export function SitesSection({ sites, onProfile }: { sites: Site[]; onProfile: (site: Site) => void }) {
  const own = useT()
  const estimates = useTopic('sites')
  // A network's level need not be the chosen station's.
  const t = estimates ? translator(own.language, estimates.level) : own
  const failure = useTopic('failures')?.sites
  const [adding, setAdding] = useState(false)
  const [open, setOpen] = useState<string | null>(null)
  const byId = new Map(estimates?.sites.map((estimate) => [estimate.id, estimate]))
  const table = estimates && sitesTable(estimates)
  const several = useTopic('mapSettings')?.network
  // Among several stations, a coloured marker would pass for one.
  usePlaceMarkers(sites, several ? undefined : 0)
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
    const wording = {
      title: t('planning.removeSites'),
      text: t('planning.removeSitesText', { count: sites.length }),
      action: t('planning.remove'),
    }
    if (await confirmAction(wording)) await call('planning.removeSites', { ids: sites.map(({ id }) => id) })
  }

  return (
    <Section
      title={t('planning.sites')}
      actions={
        sites.length > 0 && <IconButton icon={Trash2} label={t('planning.removeSites')} onClick={removeAll} />
      }
    >
      <div className="row wrap">
        <Button icon={MapPinPlus} aria-pressed={adding} onClick={() => setAdding(!adding)}>
          {t('planning.addSites')}
        </Button>
        <Button icon={FileUp} onClick={importSites}>
          {t('planning.importSites')}
        </Button>
      </div>
      {estimates && sites.length > 0 && (
        <>
          <p className="card">
            <strong>{t.of(describeVerdict(estimates))}</strong>
          </p>
          <div className="row wrap">
            {PLACE_FORMATS.map((format) => (
              <SaveButton
                key={format}
                className="grow"
                make={() => call('planning.sitesFile', { format, language: t.language })}
              >
                {formatName(format)}
              </SaveButton>
            ))}
          </div>
        </>
      )}
      {failure && <Callout level="warning">{t.of(failure)}</Callout>}
      {sites.length > 0 && (
        <table className="table sites" aria-label={t('planning.sites')}>
          <thead>
            <tr>
              {(
                [
                  'planning.column.site',
                  'map.legend.rssi',
                  'planning.column.margin',
                  'planning.column.probability',
                  'sites.column.served',
                  'sites.column.lowestSf',
                ] as const
              ).map((key) => (
                <th key={key} scope="col">
                  {t(key)}
                </th>
              ))}
              <th scope="col" aria-label={t('planning.remove')} />
            </tr>
          </thead>
          <tbody>
            {sites.map((site) => (
              <Fragment key={site.id}>
                <SiteRow
                  site={site}
                  estimate={byId.get(site.id)}
                  open={open === site.id}
                  onToggle={() => setOpen(open === site.id ? null : site.id)}
                />
                {open === site.id && (
                  <tr>
                    <td colSpan={7}>
                      <SiteOptions
                        site={site}
                        estimate={byId.get(site.id)}
                        onProfile={() => onProfile(site)}
                      />
                    </td>
                  </tr>
                )}
              </Fragment>
            ))}
          </tbody>
        </table>
      )}
      <p className="hint">{sites.length === 0 ? t('planning.noSites') : table?.note && t.of(table.note)}</p>
      {estimates && sites.length > 0 && <p className="hint">{estimates.notes.map(t.of).join(' ')}</p>}
      <Warnings of={estimates?.warnings} />
      {several && estimates && <SiteStations sites={estimates.sites} />}
    </Section>
  )
}

interface RowProps {
  site: Site
  estimate: SiteEstimate | undefined
  open: boolean
  onToggle: () => void
}

function SiteRow({ site: { id, name }, estimate, open, onToggle }: RowProps) {
  const t = useT()
  return (
    <tr>
      <td>
        <TextField
          label={t('planning.column.site')}
          layout="bare"
          value={name}
          check={(text) => (text.trim() === '' ? t('shell.needName') : null)}
          onChange={(text) => call('planning.renameSite', { id, name: text })}
        />
      </td>
      <td>
        {formatNumber(estimate?.rssi, 1)}
        {estimate && <span className="muted"> ±{formatNumber(estimate.high - estimate.rssi)}</span>}
      </td>
      <td>{formatNumber(estimate?.marginDb, 1)}</td>
      <td>{formatNumber(estimate && 100 * estimate.probability)}</td>
      <td className={estimate?.served === false ? 'unserved' : undefined}>
        {estimate ? t(estimate.served ? 'sites.served' : 'sites.unserved') : formatNumber(null)}
      </td>
      <td>{formatNumber(estimate?.lowestSf)}</td>
      <td>
        <IconButton
          icon={Settings2}
          label={t('sites.options', { name })}
          aria-expanded={open}
          onClick={onToggle}
        />
        <IconButton
          icon={X}
          label={t('planning.removeSite', { name })}
          onClick={() => call('planning.removeSites', { ids: [id] })}
        />
      </td>
    </tr>
  )
}

/** Each site's best and second station, with the chance that each hears a packet. */
function SiteStations({ sites }: { sites: SiteEstimate[] }) {
  const stations = useTopics(({ study }) => study?.stations)
  const nameOf = ({ name }: StationLink) => {
    const station = stations?.find((each) => each.name === name)
    return station ? describeStation({ ...station, estimated: false }) : name
  }
  const chance = { title: notice('network.column.chance'), decimals: 0 }
  const table: Table = {
    name: 'site-stations',
    title: notice('network.column.best'),
    columns: [
      { id: 'site', title: notice('planning.column.site') },
      { id: 'best', title: notice('network.column.best') },
      { id: 'best_heard', ...chance },
      { id: 'second', title: notice('network.column.second') },
      { id: 'second_heard', ...chance },
    ],
    rows: sites.map(({ name, best, second }) => [
      name,
      nameOf(best),
      100 * best.heard,
      second && nameOf(second),
      second && 100 * second.heard,
    ]),
  }
  return <TableView table={table} />
}
