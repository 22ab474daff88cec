import type { Map as MapLibreMap } from 'maplibre-gl'
import { roundStep } from '../../common/colour/scales'
import { formatDistance } from '../../common/format'
import { metresPerPixel, useCamera } from './useCamera'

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
