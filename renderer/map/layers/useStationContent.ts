import { rgb } from 'd3-color'
import { useMemo } from 'react'
import { fitText } from '../../../common/charts/textWidth'
import type { Rgb } from '../../../common/colour/ColourScale'
import { roundStep } from '../../../common/colour/scales'
import { formatDistance } from '../../../common/format'
import { LocalFrame } from '../../../common/geo/LocalFrame'
import { fromStation } from '../../../common/geo/Points'
import type { Vertex } from '../../../common/geo/polygons'
import { MOST_NAMED_STATIONS } from '../../../common/map/MapDescription'
import { describeStation } from '../../../common/survey/StationOverview'
import { useT } from '../../appearance'
import { useLoneStation, useTopic, useTopics } from '../../bridge/workbench'
import { useMap, useMapStore, type MapContent, type ReadoutRows } from '../mapStore'
import type { MapLabel } from '../placeLabels'
import { metresPerPixel, useCamera } from '../useCamera'
import { markerLayer, pathLayer, useInk } from './ink'

const RING_VERTICES = 128
/** Only every second or third ring is labelled, where they are nearer each other than this. */
const RING_LABEL_PIXELS = 70
/** Where on its ring a label may stand, in turns from north: the south-east, unless more fit elsewhere. */
const RING_LABEL_TURNS = [0.36, 0.3, 0.42, 0.14, 0.2, 0.08, 0.64, 0.7, 0.58, 0.86, 0.8, 0.92]
const EMPTY_REACH_M = 300
const WIDEST_NAME_PIXELS = 220

/** A dot in each station's colour. An open one is planned or estimated. */
export function useStationContent(): MapContent | null {
  const t = useT()
  const stations = useTopics(({ study }) => study?.stations)
  const chosen = useTopics(({ study }) => study?.chosen)
  return useMemo((): MapContent | null => {
    const marks = stations?.flatMap((station) => {
      const { r, g, b } = rgb(station.colour)
      const colours: Rgb[] = [
        [r, g, b],
        [255, 255, 255],
      ]
      const [fill, line] = station.planned || station.estimated ? colours.toReversed() : colours
      const { position, name } = station
      return position
        ? {
            name,
            fill: fill!,
            line: line!,
            position: [position.lon, position.lat] as Vertex,
            text: fitText(t.of(describeStation(station)), WIDEST_NAME_PIXELS),
          }
        : []
    })
    if (!marks?.length) return null
    // The first is named first and drawn last, so that of two on one mast the name is of the dot that shows.
    const chosenFirst = marks.toSorted((a, b) => Number(b.name === chosen) - Number(a.name === chosen))
    type StationMark = (typeof marks)[number]
    const radiusOf = ({ name }: StationMark) => (name === chosen && marks.length > 1 ? 8.5 : 6.5)
    // A station may stand on an area of its own colour.
    const shadows = markerLayer<StationMark>('station-shadows', marks, {
      stroked: false,
      getFillColor: [0, 0, 0, 190],
      getRadius: (mark: StationMark) => radiusOf(mark) + 2.2,
    })
    const dots = markerLayer<StationMark>('stations', chosenFirst.toReversed(), {
      getFillColor: ({ fill }: StationMark) => fill,
      getLineColor: ({ line }: StationMark) => line,
      getRadius: radiusOf,
      pickable: true,
    })

    const named = marks.length <= MOST_NAMED_STATIONS ? chosenFirst : chosenFirst.slice(0, 1)
    return {
      level: 'markers',
      layers: [shadows, dots],
      labels: named.map(({ text, position }) => ({ kind: 'station', text, places: [position] })),
      markers: marks.map(({ position }) => position),
      describe: (_, picked): ReadoutRows =>
        picked && marks.length > 1 ? [[t('map.station'), (picked.object as StationMark).name]] : [],
    }
  }, [stations, chosen, t])
}

/** Range rings around a lone station whose position is known, which give a sense of distance where there is no basemap. */
export function useRingContent(): MapContent | null {
  const ink = useInk()
  const lone = useLoneStation()
  const station = lone?.estimated ? null : lone?.position
  const cells = useTopic('cells')
  const pixelM = usePixelM()
  const hasBasemap = useMapStore((state) => state.basemap !== null)
  return useMemo(() => {
    if (!station || hasBasemap) return null
    const around = cells && fromStation(cells, { origin: cells.origin, station })
    const farthestM = around?.east.reduce(
      (far, east, cell) => Math.max(far, Math.hypot(east, around.north[cell]!)),
      0,
    )
    const reachM = Math.max(30, farthestM || EMPTY_REACH_M)
    const stepM = roundStep(reachM / 2.5)
    const radii = Array.from({ length: Math.ceil(reachM / stepM) }, (_, ring) => (ring + 1) * stepM)
    const frame = new LocalFrame(station)
    const onRing = (radiusM: number, turn: number) =>
      frame.toLonLat(radiusM * Math.sin(turn * 2 * Math.PI), radiusM * Math.cos(turn * 2 * Math.PI))
    const rings = pathLayer<number>('rings', radii, {
      getPath: (radiusM) =>
        Array.from({ length: RING_VERTICES + 1 }, (_, at) => onRing(radiusM, at / RING_VERTICES)),
      getColor: [...ink.line, 70],
      getWidth: 1,
    })
    const stride = Math.ceil((RING_LABEL_PIXELS * pixelM) / stepM)
    const labels = radii
      .filter((_, ring) => (ring + 1) % stride === 0)
      .map((radiusM): MapLabel => ({
        kind: 'ring',
        text: formatDistance(radiusM),
        places: RING_LABEL_TURNS.map((turn) => onRing(radiusM, turn)),
      }))
    return { level: 'guides', layers: [rings], labels }
  }, [station, cells, hasBasemap, pixelM, ink])
}

/** The metres in a pixel, in steps of a half power of two, so that zooming seldom redraws the labels. */
function usePixelM(): number {
  return useCamera(useMap(), (map) => 2 ** (Math.ceil(2 * Math.log2(metresPerPixel(map))) / 2))
}
