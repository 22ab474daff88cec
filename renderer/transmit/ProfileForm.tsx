import { RotateCcw } from 'lucide-react'
import type { RadioSetup } from '../../common/bridge/transmit'
import type { Translator } from '../../common/messages/translate'
import {
  takesSetting,
  type NodeReport,
  type RadioModel,
  type SignalChoices,
} from '../../common/radio/RadioModel'
import {
  DEFAULT_PROFILE,
  DRIVERS,
  hexId,
  LOWEST_SF,
  MESH_WAYS,
  meshNodeId,
  parseHexId,
  parseMeshNodeId,
  RADIO_REGIONS,
  radioProfileSchema,
  type RadioProfile,
  type RadioRole,
} from '../../common/radio/RadioProfile'
import { useT } from '../appearance'
import { call, useTopic } from '../bridge/workbench'
import { bindFields, limitsOf } from '../ui/bindFields'
import { Button } from '../ui/Button'
import { Callout } from '../ui/Callout'
import { Checkbox, Select } from '../ui/choices'
import type { ControlProps } from '../ui/Field'
import { Disclosure, Facts } from '../ui/layout'
import { NumberField } from '../ui/NumberField'
import { ParsedField } from '../ui/ParsedField'
import { TextField } from '../ui/TextField'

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
        {...limitsOf(radioProfileSchema.shape.intervalS)}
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
  const { bandwidths, firstChannel = 0, powerStepsDbm } = choices
  const [min, max] = choices.powerDbm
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
          {...limitsOf(radioProfileSchema.shape.frequencyMhz)}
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

const BAUD_RATES = [4800, 9600, 19_200, 38_400, 57_600, 115_200, 230_400]

/** The part of the profile that two factory-fresh modules never need changed. */
function MoreSettings(props: ProfileProps) {
  const t = useT()
  const { model, role } = props
  const control = profileControl(props)
  const takes = (setting: keyof RadioProfile) => takesSetting(model, setting, role)
  /** Choosing the module again moves the defaults to the nearest that it has. */
  async function restoreDefaults(): Promise<void> {
    const { driver } = props.profile
    await Promise.all([call('radio.setProfile', DEFAULT_PROFILE), call('radio.setProfile', { driver })])
  }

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
      <Button icon={RotateCcw} disabled={props.disabled} onClick={restoreDefaults}>
        {t('profile.reset')}
      </Button>
    </Disclosure>
  )
}

function IdField({ lowest, onChange, ...field }: ControlProps<number> & { lowest: number }) {
  const t = useT()
  const reading = { format: hexId, parse: (text: string) => parseHexId(text, lowest), unit: t('profile.hex') }
  const problem = t('profile.hexId', { lowest: hexId(lowest) })
  return <ParsedField {...field} {...reading} problem={problem} required onChange={(id) => onChange(id!)} />
}

interface ProfileProps {
  profile: RadioProfile
  model: RadioModel
  role: RadioRole
  disabled: boolean
}

/** Gives the props that tie a control to one field of the profile. */
function profileControl({ profile, disabled }: ProfileProps) {
  const field = bindFields(radioProfileSchema, profile, (patch) => call('radio.setProfile', patch))
  return <Name extends keyof RadioProfile>(name: Name) => ({ ...field(name), disabled })
}

const CHANNELS = [0, 1, 2, 3, 4, 5, 6, 7]

/** The settings of a mesh node, for a radio that takes them. */
function MeshSettings(props: ProfileProps) {
  const t = useT()
  const control = profileControl(props)
  const { mesh } = props.profile
  if (takesSetting(props.model, 'meshChannel', props.role)) {
    const options = [
      { value: null, label: t('mesh.firstPrivate') },
      ...CHANNELS.map((value) => ({ value, label: String(value) })),
    ]
    return <Select label={t('mesh.channel')} options={options} {...control('meshChannel')} />
  }
  if (!takesSetting(props.model, 'meshNode', props.role)) return null
  return (
    <ParsedField
      label={t(mesh === 'walk' ? 'mesh.onlyNode' : 'mesh.walkerNode')}
      placeholder={t(mesh === 'walk' ? 'mesh.everyNode' : 'shell.automatic')}
      format={meshNodeId}
      parse={parseMeshNodeId}
      problem={t('mesh.nodeId')}
      {...control('meshNode')}
    />
  )
}

/** Whether the receiving node walks or stays, which decides where positions come from. */
export function MeshWay({ mesh }: Pick<RadioProfile, 'mesh'>) {
  const t = useT()
  return (
    <>
      <Select
        label={t('mesh.way')}
        layout="stacked"
        options={MESH_WAYS.map((value) => ({ value, label: t(`mesh.way.${value}`) }))}
        value={mesh}
        onChange={(way) => call('radio.setProfile', { mesh: way })}
      />
      <p className="hint">{t(`mesh.wayHint.${mesh}`)}</p>
    </>
  )
}

/** What a node has said of itself. */
export function NodeFacts({ node }: { node: NodeReport }) {
  const t = useT()
  return <Facts rows={node.facts.map(([label, value]) => [t.of(label), t.of(value)])} />
}
