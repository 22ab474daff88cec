import { PlugZap, X } from 'lucide-react'
import { useEffect, useEffectEvent, useId, useRef, useState } from 'react'
import type { CaptureTopics } from '../../../common/bridge/capture'
import type { Signals } from '../../../common/bridge/project'
import type { Notice } from '../../../common/messages/Notice'
import { noticeOf } from '../../../common/messages/UserError'
import {
  checkTopic,
  EXAMPLE_URLS,
  isUnprotected,
  MQTT_PRESETS,
  mqttSettingsSchema,
  parseMqttUrl,
  parseTypedAddress,
  refuseKeyIn,
  usualTopic,
  type MqttPreset,
} from '../../../common/stored/mqtt'
import { useT } from '../../appearance'
import { chooseFiles } from '../../bridge/files'
import { call, useTopic } from '../../bridge/workbench'
import { bindFields } from '../../ui/bindFields'
import { Button, IconButton } from '../../ui/Button'
import { Callout } from '../../ui/Callout'
import { Select } from '../../ui/choices'
import { Field } from '../../ui/Field'
import { Disclosure } from '../../ui/layout'
import { TextField } from '../../ui/TextField'
import { setMqttSettings, useMqttSettings } from '../preferences'

const PRESET_NAMES: Record<MqttPreset, string> = {
  thingsStack: 'The Things Stack',
  chirpStack: 'ChirpStack v4',
}

/** The login to a LoRaWAN network server. */
export function MqttForm() {
  const t = useT()
  const settings = useMqttSettings()
  const password = useTopic('mqttPassword') ?? 'none'
  const { preset, url, user, topic, authority } = settings
  const [passwordsTyped, setPasswordsTyped] = useState(0)
  const field = bindFields(mqttSettingsSchema, settings, setMqttSettings)
  const isThingsStack = preset === 'thingsStack'

  /** A refused text stays in its field, with the reason beside it. */
  const checkedBy = (check: (text: string) => unknown) => (text: string) => {
    try {
      if (text.trim() !== '') check(text.trim())
      return null
    } catch (error) {
      return t.of(noticeOf(error))
    }
  }

  async function chooseAuthority(): Promise<void> {
    const [file] = await chooseFiles({ accept: '.pem,.crt,.cer,.der' })
    if (file) await call('mqtt.setAuthority', file)
  }

  return (
    <>
      <Select
        label={t('mqtt.preset')}
        layout="stacked"
        options={MQTT_PRESETS.map((value) => ({ value, label: PRESET_NAMES[value] }))}
        value={preset}
        onChange={(chosen) => setMqttSettings({ preset: chosen, topic: '' })}
      />
      <TextField
        label={t('mqtt.url')}
        layout="stacked"
        placeholder={EXAMPLE_URLS[preset]}
        {...field('url')}
        check={checkedBy((text) => parseTypedAddress(text, preset))}
      />
      <TextField
        label={t('mqtt.user')}
        layout="stacked"
        placeholder={t(isThingsStack ? 'mqtt.userExample' : 'mqtt.optional')}
        {...field('user')}
        check={checkedBy(refuseKeyIn)}
      />
      <PasswordField
        label={t(isThingsStack ? 'mqtt.apiKey' : 'mqtt.password')}
        kept={password}
        url={url}
        onTyped={() => setPasswordsTyped(passwordsTyped + 1)}
      />
      {password !== 'none' && url !== '' && isUnprotected(parseMqttUrl(url)) && (
        <Callout level="warning">{t('mqtt.unprotected')}</Callout>
      )}
      <Disclosure title={t('mqtt.more')}>
        <TextField
          label={t('mqtt.topic')}
          layout="stacked"
          placeholder={usualTopic(settings)}
          {...field('topic')}
          check={checkedBy(checkTopic)}
        />
        {authority ? (
          <div className="row">
            <span className="grow">{t('mqtt.authority', { name: authority.name })}</span>
            <IconButton
              icon={X}
              label={t('mqtt.forgetAuthority')}
              onClick={() => call('mqtt.setAuthority', null)}
            />
          </div>
        ) : (
          <Button onClick={chooseAuthority}>{t('mqtt.chooseAuthority')}</Button>
        )}
      </Disclosure>
      <ConnectionTest of={JSON.stringify([url, user, topic, preset, authority?.name, passwordsTyped])} />
    </>
  )
}

interface PasswordFieldProps {
  label: string
  kept: CaptureTopics['mqttPassword']
  url: string
  onTyped: () => void
}

/** It only ever sends: the workbench says that it has a password, and never what it is. */
function PasswordField({ label, kept, url, onTyped }: PasswordFieldProps) {
  const t = useT()
  const id = useId()
  const [text, setText] = useState('')
  const [error, setError] = useState<Notice | null>(null)

  function commit(): void {
    if (text === '') return
    onTyped()
    call('mqtt.setPassword', { password: text }).then(
      () => {
        setText('')
        setError(null)
      },
      (refusal: unknown) => setError(noticeOf(refusal)),
    )
  }

  // A password that was typed before any address waits for one.
  const retry = useEffectEvent(() => error && commit())
  useEffect(() => {
    if (url !== '') retry()
  }, [url])

  return (
    <Field id={id} label={label} layout="stacked" error={text && error && t.of(error)}>
      <div className="row">
        <input
          id={id}
          className="input"
          type="password"
          autoComplete="off"
          placeholder={kept === 'none' ? '' : t(`mqtt.password.${kept}`)}
          value={text}
          onChange={(event) => setText(event.target.value)}
          onBlur={commit}
          onKeyDown={(event) => event.key === 'Enter' && commit()}
        />
        {kept !== 'none' && (
          <IconButton
            icon={X}
            label={t('mqtt.forgetPassword')}
            onClick={() => call('mqtt.setPassword', { password: null })}
          />
        )}
      </div>
    </Field>
  )
}

/** A result shows for as long as the settings are those that it is `of`. */
function ConnectionTest({ of }: { of: string }) {
  const t = useT()
  const [testing, setTesting] = useState(false)
  const [result, setResult] = useState<(Signals['toast'] & { of: string }) | null>(null)
  // Pressing the button commits a field, which changes the settings just after the test has begun with them.
  const settings = useRef(of)
  useEffect(() => void (settings.current = of))

  async function run(): Promise<void> {
    setTesting(true)
    const outcome = await call('mqtt.test').catch((error: unknown) => ({
      level: 'error' as const,
      text: noticeOf(error),
    }))
    setResult({ ...outcome, of: settings.current })
    setTesting(false)
  }

  return (
    <>
      <Button icon={PlugZap} disabled={testing} onClick={run}>
        {t(testing ? 'mqtt.testing' : 'mqtt.test')}
      </Button>
      {!testing && result?.of === of && <Callout level={result.level}>{t.of(result.text)}</Callout>}
    </>
  )
}
