import { formatNumber } from '../../../common/format'
import type { Vertex } from '../../../common/geo/polygons'
import { notice } from '../../../common/messages/Notice'
import type { LinkPath } from '../../../common/results/LinkProfile'
import { earthBulgeM, fresnelRadiusM } from './diffraction'
import { TYPICAL_BUILDING_HEIGHT_M } from './PathScene'
import { endsOf, sceneOf, type Surroundings } from './pathTerms'

/** A path counts as clear while this share of the first Fresnel zone's radius is. */
const CLEAR_SHARE = 0.6
/** The ground always reaches into the zone just beside a low antenna. */
const END_SHARE = 0.02
const ZONE_STEPS = 48

/** A path as it is drawn: the ground bulges with the Earth, and the line of sight is straight. */
export function traceLink(surroundings: Surroundings, to: Vertex): LinkPath {
  const { terrain, link } = surroundings
  const [scene, ends] = [sceneOf(surroundings), endsOf(surroundings)]
  const { station, frequencyMhz } = ends
  const { samples: bare, ...path } = scene.profile(ends, to)
  const { distanceM: lengthM, stationHeightM, receiverHeightM } = path
  const [startM, endM] = [bare[0]!.groundM + stationHeightM, bare.at(-1)!.groundM + receiverHeightM]
  const rayAt = (alongM: number) => ({
    distanceM: alongM,
    sightM: startM + ((endM - startM) * alongM) / lengthM,
    fresnelM: fresnelRadiusM(alongM, Math.max(0, lengthM - alongM), frequencyMhz),
  })
  const samples = bare.map(({ distanceM: alongM, groundM, roofM }) => {
    const bulgeM = earthBulgeM(alongM, lengthM - alongM)
    return { ...rayAt(alongM), groundM: groundM + bulgeM, roofM: roofM === null ? null : roofM + bulgeM }
  })
  // The station's own building does not obstruct it.
  const outside = Math.max(
    0,
    samples.findIndex(({ roofM }) => roofM === null),
  )
  const clearanceM = samples.map(
    ({ sightM, roofM, groundM }, at) => sightM - ((at >= outside ? roofM : null) ?? groundM),
  )
  const isGrazed = samples.some(
    ({ distanceM: alongM, fresnelM }, at) =>
      Math.abs(alongM / lengthM - 0.5) < 0.5 - END_SHARE && clearanceM[at]! < CLEAR_SHARE * fresnelM,
  )
  const along = (axis: 0 | 1) =>
    Float64Array.from(bare, (each) => station[axis] + ((to[axis] - station[axis]) * each.distanceM) / lengthM)
  const filled = scene.ground.countFilled({ east: along(0), north: along(1) })
  return {
    ...path,
    samples,
    zone: Array.from({ length: ZONE_STEPS + 1 }, (_, step) =>
      rayAt((lengthM * (1 - Math.cos((Math.PI * step) / ZONE_STEPS))) / 2),
    ),
    frequencyMhz,
    hasTerrain: terrain !== null,
    sight: clearanceM.some((metres) => metres < 0) ? 'blocked' : isGrazed ? 'grazing' : 'clear',
    doubts: [
      ...(terrain ? [] : [notice('path.noTerrain')]),
      ...(filled > 0 ? [notice('path.filled', { percent: Math.ceil((100 * filled) / bare.length) })] : []),
      ...(scene.crossesAssumedRoof(station, to)
        ? [notice('path.assumedRoof', { height: TYPICAL_BUILDING_HEIGHT_M })]
        : []),
      ...(link.antenna.heightM === null
        ? [notice('path.assumedStation', { height: formatNumber(stationHeightM) })]
        : []),
    ],
  }
}
