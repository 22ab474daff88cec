import type { Install, LinkSettings } from '../stored/stations'

/** What a signal loses on its way into a building or the ground. It is taken to be normal. */
export interface EntryLoss {
  meanDb: number
  sdDb: number
}

/**
 * ITU-R P.2109's entry loss of a traditional building. `z` is the standard normal quantile of the share of places
 * where it is not exceeded.
 */
export function buildingEntryDb(frequencyMhz: number, z: number, elevationDeg = 0): number {
  const g = Math.log10(frequencyMhz / 1000)
  const a = 12.64 + 3.72 * g + 0.96 * g * g + 0.212 * Math.abs(elevationDeg) + z * (9.6 + 2 * g)
  const b = 9.1 - 3 * g + z * (4.5 - 2 * g)
  return 10 * Math.log10(10 ** (a / 10) + 10 ** (b / 10) + 10 ** -0.3)
}

const Z_90 = 1.28155

/** Indoors it has P.2109's median and 90th percentile, since the high losses decide a verdict. */
export function entryLosses(link: LinkSettings, frequencyMhz: number): Record<Install, EntryLoss> {
  const meanDb = buildingEntryDb(frequencyMhz, 0)
  return {
    outdoor: { meanDb: 0, sdDb: 0 },
    indoor: { meanDb, sdDb: (buildingEntryDb(frequencyMhz, Z_90) - meanDb) / Z_90 },
    basement: { meanDb: link.basementLossDb, sdDb: link.basementSdDb },
    pit: { meanDb: link.pitLossDb, sdDb: link.pitSdDb },
  }
}
