import { formatNumber } from '../../../common/format'
import { modelSettingsSchema, type ModelSettings } from '../../../common/stored/model'
import { useT } from '../../appearance'
import { bindFields } from '../../ui/bindFields'
import { Select } from '../../ui/choices'
import { NumberField } from '../../ui/NumberField'
import { setModel } from '../modelSettings'
import type { ModelProps } from './VariogramSection'

const NEIGHBOUR_COUNTS = [8, 16, 32, 64, 128]

/** How pairs are binned, and how many cells each estimate uses. */
export function BinsSection({ settings, inspection }: ModelProps) {
  const t = useT()
  const { neighbours } = settings
  const field = bindFields(modelSettingsSchema, settings, setModel)
  const counts = new Set(
    typeof neighbours === 'number' ? [...NEIGHBOUR_COUNTS, neighbours] : NEIGHBOUR_COUNTS,
  )
  return (
    <div className="section">
      <NumberField label={t('inspection.bins')} {...field.number('bins')} />
      <NumberField
        label={t('inspection.cutoff')}
        {...field.number('cutoffM')}
        unit="m"
        min={1}
        max={1e6}
        step={10}
        placeholder={t('inspection.autoCutoff', { metres: formatNumber(inspection?.cutoffM) })}
      />
      <Select<ModelSettings['neighbours']>
        label={t('inspection.neighbours')}
        {...field('neighbours')}
        options={[
          { value: 'auto', label: t('map.method.auto') },
          { value: 'all', label: t('inspection.allCells') },
          ...Array.from(counts, (count) => ({ value: count, label: t('inspection.nearest', { count }) })),
        ]}
      />
    </div>
  )
}
