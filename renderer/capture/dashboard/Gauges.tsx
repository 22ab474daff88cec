import { Check } from 'lucide-react'
import { fillingOf, type LiveCapture } from '../../../common/bridge/capture'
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
        grade={delivery === null ? null : gradeOfDelivery(delivery)}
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
