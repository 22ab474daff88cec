import type { LayerProps } from '@deck.gl/core'
import type { MapLibreOverlay } from '@deck.gl/maplibre'
import type { CameraOptions } from 'maplibre-gl'
import { useEffect, useRef, useState, type ReactNode } from 'react'
import { notice } from '../../common/messages/Notice'
import { useT, useTheme } from '../appearance'
import { Failure } from '../ui/Callout'
import { BACKGROUND, cameraOf, createMap } from './createMap'
import { HoverReadout } from './HoverReadout'
import { useInk } from './layers/ink'
import { labelLayers } from './layers/labelLayers'
import { Legends, ScaleBar } from './Legends'
import { MapButtons } from './MapButtons'
import { ABOVE_DATA, contentInOrder, creditOf, useMap, useMapStore, type MapContent } from './mapStore'
import { ToolHint } from './ToolHint'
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
