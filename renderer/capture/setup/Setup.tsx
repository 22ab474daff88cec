import { FlaskConical, Play } from 'lucide-react'
import { useTransition } from 'react'
import type { RadioSetup } from '../../../common/bridge/transmit'
import { isTcpAddress } from '../../../common/radio/devices'
import { staysAtStation, takesSetting } from '../../../common/radio/RadioModel'
import type { DriverName } from '../../../common/radio/RadioProfile'
import { StationSection } from '../../analysis/overview/StationSection'
import { useT } from '../../appearance'
import { act, call, useTopic, useTopics } from '../../bridge/workbench'
import { PortPicker } from '../../transmit/PortPicker'
import { MeshWay, moduleOptions, ProfileForm } from '../../transmit/ProfileForm'
import { Button } from '../../ui/Button'
import { Select } from '../../ui/choices'
import type { ControlProps } from '../../ui/Field'
import { MapOverlay, Section, SidePanel } from '../../ui/layout'
import { askText } from '../../ui/Question'
import { setMqttSettings, setPreferences, useMqttSettings, usePreferences } from '../preferences'
import { WalkOptions } from '../WalkOptions'
import { MqttForm } from './MqttForm'
import { RecordedSurveys } from './RecordedSurveys'

/** No port can have these names. */
const [NO_GNSS, PHONE] = ['\0', '\0phone']

const STEPS = {
  walk: ['capture.step.transmit', 'capture.step.record'],
  atStation: ['capture.atStationHint', 'shell.choosePort'],
  asking: ['radio.step.asking', 'capture.step.record'],
  mqtt: ['mqtt.step.server', 'mqtt.step.record'],
} as const

export function Setup() {
  const t = useT()
  const preferences = usePreferences()
  const mqtt = useMqttSettings()
  const radio = useTopic('radio')
  const project = useTopic('project')
  const isBlank = useTopics(({ study }) => !study?.station && !study?.surveys.length)
  const [pending, whilePending] = useTransition()
  const { radioPort } = preferences
  const byMqtt = preferences.source === 'mqtt'
  const model = byMqtt ? undefined : radio?.models[radio.profile.driver]
  const atStation = radio && model && staysAtStation(model, radio.profile)
  const gnssPort = byMqtt ? mqtt.gnssPort : atStation ? null : preferences.gnssPort
  // An address that is still being typed is committed by the very press of the button, so none is no obstacle.
  const obstacle = byMqtt ? null : portObstacle(radioPort, gnssPort)
  const start = (resume?: string) =>
    whilePending(() =>
      byMqtt
        ? act('capture.startMqtt', { gnssPort, resume })
        : act('capture.start', { radioPort, gnssPort, resume }),
    )
  const canStart = !pending && obstacle === null

  return (
    <>
      {isBlank && <Steps way={byMqtt ? 'mqtt' : atStation ? 'atStation' : model?.asks ? 'asking' : 'walk'} />}
      <SidePanel label={t('capture.setUp')}>
        <Section title={t('capture.devices')}>
          {radio && <SourceSelect radio={radio} byMqtt={byMqtt} />}
          {radio && model && takesSetting(model, 'mesh') && <MeshWay mesh={radio.profile.mesh} />}
          {byMqtt ? (
            <MqttForm />
          ) : (
            <PortPicker
              label={t('capture.radioPort')}
              layout="stacked"
              value={radioPort}
              onChange={(port) => setPreferences({ radioPort: port })}
            />
          )}
          {!atStation && (
            <GnssPicker
              label={t(byMqtt ? 'mqtt.position' : 'capture.gnssPort')}
              none={t(byMqtt ? 'mqtt.byPayload' : 'capture.byMap')}
              value={gnssPort}
              onChange={(port) => (byMqtt ? setMqttSettings : setPreferences)({ gnssPort: port })}
            />
          )}
          {byMqtt && gnssPort !== null && <p className="hint">{t('mqtt.gnssHint')}</p>}
          {obstacle && <p className="hint">{t(obstacle)}</p>}
          <Button kind="primary" className="large" icon={Play} disabled={!canStart} onClick={() => start()}>
            {t('capture.start')}
          </Button>
          <Button
            icon={FlaskConical}
            disabled={pending}
            onClick={() => whilePending(() => act('capture.simulate'))}
          >
            {t('transmit.trySimulated')}
          </Button>
        </Section>
        <RecordedSurveys onContinue={canStart ? start : null} />
        {!byMqtt && (
          <Section title={t('transmit.profile')}>
            {model?.signal !== 'own' && <p className="hint">{t('capture.profileHint')}</p>}
            <ProfileForm end="receiver" />
          </Section>
        )}
        {project && !byMqtt && <StationSection />}
        <WalkOptions />
      </SidePanel>
    </>
  )
}

function portObstacle(radioPort: string, gnssPort: string | null) {
  if (radioPort === '' && gnssPort === null) return 'shell.choosePort'
  if (radioPort === '' || gnssPort === '') return 'capture.startHint'
  return radioPort === gnssPort ? 'capture.samePort' : null
}

function SourceSelect({ radio, byMqtt }: { radio: RadioSetup; byMqtt: boolean }) {
  const t = useT()
  async function choose(source: DriverName | 'mqtt'): Promise<void> {
    if (source !== 'mqtt') await call('radio.setProfile', { driver: source })
    await setPreferences({ source: source === 'mqtt' ? source : 'radio' })
  }
  return (
    <Select<DriverName | 'mqtt'>
      label={t('shell.receiveWith')}
      layout="stacked"
      options={[...moduleOptions(t, 'receiver', radio), { value: 'mqtt', label: t('mqtt.source') }]}
      value={byMqtt ? 'mqtt' : radio.profile.driver}
      onChange={choose}
    />
  )
}

/** `none` says where positions come from without a receiver. */
function GnssPicker({ label, none, value, onChange }: ControlProps<string | null> & { none: string }) {
  const t = useT()
  async function choose(port: string): Promise<unknown> {
    if (port !== PHONE) return onChange(port === NO_GNSS ? null : port)
    const typed = await askText(label, t('capture.phonePrompt'), t('transmit.usePort'))
    const address = typed?.normalize('NFKC').trim()
    return address && onChange(isTcpAddress(address) ? address : `tcp://${address}`)
  }
  const extras = [
    { value: PHONE, label: t('capture.phone') },
    { value: NO_GNSS, label: none },
  ]
  return (
    <PortPicker
      label={label}
      layout="stacked"
      gpsd
      extras={extras}
      value={value ?? NO_GNSS}
      onChange={choose}
    />
  )
}

/** What to do, over a map that has nothing to show yet. */
function Steps({ way }: { way: keyof typeof STEPS }) {
  const t = useT()
  return (
    <MapOverlay>
      <div className="capture-steps floating stack">
        <h2>{t('capture.steps')}</h2>
        <ol>
          {STEPS[way].map((step) => (
            <li key={step}>{t(step)}</li>
          ))}
          <li>{t('capture.step.walk')}</li>
        </ol>
      </div>
    </MapOverlay>
  )
}
