import { useEffect, useRef, useState } from 'react'
import type { LatLon } from '../../../common/geo/LatLon'
import { useMap } from '../../map/mapStore'

/** A 10 m cell is some 20 pixels wide. */
const WALKING_ZOOM = 17
/** The share of the map's size that the walker may stray from its centre. A map at rest spares the battery. */
const SLACK = 0.15

/** Keeps a place in view until the user drags the map away. */
export function useFollow(place: LatLon | null): [following: boolean, setFollowing: (on: boolean) => void] {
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
