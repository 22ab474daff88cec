import { PolygonLayer } from '@deck.gl/layers'
import { LocateFixed, MapPin } from 'lucide-react'
import { useEffect, useMemo, useRef, useState } from 'react'
import { isPlacedByPackets, type LiveCapture } from '../../../common/bridge/capture'
import { paint } from '../../../common/colour/ColourScale'
import type { LatLon } from '../../../common/geo/LatLon'
import { useT } from '../../appearance'
import { call, useStation, useTopic } from '../../bridge/workbench'
import { FLAT, markerLayer, useInk } from '../../map/layers/ink'
import { useMap, useMapContent, useMapTool, type MapContent } from '../../map/mapStore'
import { useRssiScale } from '../../map/useRssiScale'
import { Button } from '../../ui/Button'
import { MapOverlay } from '../../ui/layout'
import { usePreferences } from '../preferences'
import { useTrace } from './useTrace'

/** The walk on the map. Where nothing else gives a position, every click marks a spot; otherwise only one that was asked for. */
export function LiveMap({ capture }: { capture: LiveCapture }) {
  const t = useT()
  const { gnss, mark, counts } = capture
  const byMarks = !gnss && !isPlacedByPackets(capture)
  const station = useStation()
  const trail = useTopic('captureTrail')
  const [asked, setAsked] = useState(false)
  const unlocated = !mark && counts.received === counts.unplaced + counts.paused
  const [following, setFollowing] = useFollow(
    (byMarks ? null : trail?.position) ?? (unlocated ? station : null),
  )
  useTrace('walk', useTopic('captureTrace'))
  useTrace('trail', trail)
  useWalker()

  const marking = asked || byMarks
  const atSpot = mark?.done === false
  useMapTool(
    marking
      ? {
          onCancel: () => setAsked(false),
          onClick: (spot) => {
            setAsked(false)
            return call('capture.mark', spot)
          },
        }
      : null,
  )
  const hint =
    atSpot && !asked ? 'capture.markStay' : mark && byMarks ? 'capture.markNext' : 'capture.markHint'

  return (
    <MapOverlay>
      <div className="walk-tools floating row wrap">
        {(marking || atSpot) && <strong role="status">{t(hint)}</strong>}
        {atSpot && <Button onClick={() => call('capture.mark', null)}>{t('capture.leaveSpot')}</Button>}
        {!byMarks && (
          <>
            <Button icon={LocateFixed} aria-pressed={following} onClick={() => setFollowing(!following)}>
              {t('capture.follow')}
            </Button>
            {capture.source !== 'meshStation' && (
              <Button icon={MapPin} aria-pressed={asked} onClick={() => setAsked(!asked)}>
                {t('capture.markSpot')}
              </Button>
            )}
          </>
        )}
      </div>
    </MapOverlay>
  )
}

/** A 10 m cell is some 20 pixels wide. */
const WALKING_ZOOM = 17
/** The share of the map's size that the walker may stray from its centre. A map at rest spares the battery. */
const SLACK = 0.15

/** Keeps a place in view until the user drags the map away. */
function useFollow(place: LatLon | null): [following: boolean, setFollowing: (on: boolean) => void] {
  const map = useMap()
  const [following, setFollowing] = useState(true)
  const arrived = useRef(false)
  const { lat, lon } = place ?? {}

  useEffect(() => {
    const drags = map?.on('dragstart', () => setFollowing(false))
    return () => drags?.unsubscribe()
  }, [map])

  useEffect(() => {
    if (!following) arrived.current = false
    if (!map || !following || lat === undefined || lon === undefined) return
    const center = { lat, lon }
    if (!arrived.current) {
      arrived.current = true
      map.jumpTo({ center, zoom: map.getZoom() < WALKING_ZOOM - 2 ? WALKING_ZOOM : map.getZoom() })
      return
    }
    const { x, y } = map.project(center)
    const { clientWidth, clientHeight } = map.getCanvas()
    const strayed = Math.max(Math.abs(x / clientWidth - 0.5), Math.abs(y / clientHeight - 0.5)) > SLACK
    if (strayed && !map.isMoving()) map.easeTo({ center })
  }, [map, following, lat, lon])

  return [following, setFollowing]
}

/** Draws the packets that the analysis has yet to see, the cell being filled, and the walker. */
function useWalker(): void {
  const ink = useInk()
  const dbm = useRssiScale()
  const { packetTarget } = usePreferences()
  const { packets, position, cell } = useTopic('captureTrail') ?? {}

  const content = useMemo((): MapContent => {
    const colours = paint(packets?.rssi ?? [], dbm)
    const fresh = markerLayer<number>('fresh-packets', Array.from(packets?.rssi.keys() ?? []), {
      billboard: false,
      getPosition: (row) => [packets!.lon[row]!, packets!.lat[row]!],
      getFillColor: (row) => [colours[4 * row]!, colours[4 * row + 1]!, colours[4 * row + 2]!],
      getRadius: 3.5,
      getLineColor: ink.paper,
      getLineWidth: 0.75,
    })
    const outline = new PolygonLayer<NonNullable<typeof cell>>({
      id: 'walker-cell',
      data: cell ? [cell] : [],
      getPolygon: (each) => each.outline,
      getFillColor: (each) => [0, 200, 90, 190 * Math.min(1, each.packets / packetTarget) ** 2],
      getLineColor: ink.line,
      lineWidthUnits: 'pixels',
      getLineWidth: 2.5,
      parameters: FLAT,
    })
    const here = position ? [{ position: [position.lon, position.lat] }] : []
    const walker = markerLayer('walker', here, { getRadius: 8, getFillColor: [0, 100, 255], getLineWidth: 3 })
    return { level: 'markers', layers: [outline, fresh, walker] }
  }, [packets, position, cell, packetTarget, dbm, ink])
  useMapContent(content)
}
