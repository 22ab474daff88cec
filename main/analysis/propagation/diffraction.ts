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

/** Roof edges or clutter between the antennas, in any order. Tops are above sea level. */
export interface Obstacles {
  count: number
  distancesM: number[]
  topsM: number[]
}

/** Bullington's construction: the one knife edge that stands for everything between two antennas. */
interface Edge {
  /** The steepest rise above the direct ray, as each end sees it. Negative where the path is clear. */
  stationSlope: number
  receiverSlope: number
  /** The least of clearance² / (d₁ d₂), which finds the deepest reach into the Fresnel zone without a root. */
  tightest: number
}

/** The ground under a path, as the kernels scan it. Heights are above sea level. */
export interface Path {
  lengthM: number
  stationM: number
  receiverM: number
  edge: Edge
  /** The smooth surface that stands for the ground: its heights at the two ends, and the edge that it makes. */
  smoothStationM: number
  smoothReceiverM: number
  smoothEdge: Edge
}

/** Reads the scan of assembly/ground.ts that begins at an index. */
export function scannedPath(scans: Float64Array, at: number, lengthM: number, stationM: number): Path {
  return {
    lengthM,
    stationM,
    receiverM: scans[at + 8]!,
    edge: { stationSlope: scans[at]!, receiverSlope: scans[at + 1]!, tightest: scans[at + 2]! },
    smoothStationM: scans[at + 6]!,
    smoothReceiverM: scans[at + 7]!,
    smoothEdge: { stationSlope: scans[at + 3]!, receiverSlope: scans[at + 4]!, tightest: scans[at + 5]! },
  }
}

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

function edgeWith({ lengthM, stationM, receiverM, edge }: Path, obstacles: Obstacles, radio: Radio): Edge {
  let { stationSlope, receiverSlope, tightest } = edge
  const raySlope = (receiverM - stationM) / lengthM
  const curvature = 0.5 / radio.earthRadiusM
  for (let at = 0; at < obstacles.count; at++) {
    const distanceM = obstacles.distancesM[at]!
    const restM = lengthM - distanceM
    const aboveM = obstacles.topsM[at]! + distanceM * (restM * curvature - raySlope) - stationM
    if (aboveM > stationSlope * distanceM) stationSlope = aboveM / distanceM
    if (aboveM > receiverSlope * restM) receiverSlope = aboveM / restM
    if (aboveM * aboveM < tightest * distanceM * restM) tightest = (aboveM * aboveM) / (distanceM * restM)
  }
  return { stationSlope, receiverSlope, tightest }
}

function bullingtonDb(
  { stationSlope, receiverSlope, tightest }: Edge,
  lengthM: number,
  radio: Radio,
): number {
  const scale = (2 * lengthM) / wavelengthM(radio.frequencyMhz)
  const nu = stationSlope < 0 ? -Math.sqrt(scale * tightest) : Math.sqrt(scale * stationSlope * receiverSlope)
  if (nu <= -0.78) return 0
  const edgeDb = 6.9 + 20 * Math.log10(Math.sqrt((nu - 0.1) * (nu - 0.1) + 1) + nu - 0.1)
  return edgeDb + (1 - Math.exp(-edgeDb / 6)) * (10 + 0.00002 * lengthM)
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
export function diffraction(
  path: Path,
  obstacles: Obstacles,
  radio: Radio,
): { lossDb: number; horizonDeg: number } {
  const { lengthM, stationM, receiverM } = path
  if (lengthM < 1) return { lossDb: 0, horizonDeg: 0 }
  const edge = obstacles.count > 0 ? edgeWith(path, obstacles, radio) : path.edge
  let excessDb = sphericalEarthDb(
    lengthM,
    stationM - path.smoothStationM,
    receiverM - path.smoothReceiverM,
    radio,
  )
  if (excessDb > 0) excessDb -= bullingtonDb(path.smoothEdge, lengthM, radio)
  const rise = edge.receiverSlope + (stationM - receiverM) / lengthM - lengthM / (2 * radio.earthRadiusM)
  return {
    lossDb: bullingtonDb(edge, lengthM, radio) + Math.max(excessDb, 0),
    horizonDeg: rise > 0 ? (Math.atan(rise) * 180) / Math.PI : 0,
  }
}
