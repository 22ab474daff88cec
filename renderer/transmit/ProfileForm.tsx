import type { Translator } from '../../common/messages/translate'
import { es920lrChannels, LOWEST_SF, moduleOf, radioName, type Module } from '../../common/radio/modules'
import { profileProblem } from '../../common/radio/profileProblem'
import { DRIVERS, RADIO_REGIONS, type RadioProfile, type RadioRole } from '../../common/radio/RadioProfile'
import { useT } from '../appearance'
import { useTopic } from '../bridge/workbench'
import { Callout } from '../ui/Callout'
import { Select } from '../ui/choices'
import { NumberField } from '../ui/NumberField'
import { TextField } from '../ui/TextField'
import { MeshSettings } from './MeshSettings'
import { MoreSettings, profileControl, type ProfileProps } from './MoreSettings'

/** The radio profile, as far as it matters to one end of the link. The module is chosen with the port. */
export function ProfileForm({ end: role, disabled = false }: { end: RadioRole; disabled?: boolean }) {
  const t = useT()
  const profile = useTopic('radioProfile')
  if (!profile) return null
  const props = { profile, role, disabled }
  const control = profileControl(props)
  const module = moduleOf(profile.driver)
  const onMesh = profile.driver === 'meshtastic'

  // The transmitter shows it with the schedule's other refusals.
  const problem = role === 'receiver' && profileProblem(profile)

  return (
    <>
      {module && <Signal {...props} module={module} />}
      {onMesh && <MeshSettings {...props} />}
      {profile.driver === 'pattern' && role === 'receiver' && (
        <>
          <TextField label={t('profile.pattern')} layout="stacked" {...control('pattern')} />
          <p className="hint">{t('profile.patternHint')}</p>
        </>
      )}
      <NumberField
        label={t('profile.interval')}
        unit="s"
        min={0.01}
        max={86_400}
        step={0.5}
        {...control('intervalS')}
      />
      {role === 'transmitter' && !onMesh && (
        <Select
          label={t('profile.region')}
          layout="stacked"
          options={RADIO_REGIONS.map((value) => ({ value, label: t(`schedule.rules.${value}`) }))}
          {...control('region')}
        />
      )}
      {problem && <Callout level="error">{t.of(problem)}</Callout>}
      {!onMesh && <MoreSettings {...props} />}
    </>
  )
}

/** The modules that can work at one end of the link. */
export function moduleOptions(t: Translator, role: RadioRole, chosen: RadioProfile['driver']) {
  return DRIVERS.filter((driver) => role === 'receiver' || driver === chosen || radioName(driver)).map(
    (value) => ({ value, label: radioName(value) ?? t('profile.patternDriver') }),
  )
}

function channelOptions({ bandwidthKhz }: RadioProfile) {
  return es920lrChannels(bandwidthKhz).map((value, index) => ({
    value,
    label: `${value.toFixed(1)} MHz (ch ${index + 1})`,
  }))
}

function Signal({ module, ...props }: ProfileProps & { module: Module }) {
  const t = useT()
  const { profile } = props
  const control = profileControl(props)
  const highestSf = module.highestSf.get(profile.bandwidthKhz) ?? LOWEST_SF
  const factors = Array.from({ length: highestSf - LOWEST_SF + 1 }, (_, index) => LOWEST_SF + index)
  const [min, max] = module.powerDbm
  return (
    <>
      {profile.driver === 'es920lr' ? (
        <Select
          label={t('profile.frequency')}
          options={channelOptions(profile)}
          {...control('frequencyMhz')}
        />
      ) : (
        <NumberField
          label={t('profile.frequency')}
          unit="MHz"
          min={100}
          max={3000}
          step={0.2}
          {...control('frequencyMhz')}
        />
      )}
      <Select
        label={t('profile.sf')}
        options={factors.map((value) => ({ value, label: `SF${value}` }))}
        {...control('sf')}
      />
      <Select
        label={t('profile.bandwidth')}
        options={Array.from(module.highestSf.keys(), (value) => ({ value, label: `${value} kHz` }))}
        {...control('bandwidthKhz')}
      />
      <NumberField label={t('profile.power')} unit="dBm" whole min={min} max={max} {...control('powerDbm')} />
    </>
  )
}
