import { fromStation, selectPoints, type Points } from '../../../common/geo/Points'
import type { SiteDevice } from '../../../common/stored/planning'
import { rowsWhere } from '../../../common/survey/Packets'
import { heightGainsDb, type Surroundings } from '../propagation/pathTerms'
import type { Levels } from '../reception/Links'

/** Sites in metres from the origin. */
export interface PlacedSites {
  places: Points
  sites: SiteDevice[]
}

/** No survey has checked the gain of another height, so this share of it is added to the standard deviation. */
const UNCHECKED_SHARE = 0.5

/** One station's levels at the sites' own heights. Those given are at the height of the survey's device. */
export function atSiteHeights(
  levels: Levels,
  surroundings: Surroundings,
  { places, sites }: PlacedSites,
  calibrated: boolean,
): Levels {
  const [rssi, sd] = [Float64Array.from(levels.rssi), Float64Array.from(levels.sd!)]
  const fromMast = fromStation(places, surroundings)
  for (const heightM of new Set(sites.map((site) => site.heightM))) {
    if (heightM === undefined || heightM === surroundings.link.receiverHeightM) continue
    const rows = rowsWhere(sites.length, (row) => sites[row]!.heightM === heightM)
    heightGainsDb(surroundings, selectPoints(fromMast, rows), heightM).forEach((gainDb, i) => {
      const row = rows[i]!
      rssi[row]! += gainDb
      if (calibrated) sd[row] = Math.hypot(sd[row]!, UNCHECKED_SHARE * gainDb)
    })
  }
  return { ...levels, rssi, sd }
}
