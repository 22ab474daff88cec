import { colourer, type ColourScale, type Rgb } from '../../../common/colour/ColourScale'

export type Colouring = (value: number) => Rgb

/** In greyscale a high value is light, as on the colour ramps, and a high uncertainty stays dark. */
export function printColours(scale: ColourScale, greyscale: boolean): Colouring {
  if (!greyscale) return colourer(scale)
  const [low, high] = scale.ramp === 'uncertainty' ? [scale.high, scale.low] : [scale.low, scale.high]
  return colourer({ ramp: 'grey', low, high })
}

export function hex(colour: Rgb): string {
  return `#${Buffer.from(colour).toString('hex')}`
}
