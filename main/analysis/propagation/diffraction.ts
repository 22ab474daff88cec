// Recommendation ITU-R P.1812, sections 4.2 and 4.3. Lengths are in metres unless a name says otherwise.

/** Four thirds of the true radius: the median bending of radio waves by the air. */
export const EFFECTIVE_EARTH_RADIUS_M = 8_495_000

export interface Radio {
  frequencyMhz: number
  polarisation: 'horizontal' | 'vertical'
  earthRadiusM: number
  /** The part of the path that lies over sea, 0 to 1. */
  seaShare: number
}

/** The first `count` samples, in order from the station at 0 to the receiver. */
export interface GroundSamples {
  count: number
  distancesM: Float64Array
  groundM: Float64Array
  /** All of it is at 0 m, as it is without terrain. */
  isLevel?: boolean
}

/** Roof edges or clutter between the antennas, in any order. Tops are above sea level. */
export interface Obstacles {
  count: number
  distancesM: number[]
  topsM: number[]
}

/** The antennas' heights are above sea level. */
export interface Path {
  ground: GroundSamples
  obstacles: Obstacles
  stationM: number
  receiverM: number
}

const LEVEL_ENDS = [0, 0] as const
const LAND = { permittivity: 22, siemensPerM: 0.003 }
const SEA = { permittivity: 80, siemensPerM: 5 }

const wavelengthM = (frequencyMhz: number) => 299.8 / frequencyMhz

/** Over the straight distance between the antennas, taken as at least a metre. */
export function freeSpaceLossDb(distanceM: number, frequencyMhz: number): number {
  return 20 * Math.log10(Math.max(distanceM, 1) * frequencyMhz) - 27.6
}

/** How far the Earth's curve lifts a point of the profile towards the straight line between its ends. */
export function earthBulgeM(
  fromStationM: number,
  toReceiverM: number,
  radiusM = EFFECTIVE_EARTH_RADIUS_M,
): number {
  return (fromStationM * toReceiverM) / (2 * radiusM)
}

/** Of the first Fresnel zone. */
export function fresnelRadiusM(fromStationM: number, toReceiverM: number, frequencyMhz: number): number {
  return Math.sqrt(
    (wavelengthM(frequencyMhz) * fromStationM * toReceiverM) / (fromStationM + toReceiverM || 1),
  )
}

/** Bullington's construction: the one knife edge that stands for everything between two antennas. */
class KnifeEdge {
  /** The steepest rise above the direct ray, as each end sees it. Negative where the path is clear. */
  stationSlope = -Infinity
  receiverSlope = -Infinity
  /** The least of clearance² / (d₁ d₂), which finds the deepest reach into the Fresnel zone without a root. */
  private tightest = Infinity
  private readonly raySlope: number
  private readonly curvature: number

  constructor(
    private readonly lengthM: number,
    private readonly stationM: number,
    receiverM: number,
    private readonly radio: Radio,
  ) {
    this.raySlope = (receiverM - stationM) / lengthM
    this.curvature = 0.5 / radio.earthRadiusM
  }

  add(distanceM: number, topM: number): void {
    const restM = this.lengthM - distanceM
    const aboveM = topM + distanceM * (restM * this.curvature - this.raySlope) - this.stationM
    if (aboveM > this.stationSlope * distanceM) this.stationSlope = aboveM / distanceM
    if (aboveM > this.receiverSlope * restM) this.receiverSlope = aboveM / restM
    if (aboveM * aboveM < this.tightest * distanceM * restM)
      this.tightest = (aboveM * aboveM) / (distanceM * restM)
  }

  lossDb(): number {
    const scale = (2 * this.lengthM) / wavelengthM(this.radio.frequencyMhz)
    const nu =
      this.stationSlope < 0
        ? -Math.sqrt(scale * this.tightest)
        : Math.sqrt(scale * this.stationSlope * this.receiverSlope)
    if (nu <= -0.78) return 0
    const edgeDb = 6.9 + 20 * Math.log10(Math.sqrt((nu - 0.1) * (nu - 0.1) + 1) + nu - 0.1)
    return edgeDb + (1 - Math.exp(-edgeDb / 6)) * (10 + 0.00002 * this.lengthM)
  }
}

/** The heights, at the station and at the receiver, of the smooth surface that stands for the ground. */
export function smoothEndsM({ ground, stationM, receiverM }: Path): [stationM: number, receiverM: number] {
  const { count, distancesM, groundM } = ground
  const lengthM = distancesM[count - 1]!
  const raySlope = (receiverM - stationM) / lengthM
  let area = 0
  let moment = 0
  let highestM = 0
  let stationSlope = 0
  let receiverSlope = 0
  for (let at = 1; at < count; at++) {
    const fromM = distancesM[at - 1]!
    const toM = distancesM[at]!
    area += (toM - fromM) * (groundM[at]! + groundM[at - 1]!)
    moment += (toM - fromM) * (groundM[at]! * (2 * toM + fromM) + groundM[at - 1]! * (toM + 2 * fromM))
    const aboveM = groundM[at]! - stationM - raySlope * toM
    if (aboveM <= 0 || at === count - 1) continue
    if (aboveM > highestM) highestM = aboveM
    if (aboveM > stationSlope * toM) stationSlope = aboveM / toM
    if (aboveM > receiverSlope * (lengthM - toM)) receiverSlope = aboveM / (lengthM - toM)
  }
  const lowering = highestM > 0 ? highestM / (stationSlope + receiverSlope) : 0
  return [
    Math.min((2 * area * lengthM - moment) / (lengthM * lengthM) - lowering * stationSlope, groundM[0]!),
    Math.min((moment - area * lengthM) / (lengthM * lengthM) - lowering * receiverSlope, groundM[count - 1]!),
  ]
}

function heightGainDb(height: number, admittance: number): number {
  const gainDb =
    height > 2
      ? 17.6 * Math.sqrt(height - 1.1) - 5 * Math.log10(height - 1.1) - 8
      : 20 * Math.log10(height + 0.1 * height * height * height)
  return Math.max(gainDb, 2 + 20 * Math.log10(admittance))
}

/** The first term of the residue series, for a sphere of one material. */
function firstTermDb(
  km: number,
  stationM: number,
  receiverM: number,
  radiusKm: number,
  radio: Radio,
  surface: typeof LAND,
): number {
  const ghz = radio.frequencyMhz / 1000
  const { permittivity } = surface
  const conduction = ((18 * surface.siemensPerM) / ghz) ** 2
  const root = Math.cbrt(radiusKm * ghz)
  const horizontal = 0.036 / root / Math.sqrt(Math.sqrt((permittivity - 1) ** 2 + conduction))
  const admittance =
    horizontal * (radio.polarisation === 'vertical' ? Math.sqrt(permittivity ** 2 + conduction) : 1)
  const k2 = admittance * admittance
  const beta = (1 + 1.6 * k2 + 0.67 * k2 * k2) / (1 + 4.5 * k2 + 1.53 * k2 * k2)
  const x = (21.88 * beta * root * km) / radiusKm
  const distanceDb = x >= 1.6 ? 11 + 10 * Math.log10(x) - 17.6 * x : -20 * Math.log10(x) - 5.6488 * x ** 1.425
  const perM = (0.9575 * beta * beta * ghz) / root
  return -distanceDb - heightGainDb(perM * stationM, admittance) - heightGainDb(perM * receiverM, admittance)
}

function sphereDb(km: number, stationM: number, receiverM: number, radiusKm: number, radio: Radio): number {
  const landDb = firstTermDb(km, stationM, receiverM, radiusKm, radio, LAND)
  if (radio.seaShare === 0) return landDb
  return landDb + radio.seaShare * (firstTermDb(km, stationM, receiverM, radiusKm, radio, SEA) - landDb)
}

/** Heights are above the smooth surface. */
function sphericalEarthDb(lengthM: number, stationM: number, receiverM: number, radio: Radio): number {
  const km = lengthM / 1000
  const radiusKm = radio.earthRadiusM / 1000
  const grazingRadiusKm = 500 * (km / (Math.sqrt(stationM) + Math.sqrt(receiverM))) ** 2
  if (grazingRadiusKm >= radiusKm) return sphereDb(km, stationM, receiverM, radiusKm, radio)
  const c = (stationM - receiverM) / (stationM + receiverM)
  const m = (250 * km * km) / (radiusKm * (stationM + receiverM))
  const angle = Math.acos(1.5 * c * Math.sqrt((3 * m) / ((m + 1) * (m + 1) * (m + 1))))
  const nearKm = (km / 2) * (1 + 2 * Math.sqrt((m + 1) / (3 * m)) * Math.cos((Math.PI + angle) / 3))
  const farKm = km - nearKm
  const clearanceM =
    ((stationM - (500 * nearKm * nearKm) / radiusKm) * farKm +
      (receiverM - (500 * farKm * farKm) / radiusKm) * nearKm) /
    km
  const neededM = 17.456 * Math.sqrt((nearKm * farKm * wavelengthM(radio.frequencyMhz)) / km)
  if (!(clearanceM < neededM)) return 0
  return (1 - clearanceM / neededM) * Math.max(sphereDb(km, stationM, receiverM, grazingRadiusKm, radio), 0)
}

/**
 * The delta-Bullington loss: Bullington's over ground and obstacles, plus whatever the spherical-earth loss
 * exceeds Bullington's over the smooth surface by. Both antennas must be above the ground.
 * `horizonDeg` is the angle from the receiver up to the highest thing on the path, or 0 if nothing is above it.
 */
export function diffraction(path: Path, radio: Radio): { lossDb: number; horizonDeg: number } {
  const { ground, obstacles, stationM, receiverM } = path
  const { count, distancesM, groundM } = ground
  const lengthM = distancesM[count - 1]!
  if (lengthM < 1) return { lossDb: 0, horizonDeg: 0 }
  const actual = new KnifeEdge(lengthM, stationM, receiverM, radio)
  for (let at = 1; at < count - 1; at++) actual.add(distancesM[at]!, groundM[at]!)
  // Level ground is its own smooth surface.
  const levelDb = ground.isLevel ? actual.lossDb() : NaN
  for (let at = 0; at < obstacles.count; at++) actual.add(obstacles.distancesM[at]!, obstacles.topsM[at]!)

  const ends = ground.isLevel ? LEVEL_ENDS : smoothEndsM(path)
  let excessDb = sphericalEarthDb(lengthM, stationM - ends[0], receiverM - ends[1], radio)
  if (ground.isLevel) excessDb -= levelDb
  else if (excessDb > 0) {
    const smooth = new KnifeEdge(lengthM, stationM - ends[0], receiverM - ends[1], radio)
    for (let at = 1; at < count - 1; at++) smooth.add(distancesM[at]!, 0)
    excessDb -= smooth.lossDb()
  }
  const rise = actual.receiverSlope + (stationM - receiverM) / lengthM - lengthM / (2 * radio.earthRadiusM)
  return {
    lossDb: actual.lossDb() + Math.max(excessDb, 0),
    horizonDeg: rise > 0 ? (Math.atan(rise) * 180) / Math.PI : 0,
  }
}
