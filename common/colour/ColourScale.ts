import { rgb } from 'd3-color'
import {
  interpolateCividis,
  interpolateGreys,
  interpolateInferno,
  interpolatePuBu,
  interpolateRdBu,
  interpolateRdYlBu,
  interpolateViridis,
} from 'd3-scale-chromatic'
import { clamp } from '../maths/statistics'
import type { Notice } from '../messages/Notice'
import { RAMPS } from '../stored/view'

export type Rgb = [red: number, green: number, blue: number]

/** The ramps a user picks for dBm, and those kept for other quantities. All are colour-blind safe. */
export const RAMP_NAMES = [...RAMPS, 'diverging', 'uncertainty', 'success', 'grey'] as const
export type RampName = (typeof RAMP_NAMES)[number]

const RAMP_COLOURS: Record<RampName, (position: number) => string> = {
  viridis: interpolateViridis,
  inferno: interpolateInferno,
  cividis: interpolateCividis,
  blueYellowRed: (position) => interpolateRdYlBu(1 - position),
  diverging: (position) => interpolateRdBu(1 - position),
  // Starts short of white, which would pass for no surface.
  uncertainty: (position) => interpolatePuBu(0.18 + 0.82 * position),
  success: (position) => interpolateRdYlBu(0.82 * position),
  // Stops short of white, which would vanish on paper.
  grey: (position) => interpolateGreys(1 - 0.85 * position),
}

/** Values from `low` to `high` spread over a ramp. Values beyond take the colour of the nearer end. */
export interface ColourScale {
  ramp: RampName
  low: number
  high: number
  /** The colours leap at this value, so that what reaches it is told at once from what does not. */
  breakAt?: number
}

/** Colours for values that are indices into `categories`. */
export interface CategoryScale {
  categories: { label: Notice | string; colour: Rgb }[]
}

export type Scale = ColourScale | CategoryScale

const STEPS = 256
const tables = new Map<RampName, Rgb[]>()

/** A ramp as 256 colours, from low to high. */
function rampTable(ramp: RampName): Rgb[] {
  let table = tables.get(ramp)
  if (!table) {
    table = Array.from({ length: STEPS }, (_, step): Rgb => {
      const { r, g, b } = rgb(RAMP_COLOURS[ramp](step / (STEPS - 1)))
      return [Math.round(r), Math.round(g), Math.round(b)]
    })
    tables.set(ramp, table)
  }
  return table
}

/** The function from a value to its colour. */
export function colourer(scale: Scale): (value: number) => Rgb {
  if ('categories' in scale) return (index) => scale.categories[index]?.colour ?? [0, 0, 0]
  const table = rampTable(scale.ramp)
  const positionOf = positioner(scale)
  return (value) => table[clamp(Math.round(positionOf(value) * (STEPS - 1)) || 0, 0, STEPS - 1)]!
}

/** The part of a ramp that a break leaps over. */
const LEAP = { from: 0.6, to: 0.87 }

/** The function from a value to its place on the ramp, which runs from 0 to 1. */
export function positioner({ low, high, breakAt }: ColourScale): (value: number) => number {
  if (breakAt === undefined) return (value) => (value - low) / (high - low)
  return (value) =>
    value < breakAt
      ? (LEAP.from * (value - low)) / (breakAt - low)
      : LEAP.to + ((1 - LEAP.to) * (value - breakAt)) / (high - breakAt)
}

/** RGBA bytes for a column of values. NaN is transparent; `opacity` is from 0 to 1 for the rest. */
export function paint(values: ArrayLike<number>, scale: Scale, opacity?: Float32Array) {
  const colour = colourer(scale)
  const bytes = new Uint8ClampedArray(values.length * 4)
  for (let index = 0; index < values.length; index++) {
    const value = values[index]!
    const [red, green, blue] = colour(value)
    bytes[index * 4] = red
    bytes[index * 4 + 1] = green
    bytes[index * 4 + 2] = blue
    bytes[index * 4 + 3] = Number.isNaN(value) ? 0 : 255 * (opacity?.[index] ?? 1)
  }
  return bytes
}

/** A CSS background that runs through a ramp from left to right. `breakShare` is where on the way its colours leap. */
export function rampGradient(ramp: RampName, breakShare?: number): string {
  const colour = colourer({ ramp, low: 0, high: 1, breakAt: breakShare })
  const leap = breakShare === undefined ? [] : [breakShare - 1e-4, breakShare]
  const shares = [...Array.from({ length: 17 }, (_, stop) => stop / 16), ...leap].sort((a, b) => a - b)
  const stops = shares.map((share) => `rgb(${colour(share).join()}) ${100 * share}%`)
  return `linear-gradient(to right, ${stops.join()})`
}
