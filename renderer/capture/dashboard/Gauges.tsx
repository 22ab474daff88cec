import { Check } from 'lucide-react'
import { fillingOf, RECENT_BEACONS, type LiveCapture } from '../../../common/bridge/capture'
import { formatNumber } from '../../../common/format'
import { useT } from '../../appearance'
import { usePreferences } from '../preferences'

type Grade = 'good' | 'fair' | 'poor'

const gradeOfHdop = (hdop: number): Grade => (hdop <= 2 ? 'good' : hdop <= 5 ? 'fair' : 'poor')
const gradeOfDelivery = (share: number): Grade => (share >= 0.9 ? 'good' : share >= 0.5 ? 'fair' : 'poor')

function Gauge(props: { label: string; value: string; detail: string; grade: Grade | null }) {
  return (
    <div className={`gauge ${props.grade ?? ''}`} role="group" aria-label={props.label}>
      <span>{props.label}</span>
      <b>{props.value}</b>
      <small>{props.detail}</small>
    </div>
  )
}

function fixOf({ place, mark, gnss }: LiveCapture) {
  if (!place) return { word: 'none', grade: gnss && 'poor' } as const
  if (mark?.done === false) return { word: 'marked', grade: 'good' } as const
  if (place.hdop === null) return { word: 'unrated', grade: null } as const
  return { word: gradeOfHdop(place.hdop), grade: gradeOfHdop(place.hdop) }
}

export function Gauges({ capture }: { capture: LiveCapture }) {
  const t = useT()
  const { packetTarget } = usePreferences()
  const { delivery, recent, overdue, place, satellites } = capture
  const fix = fixOf(capture)
  const fixDetails = [
    typeof place?.hdop === 'number' && `HDOP ${formatNumber(place.hdop, 1)}`,
    satellites !== null && t('capture.satellites', { count: satellites }),
  ]
  const unnumbered = recent.length > 0 ? t('capture.unnumbered') : ''
  const count = recent.length
  const ofLatest =
    overdue > 0 ? t('capture.ofLatestOverdue', { count, overdue }) : t('capture.ofLatest', { count })
  const filling = fillingOf(capture)
  const fillingLabel = t(filling?.isSpot ? 'capture.thisSpot' : 'capture.thisCell')
  const full = filling !== null && filling.packets >= packetTarget

  return (
    <div className="gauges">
      <Gauge
        label={t('capture.delivery')}
        value={delivery === null ? '–' : `${formatNumber(100 * delivery)}%`}
        detail={delivery === null ? unnumbered : ofLatest}
        grade={delivery === null || capture.radio.state !== 'ready' ? null : gradeOfDelivery(delivery)}
      />
      <Gauge
        label={t('capture.fix')}
        value={t(`capture.fix.${fix.word}`)}
        detail={fixDetails.filter(Boolean).join(', ')}
        grade={fix.grade}
      />
      <div className={`filling ${full ? 'full' : ''}`}>
        <div className="row">
          <span className="grow">{fillingLabel}</span>
          {full && <Check aria-hidden />}
          <b>
            {formatNumber(filling?.packets)} / {packetTarget}
          </b>
        </div>
        <progress aria-label={fillingLabel} max={packetTarget} value={filling?.packets ?? 0} />
      </div>
    </div>
  )
}

const [WIDTH, HEIGHT] = [330, 76]
const PLOT = { left: 4, right: 290, top: 7, bottom: 58 }
const STEP_DB = 10

/** The latest beacons, newest on the right, with a red tick for each that did not arrive. */
export function Sparkline({ recent }: { recent: (number | null)[] }) {
  const t = useT()
  const heard = recent.filter((rssi) => rssi !== null)
  const low = STEP_DB * Math.floor(Math.min(...heard) / STEP_DB)
  const high = Math.max(low + 2 * STEP_DB, STEP_DB * Math.ceil(Math.max(...heard) / STEP_DB))
  const x = (index: number) =>
    PLOT.right - ((recent.length - 1 - index) * (PLOT.right - PLOT.left)) / (RECENT_BEACONS - 1)
  const y = (rssi: number) => PLOT.bottom - ((rssi - low) / (high - low)) * (PLOT.bottom - PLOT.top)
  const line = recent.map((rssi, index) => {
    if (rssi === null) return ''
    return typeof recent[index - 1] === 'number' ? `L${x(index)},${y(rssi)}` : `M${x(index)},${y(rssi)}h0`
  })
  const ticks = recent.map((rssi, index) => (rssi === null ? `M${x(index)},${HEIGHT}v-12` : ''))
  const label = t('capture.sparkline', { count: recent.length, missing: recent.length - heard.length })

  return (
    <svg className="sparkline" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label={label}>
      {[
        [PLOT.top, high],
        [PLOT.bottom, low],
      ].map(([at, level]) => (
        <g key={at}>
          <line x1={PLOT.left} x2={PLOT.right} y1={at} y2={at} />
          <text x={WIDTH} y={at}>
            {heard.length > 0 && formatNumber(level)}
          </text>
        </g>
      ))}
      <path className="heard" d={line.join('')} />
      <path className="missing" d={ticks.join('')} />
    </svg>
  )
}
