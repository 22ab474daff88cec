import type { LatLon } from '../geo/LatLon'
import type { Notice } from '../messages/Notice'
import type { RangeTest } from './RangeTest'
import type { ColumnRole, Recipe } from '../stored/importing'
import type { Packets } from './Packets'
import type { StatedStation } from './Survey'

export type SourceFormat = 'csv' | 'xlsx' | 'json' | 'gpx' | 'kml' | 'log'

/** What the number that locates a row counts: lines of text, rows of a sheet, or records. */
export type PlaceUnit = 'line' | 'row' | 'record'

export const SET_ASIDE_REASONS = [
  'filtered',
  'text',
  'overlong',
  'corrupt',
  'noRssi',
  'held',
  'noFix',
  'stale',
  'far',
  'relayed',
  'noTime',
  'offTrack',
] as const
export type SetAsideReason = (typeof SET_ASIDE_REASONS)[number]

export interface SetAside {
  reason: SetAsideReason
  count: number
  /** Where the first few are, as in "lines 4, 9, …". */
  places: Notice
}

/** One answer to a question about a file. */
export interface Choice {
  label: Notice | string
  /** Its `columns` and `where` add to those of the recipe. */
  change: Partial<Recipe>
}

/** What the importer makes of a file under a recipe, as far as it gets. */
export interface ImportPreview {
  /** Null if the file cannot be read as a table at all. */
  source: {
    format: SourceFormat
    /** The same for files with the same columns. */
    shape: string
    sheets: string[]
    sheet: string | null
    rows: number
    names: string[]
    /** For each column, the values in a sample of its rows, if they are few. */
    values: string[][]
    /** A few rows, with their places. */
    sample: { place: number; cells: string[] }[]
  } | null
  /** The name of the column that has each role. */
  columns: Partial<Record<ColumnRole, string>>
  /** Whether the file has times and positions but no RSSI, and so can place another file's packets. */
  isTrack: boolean
  /** Why the file cannot be imported as it stands, and the choices, if any, that would settle it. */
  problem: { text: Notice; choices: Choice[] } | null
  /** Where the problem is that the file has distances in place of positions. */
  rangeTest?: RangeTest
  kept: number
  lost: number | null
  setAside: SetAside[]
  /** Repairs and doubts. Rows set aside are not repeated here. */
  warnings: Notice[]
  /** A thinned copy, for drawing. */
  packets: Packets | null
  station: LatLon | null
  /** Where the file holds several, each with the number of packets that it heard. */
  stations: (StatedStation & { packets: number })[]
}

export function applyChoice(recipe: Recipe, { change }: Choice): Recipe {
  return {
    ...recipe,
    ...change,
    columns: { ...recipe.columns, ...change.columns },
    where: [...recipe.where, ...(change.where ?? [])],
  }
}

/** Whether a track would settle a problem. */
export function wantsTrack({ key }: Notice): boolean {
  return key === 'importing.needsTrack' || key === 'importing.onlyStationPosition'
}

/** Whether a coordinate system or an origin would settle a problem. */
export function wantsPlane({ key }: Notice): boolean {
  return [
    'importing.planePosition',
    'importing.notDegrees',
    'importing.whichNotation',
    'importing.unknownCrs',
  ].includes(key)
}
