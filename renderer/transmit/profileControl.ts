import type { RadioProfile, Role } from '../../common/radio/RadioProfile'
import { call } from '../bridge/workbench'

export interface ProfileProps {
  profile: RadioProfile
  role: Role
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
