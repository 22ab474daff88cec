import { useState } from 'react'
import { formatNumber } from '../../common/format'
import { BYTES_PER_MB, cacheLimitSchema } from '../../common/stored/basemaps'
import { act, call, useTopic } from '../bridge/workbench'
import { limitsOf } from '../ui/bindFields'
import { Button } from '../ui/Button'
import { NumberField } from '../ui/NumberField'
import { useT } from '../appearance'

export function CacheSettings() {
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
