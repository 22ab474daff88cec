import type { TransmitState } from '../../common/bridge/transmit'
import { formatElapsed, formatNumber } from '../../common/format'
import type { ScheduleCheck } from '../../common/radio/RadioModel'
import { useT } from '../appearance'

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
