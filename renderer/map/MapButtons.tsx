import { Box, Minus, Navigation2, Plus, Scan } from 'lucide-react'
import type { Map as MapLibreMap } from 'maplibre-gl'
import { useT } from '../appearance'
import { IconButton } from '../ui/Button'
import { TILT_DEGREES, zoomToProject } from './camera'
import { useCamera } from './useCamera'

export function MapButtons({ map }: { map: MapLibreMap }) {
  const t = useT()
  const bearing = useCamera(map, (own) => own.getBearing())
  const tilted = useCamera(map, (own) => own.getPitch()) > 1
  return (
    <div className="map-buttons floating">
      <IconButton icon={Plus} repeats label={t('map.zoomIn')} onClick={() => map.zoomIn()} />
      <IconButton icon={Minus} repeats label={t('map.zoomOut')} onClick={() => map.zoomOut()} />
      <IconButton icon={Scan} label={t('map.zoomToSurvey')} onClick={() => zoomToProject(map)} />
      <IconButton
        icon={Box}
        label={t('map.tilt')}
        aria-pressed={tilted}
        onClick={() => map.easeTo({ pitch: tilted ? 0 : TILT_DEGREES })}
      />
      <IconButton
        icon={Navigation2}
        label={t('map.north')}
        style={{ rotate: `${-bearing}deg`, borderRadius: '50%' }}
        onClick={() => map.resetNorth()}
      />
    </div>
  )
}
