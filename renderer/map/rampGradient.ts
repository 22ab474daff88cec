import { rampStops, type RampName } from '../../common/colour/ColourScale'

/** A CSS background that runs through a ramp from left to right. */
export function rampGradient(ramp: RampName): string {
  return `linear-gradient(to right, ${rampStops(ramp).join()})`
}
