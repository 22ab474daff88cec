import { formatNumber } from '../../../common/format'
import type { Inspection } from '../../../common/results/Inspection'
import type { ModelSettings } from '../../../common/stored/model'
import { useT } from '../../appearance'
import { Select } from '../../ui/choices'
import { NumberField } from '../../ui/NumberField'
import { setModel } from '../modelSettings'

const NEIGHBOUR_COUNTS = [8, 16, 32, 64, 128]

/** How pairs are binned, and how many cells each estimate uses. */
export function BinsSection({
  settings,
  inspection,
}: {
  settings: ModelSettings
  inspection: Inspection | undefined
}) {
  const t = useT()
  const { neighbours } = settings
  const counts = new Set(
    typeof neighbours === 'number' ? [...NEIGHBOUR_COUNTS, neighbours] : NEIGHBOUR_COUNTS,
  )
  return (
    <div className="section">
      <NumberField
        label={t('inspection.bins')}
        whole
        min={3}
        max={200}
        value={settings.bins}
        onChange={(bins) => setModel({ bins })}
      />
      <NumberField
        label={t('inspection.cutoff')}
        unit="m"
        min={1}
        max={1e6}
        step={10}
        placeholder={t('inspection.autoCutoff', { metres: formatNumber(inspection?.cutoffM) })}
        value={settings.cutoffM}
        onChange={(cutoffM) => setModel({ cutoffM })}
        onClear={() => setModel({ cutoffM: null })}
      />
      <Select<ModelSettings['neighbours']>
        label={t('inspection.neighbours')}
        value={neighbours}
        options={[
          { value: 'auto', label: t('map.method.auto') },
          { value: 'all', label: t('inspection.allCells') },
          ...Array.from(counts, (count) => ({ value: count, label: t('inspection.nearest', { count }) })),
        ]}
        onChange={(value) => setModel({ neighbours: value })}
      />
    </div>
  )
}
