import { ignoredRows, overallDelivery, type WalkReview } from '../../common/bridge/capture'
import { formatNumber } from '../../common/format'
import { useT } from '../appearance'
import { Facts } from '../ui/layout'

const clock = new Intl.DateTimeFormat('en-GB', { timeStyle: 'short' })

export function WalkFacts({ counts, ignored, notes }: Pick<WalkReview, 'counts' | 'ignored' | 'notes'>) {
  const t = useT()
  const { received, unplaced, paused, delivered, lost, notSent, notListening } = counts
  const row = (label: string, count: number, shown = count > 0): [string, string][] =>
    shown ? [[label, formatNumber(count)]] : []
  const rows = [
    ...row(t('capture.received'), received, true),
    ...row(t('capture.unplaced'), unplaced),
    ...row(t('capture.whilePaused'), paused),
    ...row(t('capture.lost'), lost, delivered > 0),
    ...row(t('capture.notSent'), notSent),
    ...row(t('capture.notListening'), notListening),
  ]
  const delivery = overallDelivery(counts)
  if (delivery !== null) rows.push([t('capture.overallDelivery'), `${formatNumber(100 * delivery, 1)}%`])
  const left = ignoredRows(ignored).flatMap(({ label, count }) => row(t.of(label), count))
  return (
    <>
      <Facts rows={rows} />
      {left.length > 0 && (
        <>
          <h3 className="capture-subhead">{t('capture.notMapped')}</h3>
          <Facts rows={left} />
        </>
      )}
      {notes.length > 0 && (
        <ol className="capture-notes plain-list" aria-label={t('capture.notes')}>
          {notes.map(({ timeMs, text }, index) => (
            <li key={index}>
              <span className="muted">{clock.format(timeMs)}</span> {text}
            </li>
          ))}
        </ol>
      )}
    </>
  )
}
