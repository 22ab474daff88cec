import { Download } from 'lucide-react'
import type { TransmitState } from '../../common/bridge/transmit'
import { formatElapsed, formatNumber } from '../../common/format'
import { beaconPayload } from '../../common/radio/beacon'
import type { ScheduleCheck } from '../../common/radio/RadioModel'
import { useT } from '../appearance'
import { saveFile } from '../bridge/files'
import { call } from '../bridge/workbench'
import { Button } from '../ui/Button'

interface TalliesProps {
  state: TransmitState | null
  air: ScheduleCheck['air']
  /** The radio waits out a busy channel. */
  queues: boolean
}

/** The session's counts, and what the profile costs in air time. */
export function Tallies({ state, air, queues }: TalliesProps) {
  const t = useT()
  const { sent = 0, busy = 0, failed = 0, unacknowledged = 0, queued = 0 } = state?.counts ?? {}
  const [first, latest] = state?.spanMs ?? [0, 0]
  const tallies = [
    { label: t('transmit.sent'), mark: 'sent', value: formatNumber(sent) },
    queues || queued > 0
      ? { label: t('transmit.queued'), mark: 'queued', value: formatNumber(queued) }
      : { label: t('transmit.busy'), mark: 'busy', value: formatNumber(busy) },
    { label: t('transmit.failed'), mark: 'failed', value: formatNumber(failed + unacknowledged) },
    { label: t('transmit.elapsed'), value: formatElapsed(Math.round((latest - first) / 1000)) },
    { label: t('transmit.airTime'), value: formatNumber(air?.timeMs, 1), unit: 'ms' },
    {
      label: t('transmit.duty'),
      value: formatNumber(air && 100 * air.duty, air && air.duty < 0.01 ? 2 : 1),
      unit: '%',
    },
  ]
  return (
    <dl className="tallies">
      {tallies.map(({ label, mark, value, unit }) => (
        <div key={label} className="card">
          <dt>
            {mark && <span className={`beacon-mark ${mark}`} />}
            {label}
          </dt>
          <dd>
            {value}
            {unit && <small> {unit}</small>}
          </dd>
        </div>
      ))}
    </dl>
  )
}

/** A mark for each of the latest beacons, and the send log that holds them all. */
export function RecentBeacons({ state }: { state: TransmitState | null }) {
  const t = useT()
  const latest = state?.recent.at(-1)
  return (
    <div className="card stack">
      <div className="row">
        <strong>{t('transmit.recent')}</strong>
        <span className="hint grow">
          {state &&
            latest &&
            t('transmit.latest', { payload: beaconPayload({ run: state.run, seq: latest.seq }) })}
        </span>
        <Button
          icon={Download}
          disabled={!latest}
          onClick={async () => saveFile(await call('transmit.sendLog'))}
        >
          {t('transmit.saveLog')}
        </Button>
      </div>
      <div className="beacon-strip" aria-hidden>
        {state?.recent.map(({ seq, outcome }) => (
          <span key={seq} className={`beacon-mark ${outcome}`} />
        ))}
      </div>
      <p className="hint">{state?.sendProblem ? t.of(state.sendProblem) : t('transmit.logHint')}</p>
    </div>
  )
}
