import { FlaskConical, Play, Square } from 'lucide-react'
import { useTransition } from 'react'
import type { TransmitState } from '../../common/bridge/transmit'
import { notice } from '../../common/messages/Notice'
import { describeStatus, SIMULATED_PORTS, type DeviceStatus } from '../../common/radio/devices'
import type { RadioModel, ScheduleCheck, ScheduleQuestion } from '../../common/radio/RadioModel'
import { describeProfile, type RadioProfile } from '../../common/radio/RadioProfile'
import { useT } from '../appearance'
import { act, call } from '../bridge/workbench'
import { Button } from '../ui/Button'
import { Callout, Warnings } from '../ui/Callout'
import { Dialog } from '../ui/Dialog'
import { DeviceStatusLine } from './PortPicker'

interface ControlsProps {
  state: TransmitState | null
  port: string
  profile: RadioProfile
  model: RadioModel
  plan: ScheduleCheck
}

const HEADINGS = {
  connecting: 'transmit.settingUp',
  waiting: 'transmit.needsYou',
  ready: 'transmit.onAir',
  lost: 'transmit.interrupted',
  closed: 'transmit.idle',
} as const

/** Start and stop, with whatever stands in the way of either. */
export function Controls({ state, port, profile, model, plan }: ControlsProps) {
  const { refusal, cautions, question } = plan
  const t = useT()
  const [pending, whilePending] = useTransition()
  const running = state?.running ?? false
  const phase = state && running && !state.question ? state.device.state : 'closed'
  const signal =
    model.signal === 'own' && !(running && state?.node) ? notice('mesh.unread') : describeProfile(profile)
  const start = (on: string) => whilePending(() => act('transmit.start', { port: on }))
  // A failure no longer applies once another port or module has been chosen.
  const hasFailedAsSet =
    state?.device.problem &&
    (state.simulated || state.device.port === port) &&
    state.profile.driver === profile.driver
  const blocked = pending || refusal !== null

  return (
    <div className="card stack">
      <div className="transmitter-head row wrap">
        <div className="grow">
          <div className="row">
            <h2 className={phase === 'ready' ? 'on-air' : ''}>{t(HEADINGS[phase])}</h2>
            {state?.simulated && <span className="badge">{t('shell.simulated')}</span>}
          </div>
          <p className="muted">{t('transmit.every', { profile: signal, intervalS: profile.intervalS })}</p>
        </div>
        {!running && (
          <Button icon={FlaskConical} disabled={blocked} onClick={() => start(SIMULATED_PORTS.transmitter)}>
            {t('transmit.trySimulated')}
          </Button>
        )}
        <Button
          kind={running ? 'danger' : 'primary'}
          icon={running ? Square : Play}
          disabled={!running && (refusal !== null || port === '')}
          onClick={() => pending || (running ? whilePending(() => act('transmit.stop')) : start(port))}
        >
          {t(running ? 'transmit.stop' : 'transmit.start')}
        </Button>
      </div>
      {state && (running || hasFailedAsSet) && <DeviceStatusLine status={state.device} />}
      {!running && port === '' && <p className="hint">{t('transmit.startHint')}</p>}
      {state?.logProblem && <Callout level="error">{t.of(state.logProblem)}</Callout>}
      {refusal && <Callout level="error">{t.of(refusal)}</Callout>}
      {state && state.dropped > 0 && (
        <Callout level="warning">{t('transmit.dropped', { count: state.dropped })}</Callout>
      )}
      <Warnings of={question && !(running && state?.simulated) ? [question.text, ...cautions] : cautions} />
    </div>
  )
}

/** Holds the first beacon back until the user has seen what the region allows this radio. */
export function ScheduleDialog({ question: { text, allowedIntervalS } }: { question: ScheduleQuestion }) {
  const t = useT()
  const agree = (withinLimit: boolean) => call('transmit.agree', { withinLimit })
  const decline = () => void act('transmit.stop')
  const actions = (
    <>
      <Button data-autofocus onClick={decline}>
        {t('shell.cancel')}
      </Button>
      <Button kind={allowedIntervalS ? 'plain' : 'primary'} onClick={() => agree(false)}>
        {t(allowedIntervalS ? 'transmit.anyway' : 'transmit.checked')}
      </Button>
      {allowedIntervalS && (
        <Button kind="primary" onClick={() => agree(true)}>
          {t('transmit.useInterval', { intervalS: allowedIntervalS })}
        </Button>
      )}
    </>
  )
  return (
    <Dialog title={t('transmit.askTitle')} onClose={decline} actions={actions}>
      <p>{t.of(text)}</p>
    </Dialog>
  )
}

/** What a radio's set-up needs done by hand, whether for Transmit, Capture or the doctor. */
export function RadioPromptDialog({ prompt }: { prompt: DeviceStatus }) {
  const t = useT()
  const answer = (done: boolean) => void act('radio.answer', { port: prompt.port, done })
  const actions = (
    <>
      {/* A key that is still down from the last step must not answer this one. */}
      <Button data-autofocus onClick={() => answer(false)}>
        {t('shell.cancel')}
      </Button>
      <Button kind="primary" onClick={() => answer(true)}>
        {t('radio.continue')}
      </Button>
    </>
  )
  return (
    <Dialog title={t('radio.promptTitle')} onClose={() => answer(false)} actions={actions}>
      <p>{t.of(describeStatus(prompt))}</p>
    </Dialog>
  )
}
