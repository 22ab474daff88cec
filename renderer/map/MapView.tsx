import type { LayerProps } from '@deck.gl/core'
import type { MapLibreOverlay } from '@deck.gl/maplibre'
import { Box, Minus, Navigation2, Plus, Scan } from 'lucide-react'
import type { CameraOptions, LngLat, Map as MapLibreMap } from 'maplibre-gl'
import { useEffect, useRef, useState, type ReactNode } from 'react'
import { notice } from '../../common/messages/Notice'
import { useT, useTheme } from '../appearance'
import { Button, IconButton } from '../ui/Button'
import { Failure } from '../ui/Callout'
import { attempt } from '../ui/toastStore'
import { TILT_DEGREES, zoomToProject } from './camera'
import { BACKGROUND, cameraOf, createMap } from './createMap'
import { HoverReadout } from './HoverReadout'
import { useInk } from './layers/ink'
import { labelLayers } from './layers/labelLayers'
import { Legends, ScaleBar } from './Legends'
import {
  ABOVE_DATA,
  activeTool,
  contentInOrder,
  creditOf,
  useMap,
  useMapStore,
  type MapContent,
} from './mapStore'
import { useCamera } from './useCamera'
import { useGround } from './useGround'
import './map.css'

const BACKGROUND_COLOURS = { light: '#eceef1', dark: '#0e1217' }
/** Gives a graphics driver that has just been reset the time to come back. */
const REBUILD_AFTER_MS = 500

/** The one map that all workspaces share. `children` float in its top left corner. */
export function MapView({ children }: { children: ReactNode }) {
  const t = useT()
  const theme = useTheme()
  const map = useMap()
  const content = useMapStore((state) => state.content)
  const credit = useMapStore(creditOf)
  const drape = useGround(map)
  const ink = useInk()
  const container = useRef<HTMLDivElement>(null)
  const [overlay, setOverlay] = useState<MapLibreOverlay | null>(null)
  const [attempt, setAttempt] = useState<{ camera?: CameraOptions }>({})
  const [unavailable, setUnavailable] = useState(false)

  useEffect(() => {
    let created: ReturnType<typeof createMap> | undefined
    let rebuild: number | undefined
    const start = requestAnimationFrame(() => {
      try {
        created = createMap(container.current!, attempt.camera)
      } catch {
        return setUnavailable(true)
      }
      const { map: own, overlay: ownOverlay } = created
      setUnavailable(false)
      own.on('load', () => {
        useMapStore.setState({ map: own })
        setOverlay(ownOverlay)
      })
      own.on('webglcontextlost', () => {
        const camera = cameraOf(own)
        useMapStore.setState({ map: null })
        setOverlay(null)
        rebuild = window.setTimeout(() => setAttempt({ camera }), REBUILD_AFTER_MS)
      })
    })
    return () => {
      cancelAnimationFrame(start)
      clearTimeout(rebuild)
      useMapStore.setState({ map: null })
      created?.map.remove()
    }
  }, [attempt])

  useEffect(() => {
    map?.setPaintProperty(BACKGROUND, 'background-color', BACKGROUND_COLOURS[theme])
    map?.getCanvas().setAttribute('aria-label', t('map.canvas'))
  }, [map, theme, t])

  useEffect(() => {
    if (!map || !overlay) return undefined
    const contents = contentInOrder(content)
    function draw(): void {
      const labels: MapContent = { level: 'markers', layers: labelLayers(map!, contents, ink) }
      // Copies, because deck.gl cannot reuse a layer once it has been removed or its context is lost.
      const layers = [...contents, labels].flatMap(({ layers: own, level = 'features' }) =>
        own
          .map((layer) => drape?.lay(layer, ['features', 'markers'].includes(level)) ?? layer)
          .map((layer) => layer.clone({ beforeId: ABOVE_DATA } as Partial<LayerProps>)),
      )
      overlay!.setProps({ layers })
    }
    draw()
    const moves = map.on('moveend', draw)
    return () => moves.unsubscribe()
  }, [map, overlay, content, drape, ink])

  return (
    <div className="map">
      <div ref={container} className="map-canvas" />
      {map && overlay && <HoverReadout map={map} overlay={overlay} />}
      <div className="map-corner top left">{children}</div>
      <div className="map-corner top right">{map && <MapButtons map={map} />}</div>
      <div className="map-corner bottom left">
        <Legends />
      </div>
      <div className="map-corner bottom right">
        {map && <ScaleBar map={map} />}
        {credit && <p className="map-credit">{credit}</p>}
      </div>
      {map && <ToolHint map={map} />}
      {unavailable && (
        <div className="map-hint">
          <Failure failure={notice('map.noWebgl')} retry={() => setAttempt({ ...attempt })} />
        </div>
      )}
    </div>
  )
}

function MapButtons({ map }: { map: MapLibreMap }) {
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

/** Hands the map's clicks to the active tool, and says what a click will do. */
function ToolHint({ map }: { map: MapLibreMap }) {
  const t = useT()
  const tool = useMapStore(activeTool)

  useEffect(() => {
    if (!tool) return undefined
    const apply = (place: LngLat) => attempt(() => tool.onClick({ lat: place.lat, lon: place.wrap().lng }))
    const onKey = (event: KeyboardEvent) => {
      if (event.key === 'Escape') tool.onCancel?.()
      else if (event.key === 'Enter' && event.target === map.getCanvas()) apply(map.getCenter())
    }
    const clicks = map.on('click', (event) => apply(event.lngLat))
    document.addEventListener('keydown', onKey)
    return () => {
      clicks.unsubscribe()
      document.removeEventListener('keydown', onKey)
    }
  }, [map, tool])

  if (!tool?.hint) return null
  return (
    <div className="map-hint tool floating row" role="status">
      {tool.hint}
      {tool.onCancel && <Button onClick={tool.onCancel}>{t('shell.cancel')}</Button>}
    </div>
  )
}
