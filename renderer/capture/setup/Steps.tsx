import { MapOverlay } from '../../ui/layout'
import { useT } from '../../useT'

/** What to do, over a map that has nothing to show yet. */
export function Steps() {
  const t = useT()
  return (
    <MapOverlay>
      <div className="capture-steps floating stack">
        <h2>{t('capture.steps')}</h2>
        <ol>
          <li>{t('capture.step.transmit')}</li>
          <li>{t('capture.step.record')}</li>
          <li>{t('capture.step.walk')}</li>
        </ol>
      </div>
    </MapOverlay>
  )
}
