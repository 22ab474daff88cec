import type { DeviceChoice } from '../../common/bridge/capture'
import { useT } from '../appearance'
import { Button } from '../ui/Button'
import { Select } from '../ui/choices'

/** Whose uplinks are mapped. Those of the others are kept, so a choice can be taken back. */
export function DevicePicker({
  device,
  onChange,
}: {
  device: DeviceChoice
  onChange: (name: string) => Promise<void>
}) {
  const t = useT()
  const { followed, undecided, heard } = device
  const unheard =
    followed === null || heard.some(({ name }) => name === followed) ? [] : [{ name: followed, uplinks: 0 }]
  const options = [...heard, ...unheard]
    .sort((a, b) => a.name.localeCompare(b.name))
    .map(({ name, uplinks }) => ({ value: name, label: t('mqtt.deviceUplinks', { name, count: uplinks }) }))
  if (options.length === 0) return null
  return (
    <>
      <Select
        label={t('mqtt.mappedDevice')}
        layout="stacked"
        options={options}
        value={followed ?? ''}
        onChange={onChange}
      />
      {undecided && followed !== null && (
        <Button kind="primary" onClick={() => onChange(followed)}>
          {t('mqtt.mapDevice')}
        </Button>
      )}
    </>
  )
}
