import type { RadioSetup } from '../../common/bridge/transmit'
import type { Translator } from '../../common/messages/translate'
import { takesSetting, type SignalChoices } from '../../common/radio/RadioModel'
import { DRIVERS, LOWEST_SF, RADIO_REGIONS, type RadioRole } from '../../common/radio/RadioProfile'
import { useT } from '../appearance'
import { useTopic } from '../bridge/workbench'
import { Callout } from '../ui/Callout'
import { Select } from '../ui/choices'
import { NumberField } from '../ui/NumberField'
import { TextField } from '../ui/TextField'
import { MeshSettings } from './MeshSettings'
import { MoreSettings, profileControl, type ProfileProps } from './MoreSettings'

/** The settings that the chosen radio takes at one end of the link. The radio is chosen with the port. */
export function ProfileForm({ end: role, disabled = false }: { end: RadioRole; disabled?: boolean }) {
  const t = useT()
  const setup = useTopic('radio')
  if (!setup) return null
  const { profile, problem } = setup
  const model = setup.models[profile.driver]
  const props = { profile, model, role, disabled }
  const control = profileControl(props)
  const isAsking = model.asks && role === 'receiver'

  return (
    <>
      {model.hint && <p className="hint">{t.of(model.hint)}</p>}
      {typeof model.signal === 'object' && <Signal {...props} choices={model.signal} />}
      <MeshSettings {...props} />
      {takesSetting(model, 'pattern', role) && (
        <>
          <TextField label={t('profile.pattern')} layout="stacked" {...control('pattern')} />
          <p className="hint">{t('profile.patternHint')}</p>
        </>
      )}
      <NumberField
        label={t(isAsking ? 'profile.requestInterval' : 'profile.interval')}
        unit="s"
        min={0.01}
        max={86_400}
        step={0.5}
        {...control('intervalS')}
      />
      {takesSetting(model, 'region', role) && (
        <Select
          label={t('profile.region')}
          layout="stacked"
          options={RADIO_REGIONS.map((value) => ({ value, label: t(`schedule.rules.${value}`) }))}
          {...control('region')}
        />
      )}
      {/* The transmitter shows it with the schedule's other refusals. */}
      {problem && role === 'receiver' && <Callout level="error">{t.of(problem)}</Callout>}
      {!model.onMesh && <MoreSettings {...props} />}
    </>
  )
}

/** The radios that can work at one end of the link, and the one that is chosen. */
export function moduleOptions(t: Translator, role: RadioRole, { models, profile }: RadioSetup) {
  const fitting = DRIVERS.filter(
    (driver) => role === 'receiver' || driver === profile.driver || !models[driver].receiveOnly,
  )
  return fitting.map((value) => ({ value, label: t.of(models[value].name) }))
}

function Signal({ choices, ...props }: ProfileProps & { choices: SignalChoices }) {
  const t = useT()
  const control = profileControl(props)
  const {
    bandwidths,
    firstChannel = 0,
    powerStepsDbm,
    powerDbm: [min, max],
  } = choices
  const { highestSf, channelsMhz } =
    bandwidths.find(({ khz }) => khz === props.profile.bandwidthKhz) ?? bandwidths[0]!
  const factors = Array.from({ length: highestSf - LOWEST_SF + 1 }, (_, index) => LOWEST_SF + index)
  return (
    <>
      {channelsMhz ? (
        <Select
          label={t('profile.frequency')}
          options={channelsMhz.map((value, index) => ({
            value,
            label: `${value.toFixed(1)} MHz (ch ${firstChannel + index})`,
          }))}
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
        options={bandwidths.map(({ khz }) => ({ value: khz, label: `${khz} kHz` }))}
        {...control('bandwidthKhz')}
      />
      {powerStepsDbm ? (
        <Select
          label={t('profile.power')}
          options={powerStepsDbm.map((value) => ({ value, label: `${value} dBm` }))}
          {...control('powerDbm')}
        />
      ) : (
        <NumberField
          label={t('profile.power')}
          unit="dBm"
          whole
          min={min}
          max={max}
          {...control('powerDbm')}
        />
      )}
    </>
  )
}
