import { RadioTower } from 'lucide-react'
import { create } from 'zustand'
import { useT } from '../appearance'
import { call, useTopic } from '../bridge/workbench'
import { goTo, useNavigation, type Screen } from '../Screen'
import { Button } from '../ui/Button'
import { Callout } from '../ui/Callout'
import { Select } from '../ui/choices'
import { Section, SidePanel, Stage } from '../ui/layout'
import { Controls, RadioPromptDialog, ScheduleDialog } from './Controls'
import { PortPicker } from './PortPicker'
import { moduleOptions, NodeFacts, ProfileForm } from './ProfileForm'
import { SerialMonitor } from './SerialMonitor'
import { RecentBeacons, Tallies } from './Tallies'
import './transmit.css'

/** Null until the user picks one, while the port last used stands in. */
const useChosenPort = create<string | null>(() => null)

function Transmit() {
  const t = useT()
  const state = useTopic('transmit') ?? null
  const lines = useTopic('transmitMonitor') ?? []
  const setup = useTopic('radio')
  const lastPort = useTopic('preferences')?.transmit.port ?? ''
  const chosenPort = useChosenPort() ?? lastPort
  if (!setup) return null
  const running = state?.running ? state : null
  const { profile, plan } = running ?? setup
  const model = setup.models[profile.driver]
  const port = running?.device.port ?? chosenPort
  const node = running?.node ?? null

  return (
    <>
      <SidePanel label={t('transmit.settings')}>
        <Section title={t('transmit.radio')}>
          <Select
            label={t('profile.module')}
            layout="stacked"
            options={moduleOptions(t, 'transmitter', setup)}
            value={profile.driver}
            disabled={running !== null}
            onChange={(driver) => call('radio.setProfile', { driver })}
          />
          <PortPicker
            label={t('transmit.port')}
            layout="stacked"
            value={port}
            disabled={running !== null}
            onChange={(chosen) => useChosenPort.setState(chosen)}
          />
        </Section>
        <Section title={t('transmit.profile')}>
          {model.signal !== 'own' && <p className="hint">{t('transmit.profileHint')}</p>}
          <ProfileForm end="transmitter" disabled={running !== null} />
        </Section>
        {node && (
          <Section title={t('mesh.readSettings')}>
            <NodeFacts node={node} />
          </Section>
        )}
      </SidePanel>
      <Stage label={t('shell.transmit')}>
        <div className="transmitter">
          <Controls state={state} port={port} profile={profile} model={model} plan={plan} />
          <Tallies state={state} air={plan.air} queues={model.queues ?? false} />
          <RecentBeacons state={state} />
          <SerialMonitor lines={lines} />
        </div>
      </Stage>
    </>
  )
}

/** A transmitter in trouble, or any radio with a question, must be noticed from any workspace. */
function TroubleBanner() {
  const t = useT()
  const state = useTopic('transmit')
  const prompt = useTopic('radioPrompt')
  const elsewhere = useNavigation(({ workspace }) => workspace !== 'transmit')
  const outage = state?.device.state === 'ready' ? null : state?.device.problem
  const problem = state?.running && (outage ?? state.logProblem)
  if (state?.question) return <ScheduleDialog question={state.question} />
  if (prompt) return <RadioPromptDialog key={prompt.problem?.key} prompt={prompt} />
  if (!problem || !elsewhere) return null
  return (
    <div className="transmitter-trouble">
      <Callout level="error" action={<Button onClick={() => goTo('transmit')}>{t('transmit.show')}</Button>}>
        {t('transmit.trouble', { problem })}
      </Callout>
    </div>
  )
}

export const workspace: Screen = {
  id: 'transmit',
  order: 1,
  title: 'shell.transmit',
  icon: RadioTower,
  View: Transmit,
  Always: TroubleBanner,
}
