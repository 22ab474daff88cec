import type { LatLon } from '../../../common/geo/LatLon'
import { LocalFrame } from '../../../common/geo/LocalFrame'
import type { Vertex } from '../../../common/geo/polygons'
import { placeSitePlan } from '../../../common/map/placeSitePlan'
import { UserError } from '../../../common/messages/UserError'
import type { SitePlan } from '../../../common/stored/basemaps'
import { compose, imageOf, type Picture } from './Picture'

/** As in the window. */
const MAX_SIDE_PIXELS = 4096

/** For each Exif orientation from 1, the matrix that sets a picture of unit size upright. */
const UPRIGHT = [
  '1 0 0 1 0 0',
  '-1 0 0 1 1 0',
  '-1 0 0 -1 1 1',
  '1 0 0 -1 0 1',
  '0 1 1 0 0 0',
  '0 1 -1 0 1 0',
  '0 -1 -1 0 1 1',
  '0 -1 1 0 0 1',
]
const ORIENTATION_TAG = 0x112

/** The site plan where its control points put it. */
export async function planPicture(plan: SitePlan, bytes: Uint8Array, origin: LatLon): Promise<Picture> {
  const placement = placeSitePlan(plan)
  if (!('corners' in placement)) throw new UserError(placement)
  const scale = Math.min(1, MAX_SIDE_PIXELS / Math.max(plan.width, plan.height))
  const [width, height] = [Math.ceil(plan.width * scale), Math.ceil(plan.height * scale)]
  // The window, where the points were picked, turns a photograph upright. resvg does not.
  const transform = `scale(${width},${height}) matrix(${UPRIGHT[orientationOf(Buffer.from(bytes)) - 1] ?? UPRIGHT[0]})`
  const image = imageOf(bytes, { width: 1, height: 1, transform })

  const frame = new LocalFrame(origin)
  const corner = (index: 0 | 1 | 3) => frame.toLocal(placement.corners[index][1], placement.corners[index][0])
  const [[east0, north0], [east1, north1], [east3, north3]] = [corner(0), corner(1), corner(3)]
  const [a, b, c, d] = [east1 - east0, east3 - east0, north1 - north0, north3 - north0]
  const pixelOf = ([eastM, northM]: Vertex): Vertex => [
    (width * (d * (eastM - east0) - b * (northM - north0))) / (a * d - b * c),
    (height * (a * (northM - north0) - c * (eastM - east0))) / (a * d - b * c),
  ]
  return { ...(await compose([image], width, height)), pixelOf }
}

/** Exif is a TIFF directory, after `Exif\0\0` in a JPEG and in a PNG's chunk `eXIf`. */
function orientationOf(file: Buffer): number {
  const found = /(Exif\0\0|eXIf)(II\*\0|MM\0\*)/.exec(file.toString('latin1', 0, 2 ** 18))
  if (!found) return 1
  const start = found.index + found[1]!.length
  const tiff = new DataView(file.buffer, file.byteOffset + start, file.length - start)
  const little = found[2]!.startsWith('II')
  try {
    const directory = tiff.getUint32(4, little)
    for (let entry = 0; entry < tiff.getUint16(directory, little); entry++) {
      const at = directory + 2 + 12 * entry
      if (tiff.getUint16(at, little) === ORIENTATION_TAG) return tiff.getUint16(at + 8, little)
    }
  } catch {
    // A directory that runs past the file's end is ignored, as browsers ignore it.
  }
  return 1
}
