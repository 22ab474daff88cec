import type { SymbolName } from '../charts/ChartStyle'
import type { Scale } from '../colour/ColourScale'
import { pixelAt, type Grid } from '../geo/Grid'
import type { LatLon } from '../geo/LatLon'
import type { Points } from '../geo/Points'
import type { Polygon, Vertex } from '../geo/polygons'
import { notice, type Notice } from '../messages/Notice'

/** A row of the window's hover readout, with a value for each pixel or cell of its mark. */
export interface Readout {
  label: Notice
  values: ArrayLike<number>
  decimals?: number
  unit?: Notice | string
}

interface Styled {
  /** Its name in a printed key. Without one it is not listed. */
  label?: Notice | string
  /** Picks a colour and a dash, as `seriesLook` does. Without it the mark is drawn in ink. */
  series?: number
}

/** A value for each pixel, coloured by the legend. NaN is blank. */
export interface RasterMark {
  kind: 'raster'
  grid: Grid
  values: Float32Array
  /** From 0 to 1. Print keeps the pixels from a half upwards. */
  opacity?: Float32Array
  readouts?: Readout[]
}

/** A picture with colours of its own, as RGBA bytes. */
export interface ImageMark {
  kind: 'image'
  grid: Grid
  rgba: Uint8ClampedArray<ArrayBuffer>
}

/** The squares of the mesh that hold these places, coloured by the legend. */
export interface CellsMark {
  kind: 'cells'
  at: Points
  sizeM: number
  values: ArrayLike<number>
  readouts?: Readout[]
}

export interface PointsMark extends Styled {
  kind: 'points'
  at: Points
  /** Without a symbol they are small dots, for the many places that were measured. */
  symbol?: SymbolName
  /** Prints the symbol as an outline on paper. */
  hollow?: boolean
  /** Prints the symbol larger. */
  bold?: boolean
  /** Draws them grey, as a backdrop. */
  faint?: boolean
}

export interface PolygonsMark extends Styled {
  kind: 'polygons'
  polygons: Polygon[]
  /** Without it, only the outline is drawn. */
  fill?: 'tint' | 'hatch'
}

export interface LinesMark extends Styled {
  kind: 'lines'
  lines: Vertex[][]
  /** Prints them as hairlines, for the many borders of a map of categories. */
  fine?: boolean
}

/** In print, labels move aside from each other and from the frame where they can. */
export interface LabelsMark {
  kind: 'labels'
  labels: { text: Notice | string; at: Vertex }[]
  /** Sets each beside its place, which has a symbol, and not on it. */
  beside?: boolean
  /** Print leaves out those that find no room. */
  optional?: boolean
  /** Shorter ones, for a page's smaller map. */
  inPrint?: LabelsMark['labels']
}

export type Mark = (
  RasterMark | ImageMark | CellsMark | PointsMark | PolygonsMark | LinesMark | LabelsMark
) & {
  /** The window leaves it out, because it has a control of its own for the same thing. */
  printOnly?: boolean
}

/** The title carries the unit. */
export interface Legend {
  title: Notice
  scale: Scale
  /** Stands for categories that are too many to list. */
  unlisted?: Notice
  /** Print writes each category's number, from 1, on the map and in its key, and so lists them all the same. */
  numbered?: boolean
}

/** A row of the hover readout that names a pixel's category. */
export interface NamedReadout {
  label: Notice
  grid: Grid
  /** Indices into `names`. A pixel without a name gets no row. */
  values: ArrayLike<number>
  names: (Notice | string)[]
}

/**
 * What a map shows, as plain data, for deck.gl and SVG alike. Each host adds the station, the buildings, a
 * scale bar and the credits.
 */
export interface MapDescription {
  title: Notice
  /** What a reader needs to know besides the title. */
  caption?: Notice
  /** Every place is in metres east and north of this. */
  origin: LatLon
  /** The first is drawn lowest. */
  marks: Mark[]
  legend?: Legend
  namedReadouts?: NamedReadout[]
  /** It is of all stations, so print marks and names them all. */
  network?: boolean
  /** The places that print keeps in view. Without it, those are all the marks and the station. */
  focus?: Vertex[]
  /** A short line above a printed frame, such as the region that a panel belongs to. */
  heading?: Notice
  /** Print repeats the map for each of these, with its marks added, under one key and colour bar. */
  panels?: { heading: Notice; marks: Mark[] }[]
}

export function levelReadout(label: Notice, values: ArrayLike<number>): Readout {
  return { label, values, decimals: 1, unit: notice('level.unit') }
}

export function decibelReadout(label: Notice, values: ArrayLike<number>): Readout {
  return { label, values, decimals: 1, unit: 'dB' }
}

/** Nothing lies between two categories, so this takes the pixel that holds the place. */
export function nameAt({ grid, values, names }: NamedReadout, place: Vertex): Notice | string | undefined {
  return names[values[pixelAt(grid, place)] ?? -1]
}

/** Beyond this many stations, their names would bury a map, and their colours repeat. */
export const MOST_NAMED_STATIONS = 12
