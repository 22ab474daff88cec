import { NotebookPen, Pause, Play, Square } from 'lucide-react'
import type { LiveCapture } from '../../../common/bridge/capture'
import { formatElapsed, formatNumber } from '../../../common/format'
import type { Translator } from '../../../common/messages/translate'
import { StationSection } from '../../analysis/overview/StationSection'
import { useT } from '../../appearance'
import { saveFile } from '../../bridge/files'
import { call, useConnected, useLoneStation, useTopic } from '../../bridge/workbench'
import { DeviceStatusLine } from '../../transmit/PortPicker'
import { Button } from '../../ui/Button'
import { Section, SidePanel } from '../../ui/layout'
import { askText, confirmAction } from '../../ui/Question'
import { DevicePicker } from '../DevicePicker'
import { WalkFacts } from '../WalkFacts'
import { WalkOptions } from '../WalkOptions'
import { Gauges, Sparkline } from './Gauges'
import './dashboard.css'

/** From this age on, the large figure is dimmed and says how old it is. */
const OLD_S = 3

function phaseOf({ paused, latest, radio }: LiveCapture) {
  if (paused) return 'capture.alarm.paused'
  return latest || radio.state === 'ready' ? 'capture.recording' : 'capture.settingUp'
}

/** What must be read at arm's length in sunlight comes first, in the strongest contrast. */
export function Dashboard({ capture }: { capture: LiveCapture }) {
  const t = useT()
  const connected = useConnected()
  // Gateways, and the nodes heard on a walk, say where they are or are placed in Analyse.
  const hasOneStation = capture.source === 'radio' || capture.source === 'meshStation'
  const lone = useLoneStation()
  const needsStation = hasOneStation && lone !== undefined && (!lone.position || lone.estimated)
  // One line through the levels of several nodes would be a saw.
  const mixed = capture.source === 'meshWalk' && capture.stations.count > 1
  const notes = [useTopic('captureTrace'), useTopic('captureTrail')].flatMap((trace) => trace?.notes ?? [])
  const { latest, radio, gnss, device, alarms } = capture
  const phase = connected ? phaseOf(capture) : 'capture.notConnected'
  const doubtsDevice = alarms.some(({ kind }) => kind === 'whichDevice' || kind === 'deviceSilent')
  const picker = (
    <DevicePicker device={device} onChange={(name) => call('capture.follow', { device: name })} />
  )
  const isOld = !latest || latest.ageS >= OLD_S

  return (
    <SidePanel label={t('shell.capture')}>
      {doubtsDevice && <Section title={t('mqtt.whichDevice')}>{picker}</Section>}
      <div className={`dashboard ${connected ? '' : 'frozen'}`}>
        <div className="dashboard-head row">
          <h2 className={phase === 'capture.recording' ? 'recording' : ''}>{t(phase)}</h2>
          <span className="grow">{formatElapsed(capture.elapsedS)}</span>
          {capture.simulated && <span className="badge">{t('shell.simulated')}</span>}
        </div>
        <div className={`rssi-now ${isOld ? 'old' : ''}`} role="group" aria-label={t('capture.latest')}>
          <b>{formatNumber(latest?.rssi)}</b>
          <div>
            {latest && isOld && <small>{t('capture.secondsAgo', { seconds: latest.ageS })}</small>}
            {!isOld && latest.snr !== null && <small>SNR {formatNumber(latest.snr)} dB</small>}
            {latest ? 'dBm' : t('capture.waitingForPacket')}
          </div>
        </div>
        {!mixed && <Sparkline recent={capture.recent} />}
        <Gauges capture={capture} />
        <Controls capture={capture} />
      </div>
      {needsStation && <StationSection />}
      <StationsHeard stations={capture.stations} />
      <Section title={capture.name}>
        <WalkFacts counts={capture.counts} ignored={capture.ignored} notes={notes} />
      </Section>
      <WalkOptions />
      {hasOneStation && !needsStation && !capture.simulated && <StationSection />}
      <Section title={t('capture.devices')}>
        <DeviceStatusLine status={radio} />
        {!doubtsDevice && picker}
        {gnss && <DeviceStatusLine status={gnss} />}
      </Section>
    </SidePanel>
  )
}

/** The gateways or nodes heard last, each with its latest level. */
function StationsHeard({ stations: { count, shown } }: Pick<LiveCapture, 'stations'>) {
  const t = useT()
  if (count === 0) return null
  return (
    <Section title={t('capture.stationsHeard', { count })}>
      <table className="stations-heard">
        <thead>
          <tr>
            <th>{t('map.station')}</th>
            <th>dBm</th>
            <th>{t('capture.stationAge')}</th>
            <th>{t('map.packets')}</th>
          </tr>
        </thead>
        <tbody>
          {shown.map(({ name, label, packets, latest }) => (
            <tr key={name}>
              <th scope="row" title={name}>
                {label ?? name}
              </th>
              <td>
                <b>{formatNumber(latest?.rssi)}</b>
              </td>
              <td>{latest ? t('capture.secondsAgo', { seconds: latest.ageS }) : '–'}</td>
              <td>{formatNumber(packets)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Section>
  )
}

async function addNote(t: Translator): Promise<void> {
  const text = await askText(t('capture.note'), t('capture.notePrompt'), t('capture.addNote'))
  if (text) await call('capture.note', { text })
}

/** A brush of the touchpad must not end a real survey. */
async function stop(t: Translator, { storage, simulated }: LiveCapture): Promise<void> {
  const [question, action] = [t('capture.stopQuestion'), t('capture.stopAction')]
  if (!storage.failure || storage.sparePath) {
    if (simulated || (await confirmAction(question, t('capture.stopText'), action)))
      await call('capture.stop')
    return
  }
  if (!(await confirmAction(question, t('capture.stopUnsavedText'), t('capture.saveCopy')))) return
  await saveFile(await call('capture.copy'))
  // Only the user can tell whether a download found room.
  if (await confirmAction(t('capture.copySavedQuestion'), t('capture.copySavedText'), action))
    await call('capture.stop', { copySaved: true })
}

function Controls({ capture }: { capture: LiveCapture }) {
  const t = useT()
  const { paused } = capture
  return (
    <div className="dashboard-controls row">
      <Button
        kind={paused ? 'primary' : 'plain'}
        icon={paused ? Play : Pause}
        onClick={() => call('capture.setPaused', !paused)}
      >
        {t(paused ? 'capture.resume' : 'capture.pause')}
      </Button>
      <Button icon={NotebookPen} onClick={() => addNote(t)}>
        {t('capture.note')}
      </Button>
      <Button kind="danger" icon={Square} onClick={() => stop(t, capture)}>
        {t('capture.stop')}
      </Button>
    </div>
  )
}
