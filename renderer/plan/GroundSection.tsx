import { CloudDownload, FileUp, Trash2 } from 'lucide-react'
import { useMemo } from 'react'
import { TILE_SOURCES } from '../../common/bridge/terrain'
import { formatDistance, formatNumber } from '../../common/format'
import { rangeOf } from '../../common/maths/statistics'
import type { PlacementSettings } from '../../common/stored/terrain'
import { useT } from '../appearance'
import { chooseFiles } from '../bridge/files'
import { call, useManifest, useTopic } from '../bridge/workbench'
import { Button, IconButton } from '../ui/Button'
import { Warnings } from '../ui/Callout'
import { Checkbox } from '../ui/choices'
import { Disclosure, Section } from '../ui/layout'
import { confirmAction } from '../ui/Question'

async function importTerrain(): Promise<void> {
  const files = await chooseFiles({ multiple: true })
  if (files.length > 0) await call('terrain.import', { files })
}

export function GroundSection({ placement }: { placement: PlacementSettings }) {
  const t = useT()
  const terrain = useManifest('terrain')
  const relief = useTopic('relief')
  const gaps = useTopic('study')?.warnings.filter(({ key }) => key.startsWith('terrain.'))
  const [lowM, highM] = useMemo(() => rangeOf(relief?.heightsM ?? []), [relief])

  async function fetchFrom(source: (typeof TILE_SOURCES)[number]): Promise<void> {
    if (await confirmAction(t(`terrain.fetch.${source}`), t(`terrain.ask.${source}`), t('terrain.download')))
      await call('terrain.fetch', { source })
  }
  async function remove(): Promise<void> {
    if (await confirmAction(t('terrain.remove'), t('terrain.removeText'), t('planning.remove')))
      await call('terrain.remove')
  }
  const sources = (
    <>
      <Button icon={FileUp} onClick={importTerrain}>
        {t('terrain.import')}
      </Button>
      <div className="row">
        {TILE_SOURCES.map((source) => (
          <Button key={source} className="grow" icon={CloudDownload} onClick={() => fetchFrom(source)}>
            {t(`terrain.fetch.${source}`)}
          </Button>
        ))}
      </div>
    </>
  )

  return (
    <Section
      title={t('terrain.ground')}
      actions={terrain && <IconButton icon={Trash2} label={t('terrain.remove')} onClick={remove} />}
    >
      <Warnings of={gaps} />
      {terrain ? (
        <>
          {relief && (
            <p className="hint">
              {t('terrain.summary', {
                name: terrain.name,
                low: formatNumber(lowM),
                high: formatNumber(highM),
                pixel: formatDistance(Number(relief.pixelM.toPrecision(2))),
              })}{' '}
              {relief.voids.includes(1) && t('terrain.voidKey')}
            </p>
          )}
          <Checkbox
            label={t('terrain.showRelief')}
            value={placement.showRelief}
            onChange={(showRelief) => call('placement.set', { showRelief })}
          />
          <Disclosure title={t('terrain.replace')}>{sources}</Disclosure>
        </>
      ) : (
        <>
          <p className="hint">{t('terrain.empty')}</p>
          {sources}
        </>
      )}
    </Section>
  )
}
