import { Download, FileUp, MapPinPlus, Trash2, X } from 'lucide-react'
import { useState } from 'react'
import type { Rgb } from '../../../common/colour/ColourScale'
import type { SiteEstimate } from '../../../common/data/Plan'
import { formatNumber } from '../../../common/format'
import type { Site } from '../../../common/stored/planning'
import { sitesTable } from '../../../common/tables/planTables'
import { tableCsv } from '../../../common/tables/tableCsv'
import { chooseFiles, saveFile } from '../../bridge/files'
import { call, useTopic } from '../../bridge/workbench'
import { useMapTool } from '../../map/mapStore'
import { Button, IconButton } from '../../ui/Button'
import { Callout } from '../../ui/Callout'
import { Section } from '../../ui/layout'
import { confirmAction } from '../../ui/Question'
import { TextField } from '../../ui/TextField'
import { useT } from '../../useT'
import { usePlaceMarkers } from './planLayers'

const SITE_COLOUR: Rgb = [0, 114, 178]

async function importSites(): Promise<void> {
  for (const file of await chooseFiles()) await call('planning.importSites', file)
}

export function SitesSection({ sites }: { sites: Site[] }) {
  const t = useT()
  const outcome = useTopic('sites')
  const budget = useTopic('linkBudget')
  const [adding, setAdding] = useState(false)
  const table = outcome?.value && budget && sitesTable(outcome.value, budget)
  usePlaceMarkers('sites', sites, SITE_COLOUR)
  useMapTool(
    adding
      ? {
          hint: t('plan.addSitesHint'),
          onClick: (place) => call('planning.addSite', place),
          onCancel: () => setAdding(false),
        }
      : null,
  )

  async function removeAll(): Promise<void> {
    const wording = {
      title: t('plan.removeSites'),
      text: t('plan.removeSitesText', { count: sites.length }),
      action: t('plan.remove'),
    }
    if (await confirmAction(wording)) await call('planning.removeSites', { ids: sites.map(({ id }) => id) })
  }

  return (
    <Section
      title={t('plan.sites')}
      actions={
        sites.length > 0 && <IconButton icon={Trash2} label={t('plan.removeSites')} onClick={removeAll} />
      }
    >
      <div className="row wrap">
        <Button icon={MapPinPlus} aria-pressed={adding} onClick={() => setAdding(!adding)}>
          {t('plan.addSites')}
        </Button>
        <Button icon={FileUp} onClick={importSites}>
          {t('plan.importSites')}
        </Button>
        <Button
          icon={Download}
          disabled={!table}
          onClick={() =>
            table && saveFile({ name: 'sites.csv', bytes: new TextEncoder().encode(tableCsv(table, t)) })
          }
        >
          {t('plan.saveCsv')}
        </Button>
      </div>
      {outcome?.failure && <Callout level="warning">{t.of(outcome.failure)}</Callout>}
      {sites.length > 0 && (
        <table className="table sites" aria-label={t('plan.sites')}>
          <thead>
            <tr>
              {(
                [
                  'plan.column.site',
                  'map.legend.rssi',
                  'plan.column.interval',
                  'plan.column.margin',
                  'plan.column.probability',
                ] as const
              ).map((key) => (
                <th key={key} scope="col">
                  {t(key)}
                </th>
              ))}
              <th scope="col" aria-label={t('plan.remove')} />
            </tr>
          </thead>
          <tbody>
            {sites.map((site) => (
              <SiteRow
                key={site.id}
                site={site}
                estimate={outcome?.value?.find(({ id }) => id === site.id)}
              />
            ))}
          </tbody>
        </table>
      )}
      <p className="hint">{sites.length === 0 ? t('plan.noSites') : table?.note && t.of(table.note)}</p>
    </Section>
  )
}

function SiteRow({ site: { id, name }, estimate }: { site: Site; estimate: SiteEstimate | undefined }) {
  const t = useT()
  return (
    <tr>
      <td>
        <TextField
          label={t('plan.column.site')}
          layout="bare"
          value={name}
          check={(text) => (text.trim() === '' ? t('shell.needName') : null)}
          onChange={(text) => call('planning.renameSite', { id, name: text })}
        />
      </td>
      <td>{formatNumber(estimate?.rssi, 1)}</td>
      <td>
        {estimate ? `[${formatNumber(estimate.low)}, ${formatNumber(estimate.high)}]` : formatNumber(null)}
      </td>
      <td>{formatNumber(estimate?.marginDb, 1)}</td>
      <td>{formatNumber(estimate && 100 * estimate.probability)}</td>
      <td>
        <IconButton
          icon={X}
          label={t('plan.removeSite', { name })}
          onClick={() => call('planning.removeSites', { ids: [id] })}
        />
      </td>
    </tr>
  )
}
