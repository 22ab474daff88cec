import type { Map as MapLibreMap } from 'maplibre-gl'
import { rampGradient, type CategoryScale, type ColourScale } from '../../common/colour/ColourScale'
import { roundStep, scaleTicks } from '../../common/colour/scales'
import { formatDistance, formatLevel } from '../../common/format'
import { useT } from '../appearance'
import { legendsOf, useMapStore } from './mapStore'
import { metresPerPixel, useCamera } from './useCamera'

export function Legends() {
  const t = useT()
  const legends = legendsOf(useMapStore((state) => state.content))
  if (legends.length === 0) return null
  const onlySwatches = legends.every(({ scale, unlisted }) => 'categories' in scale && !unlisted)
  return (
    <div className="legend floating stack" style={onlySwatches ? { width: 'auto' } : undefined}>
      {legends.map(({ title, scale, unlisted }, index) => (
        <figure key={index}>
          <figcaption>{t.of(title)}</figcaption>
          {'ramp' in scale ? <ColourBar {...scale} /> : unlisted ? t.of(unlisted) : <Swatches {...scale} />}
        </figure>
      ))}
    </div>
  )
}

const ONE_COLUMN = 7

function Swatches({ categories }: CategoryScale) {
  const t = useT()
  return (
    <ul className="legend-swatches plain-list" style={{ columns: categories.length > ONE_COLUMN ? 2 : 1 }}>
      {categories.map(({ label, colour }, index) => (
        <li key={index} className="row">
          <span style={{ background: `rgb(${colour.join()})` }} />
          <span className="ellipsis">{t.of(label)}</span>
        </li>
      ))}
    </ul>
  )
}

function ColourBar(scale: ColourScale) {
  const { low, high, ramp, breakAt } = scale
  const background = rampGradient(ramp, breakAt && (breakAt - low) / (high - low))
  return (
    <>
      <div className="legend-bar" style={{ background }} />
      <div className="legend-ticks">
        {scaleTicks(scale).map((tick) => (
          <span key={tick} style={{ left: `${(100 * (tick - low)) / (high - low)}%` }}>
            {formatLevel(tick)}
          </span>
        ))}
      </div>
    </>
  )
}

const MAX_PIXELS = 130

export function ScaleBar({ map }: { map: MapLibreMap }) {
  const resolution = useCamera(map, metresPerPixel)
  const lengthM = roundStep(resolution * MAX_PIXELS)
  return (
    <div className="scale-bar" style={{ width: lengthM / resolution }}>
      {formatDistance(lengthM)}
    </div>
  )
}
