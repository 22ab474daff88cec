import type { LatLon } from '../../../common/geo/LatLon'
import type { Vertex } from '../../../common/geo/polygons'
import type { Terrain } from '../../../common/geo/Terrain'
import type { Building } from '../../../common/stored/planning'
import type { Antenna } from '../../../common/stored/stations'
import { makeFootprints, type Footprints } from './buildings/Footprints'
import { offBeamDb } from './trend'
import { PathScene, type PathEnds } from './PathScene'

/** What the paths of all stations have in common. It is plain data. */
export interface PathSource {
  origin: LatLon
  terrain: Terrain | null
  buildings: Building[]
  receiverHeightM: number
  frequencyMhz: number
}

/** A station as physics sees it, in metres from the origin. */
export interface StationSite {
  position: Vertex
  antenna: Antenna
}

/** In dB: diffraction over the ground, what roofs add to that, and the fall off an antenna's beam. */
export type PathLoss = [ground: number, roofs: number, beam: number]

/** The losses beyond free space, apart, since a survey bears each out to another degree. */
export class PathLosses {
  readonly footprints: Footprints
  readonly scene: PathScene
  private readonly bare: PathScene | null

  constructor(private readonly source: PathSource) {
    const { origin, terrain, buildings } = source
    const footprints = (this.footprints = makeFootprints(buildings, origin))
    this.scene = new PathScene({ origin, terrain, footprints })
    this.bare = terrain && footprints.length > 0 ? new PathScene({ origin, terrain, footprints: [] }) : null
  }

  endsOf({ position: station, antenna }: StationSite): PathEnds {
    const { receiverHeightM, frequencyMhz } = this.source
    return { station, stationHeightM: antenna.heightM, receiverHeightM, frequencyMhz }
  }

  from(site: StationSite): (eastM: number, northM: number) => PathLoss {
    const { position, antenna } = site
    const given = this.endsOf(site)
    const ends = { ...given, stationHeightM: this.scene.stationHeightM(given) }
    const overAll = this.scene.diffractionFrom(ends)
    const overGround = this.bare?.diffractionFrom(ends)
    return (eastM, northM) => {
      const allDb = overAll(eastM, northM)
      const groundDb = overGround ? overGround(eastM, northM) : this.footprints.length > 0 ? 0 : allDb
      return [groundDb, allDb - groundDb, offBeamDb(antenna, eastM - position[0], northM - position[1])]
    }
  }
}
