import { sum } from '../../../common/maths/statistics'
import { noProgress, type Progress } from '../../../common/Progress'
import type { Coverage } from '../../../common/results/Coverage'
import { NO_SERVER, NO_SF, type NetworkSummary, type NetworkSurface } from '../../../common/results/Network'
import type { Reach } from '../../../common/results/Surface'
import { Links } from '../reception/Links'

/** Where a packet reaches any station less often than this, none is named as its server. */
const LEAST_SERVED = 0.05
const [LOWEST_SF, HIGHEST_SF] = [7, 12]

/** Every layer of a network but its coverage. `links` are to the pixels of the area's grid. */
export function makeNetworkSurface(
  { grid, nearestM, reachM }: Reach,
  links: Links,
  coverage: Coverage,
  progress: Progress = noProgress,
): Omit<NetworkSurface, keyof NetworkSummary | 'draft'> {
  const { confidence, percent } = coverage
  const { any, stations } = links
  const pixels = percent.length
  const pixelM2 = grid.stepM ** 2
  const [best, lowestSf] = [new Uint8Array(pixels).fill(NO_SERVER), new Uint8Array(pixels)]
  const layer = () => new Float32Array(pixels).fill(NaN)
  const [bestLevel, bestSd, anyPercent, hearing] = [layer(), layer(), layer(), layer()]
  const shares = links.network.stations.map(() => ({
    heardPercent: new Uint8Array(pixels),
    lostPercent: new Uint8Array(pixels),
    bestM2: 0,
    onlyM2: 0,
  }))

  for (let pixel = 0; pixel < pixels; pixel++) {
    if (pixel % 256 === 0) progress(pixel / pixels)
    if (!links.reaches(pixel)) continue
    const heard = links.chancesOf((station) => links.heard(station, pixel))
    const anyHeard = any.of(heard)
    anyPercent[pixel] = 100 * anyHeard
    hearing[pixel] = sum(heard)
    for (const station of stations) {
      const percentHeard = (shares[station]!.heardPercent[pixel] = Math.round(100 * heard[station]!))
      if (percentHeard > 0)
        shares[station]!.lostPercent[pixel] = Math.round(
          100 * Math.max(0, anyHeard - any.without(heard[station]!)),
        )
    }
    const server = links.best(pixel, stations, heard)
    if (anyHeard >= LEAST_SERVED) {
      best[pixel] = server
      bestLevel[pixel] = links.level(server, pixel)
      bestSd[pixel] = links.sd(server, pixel)
    }
    lowestSf[pixel] = lowestSfAt(links, pixel, server, anyHeard, confidence)

    if (Number.isNaN(percent[pixel])) continue
    if (anyHeard >= LEAST_SERVED) shares[server]!.bestM2 += pixelM2
    if (percent[pixel]! < 100 * confidence) continue
    const covered = links.chancesOf((station) => links.covered(station, pixel))
    any.of(covered)
    for (const station of stations)
      if (any.without(covered[station]!) < confidence) shares[station]!.onlyM2 += pixelM2
  }
  return { grid, nearestM, reachM, best, bestLevel, bestSd, anyPercent, hearing, lowestSf, shares, coverage }
}

/** The lowest at which one packet reaches some station with the chosen probability. The server alone often settles it. */
function lowestSfAt(
  links: Links,
  place: number,
  server: number,
  anyHeard: number,
  confidence: number,
): number {
  const works = (sf: number) =>
    links.heard(server, place, sf) >= confidence || links.anyHeard(place, sf) >= confidence
  const { sf: judged } = links.budget
  // What is known at the judged one halves the search.
  let [fails, holds] =
    anyHeard >= confidence
      ? [LOWEST_SF - 1, Math.max(LOWEST_SF, judged)]
      : [Math.max(LOWEST_SF - 1, judged), HIGHEST_SF + 1]
  if (links.heard(server, place, LOWEST_SF) >= confidence) return LOWEST_SF
  while (holds - fails > 1) {
    const middle = (fails + holds) >> 1
    if (works(middle)) holds = middle
    else fails = middle
  }
  return holds > HIGHEST_SF ? NO_SF : holds
}
