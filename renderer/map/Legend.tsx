import { scaleTicks } from '../../common/colour/scales'
import { formatLevel } from '../../common/format'
import { legendsOf, useMapStore, type LegendEntry } from './mapStore'
import { rampGradient } from './rampGradient'

export function Legend() {
  const entries = legendsOf(useMapStore((state) => state.content))
  if (entries.length === 0) return null
  return (
    <div className="legend floating stack">
      {entries.map((entry) => (
        <ColourBar key={entry.title} {...entry} />
      ))}
    </div>
  )
}

function ColourBar({ title, scale }: LegendEntry) {
  const { low, high, ramp } = scale
  return (
    <figure>
      <figcaption>{title}</figcaption>
      <div className="legend-bar" style={{ background: rampGradient(ramp) }} />
      <div className="legend-ticks">
        {scaleTicks(scale).map((tick) => (
          <span key={tick} style={{ left: `${(100 * (tick - low)) / (high - low)}%` }}>
            {formatLevel(tick)}
          </span>
        ))}
      </div>
    </figure>
  )
}
