import type { Scale } from '../../colour/ColourScale'
import { divergingScale, rssiScale, sdScale } from '../../colour/scales'
import { formatDistance } from '../../format'
import type { MessageKey } from '../../messages/catalogue'
import { notice, type Notice } from '../../messages/Notice'
import type { Cells } from '../../results/Cells'
import type { LiveResults } from '../../results/ResultValues'
import { fadeOf, type Surface } from '../../results/Surface'
import { decibelReadout, levelReadout, type MapDescription, type Mark } from '../MapDescription'
import type { MapLayer, MapSettings } from '../MapLayer'

/** Any more dots would hide the surface that they stand on. */
const MAX_MARKED_CELLS = 2500
/** `fadeOf` is at half opacity, where a printed surface ends, this many reaches from a cell. */
const EDGE_REACHES = 1.5

export type SurfaceResults = Pick<LiveResults, 'surface' | 'cells'>

interface SurfaceLook {
  label: MessageKey
  title: MessageKey
  caption: MessageKey
  legend: MessageKey
  /** A value for each pixel. */
  values: (surface: Surface, settings: MapSettings) => Float32Array | null
  /** `shown` are the values that have not faded away. */
  scale: (shown: Float32Array, cells: Cells, settings: MapSettings) => Scale
}

/** A layer that shows one quantity of the surface, faded far from the data. */
export function surfaceLayer(look: SurfaceLook): MapLayer<keyof SurfaceResults> {
  function draw({ surface, cells }: SurfaceResults, settings: MapSettings): MapDescription | null {
    const values = look.values(surface, settings)
    if (!values) return null
    const { grid, rssi, sd, shadowing, reachM } = surface
    const opacity = settings.fade ? fadeOf(surface) : undefined
    const shown = opacity ? values.filter((_, pixel) => opacity[pixel]! >= 0.5) : values
    const readouts = [
      levelReadout(notice('map.readout.estimate'), rssi),
      ...(sd ? [decibelReadout(notice('map.layer.sd'), sd)] : []),
      decibelReadout(notice('map.layer.shadowing'), shadowing),
    ]
    if (!readouts.some((each) => each.values === values))
      readouts.unshift({ label: { key: look.legend }, values, decimals: 1 })

    const marks: Mark[] = [{ kind: 'raster', grid, values, opacity, readouts }]
    let caption: Notice = { key: look.caption }
    if (surface.truncationDb && values === rssi) caption = notice('network.caption.arrived', { caption })
    if (cells.rssi.length > 0 && cells.rssi.length <= MAX_MARKED_CELLS) {
      marks.push({ kind: 'points', at: cells, label: notice('figure.cells'), printOnly: true })
      caption = notice('figure.withDots', { caption })
    }
    const distance = formatDistance(Number((EDGE_REACHES * reachM).toPrecision(2)))
    return {
      title: { key: look.title },
      caption: opacity ? notice('figure.blankBeyond', { caption, distance }) : caption,
      origin: grid.origin,
      marks,
      legend: { title: { key: look.legend }, scale: look.scale(shown, cells, settings) },
    }
  }
  return { label: look.label, needs: ['surface', 'cells'], fades: true, draw }
}

export const rssiLayer = surfaceLayer({
  label: 'map.layer.rssi',
  title: 'figure.rssi',
  caption: 'figure.rssiCaption',
  legend: 'figure.estimatedRssi',
  values: ({ rssi }) => rssi,
  // A planned station has no cells.
  scale: (shown, cells, settings) => rssiScale(settings, cells.rssi.length > 0 ? cells.rssi : shown),
})

export const sdLayer = surfaceLayer({
  label: 'map.layer.sd',
  title: 'figure.sd',
  caption: 'figure.sdCaption',
  legend: 'map.legend.sd',
  values: ({ sd }) => sd,
  scale: sdScale,
})

export const shadowingLayer = surfaceLayer({
  label: 'map.layer.shadowing',
  title: 'map.layer.shadowing',
  caption: 'figure.shadowingCaption',
  legend: 'map.legend.shadowing',
  values: ({ shadowing }) => shadowing,
  scale: divergingScale,
})
