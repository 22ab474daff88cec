import { RotateCcw } from 'lucide-react'
import { takesSetting, type RadioModel } from '../../common/radio/RadioModel'
import {
  DEFAULT_PROFILE,
  hexId,
  parseHexId,
  type RadioProfile,
  type RadioRole,
} from '../../common/radio/RadioProfile'
import { useT } from '../appearance'
import { call } from '../bridge/workbench'
import { Button } from '../ui/Button'
import { Checkbox, Select } from '../ui/choices'
import type { ControlProps } from '../ui/Field'
import { Disclosure } from '../ui/layout'
import { NumberField } from '../ui/NumberField'
import { TextField } from '../ui/TextField'

const BAUD_RATES = [4800, 9600, 19_200, 38_400, 57_600, 115_200, 230_400]

/** The part of the profile that two factory-fresh modules never need changed. */
export function MoreSettings(props: ProfileProps) {
  const t = useT()
  const { model, role } = props
  const control = profileControl(props)
  const takes = (setting: keyof RadioProfile) => takesSetting(model, setting, role)
  return (
    <Disclosure title={t('profile.more')}>
      {takes('panId') && <IdField label={t('profile.panId')} lowest={1} {...control('panId')} />}
      {takes('networkId') && (
        <NumberField label={t('profile.networkId')} whole min={0} max={18} {...control('networkId')} />
      )}
      {takes('transmitterId') && (
        <>
          <IdField label={t('profile.transmitterId')} lowest={0} {...control('transmitterId')} />
          <IdField label={t('profile.receiverId')} lowest={0} {...control('receiverId')} />
        </>
      )}
      {takes('baudRate') && (
        <Select
          label={t('profile.baudRate')}
          options={[
            {
              value: null,
              label: t(model.signal === 'unknown' ? 'profile.usualRate' : 'profile.factoryRate'),
            },
            ...BAUD_RATES.map((value) => ({ value, label: String(value) })),
          ]}
          {...control('baudRate')}
        />
      )}
      {takes('ack') && <Checkbox label={t('profile.ack')} {...control('ack')} />}
      <Button
        icon={RotateCcw}
        disabled={props.disabled}
        onClick={() => call('radio.setProfile', DEFAULT_PROFILE)}
      >
        {t('profile.reset')}
      </Button>
    </Disclosure>
  )
}

function IdField({ lowest, value, onChange, ...field }: ControlProps<number> & { lowest: number }) {
  const t = useT()
  return (
    <TextField
      {...field}
      unit={t('profile.hex')}
      value={hexId(value)}
      check={(text) =>
        parseHexId(text, lowest) === null ? t('profile.hexId', { lowest: hexId(lowest) }) : null
      }
      onChange={(text) => onChange(parseHexId(text, lowest)!)}
    />
  )
}

export interface ProfileProps {
  profile: RadioProfile
  model: RadioModel
  role: RadioRole
  disabled: boolean
}

/** Gives the props that tie a control to one field of the profile. */
export function profileControl({ profile, disabled }: ProfileProps) {
  return <Field extends keyof RadioProfile>(field: Field) => ({
    value: profile[field],
    disabled,
    onChange: (value: RadioProfile[Field]) => call('radio.setProfile', { [field]: value }),
  })
}
