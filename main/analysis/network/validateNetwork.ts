import { selectPoints } from '../../../common/geo/Points'
import { sum, Z_95 } from '../../../common/maths/statistics'
import { noProgress, stepOf, type Progress } from '../../../common/Progress'
import type { NetworkValidation } from '../../../common/results/Network'
import { rowsWhere } from '../../../common/survey/Packets'
import { foldOf, FOLDS } from '../cells/blockFolds'
import { varianceOf } from './field/SharedField'
import { fitNetwork, type NetworkModel } from './NetworkModel'
import { AS_SURVEYED, NetworkProbe } from './NetworkProbe'
import { selectTally, type NetworkTallies } from './tallyNetwork'

const BINS = 10

/**
 * Hides each fold of blocks from every station at once, and predicts it from the rest. The covariances are
 * those of the whole survey.
 */
export function validateNetwork(
  tallied: NetworkTallies,
  model: NetworkModel,

  blockM: number,
  progress: Progress = noProgress,
): NetworkValidation {
  const { places, tallies, placed } = tallied
  const folds = places.east.map((eastM, place) => foldOf(eastM, places.north[place]!, blockM))
  const scores = tallies.map(() => ({ squares: 0, inside: 0, cells: 0, brier: 0, trials: 0 }))
  const bins = Array.from({ length: BINS }, () => ({ called: 0, heard: 0, packets: 0 }))

  for (let fold = 0; fold < FOLDS; fold++) {
    const step = stepOf(progress, fold / FOLDS, (fold + 1) / FOLDS)
    const kept = tallies.map((tally) =>
      selectTally(
        tally,
        rowsWhere(tally.place.length, (i) => folds[tally.place[i]!] !== fold),
      ),
    )
    if (!model.summary.calibrated || !folds.includes(fold) || !kept.some(({ packets }) => sum(packets) > 0))
      continue
    const taught = fitNetwork({ ...tallied, tallies: kept }, 'full', stepOf(step, 0, 0.8), model)
    const probe = new NetworkProbe(taught, AS_SURVEYED)
    probe.follow(
      selectPoints(
        places,
        rowsWhere(folds.length, (place) => folds[place] === fold),
      ),
    )
    const next = new Uint32Array(tallies.length)
    folds.forEach((own, place) => {
      const rows = tallies.map((tally, member) =>
        tally.place[next[member]!] === place ? next[member]!++ : -1,
      )
      if (own !== fold) return
      step(0.8 + (0.2 * place) / folds.length)
      probe.moveTo(places.east[place]!, places.north[place]!)
      const links = rows.map((row, member) => (row < 0 ? null : probe.link(member)))
      const anyHears = 1 - links.reduce((silent, link) => silent * (1 - (link?.heard ?? 0)), 1)
      links.forEach((link, member) => {
        if (!link) return
        const [tally, row, score] = [tallies[member]!, rows[member]!, scores[member]!]
        const [packets, heard, missed] = [tally.packets[row]!, tally.heard[row]!, tally.missed[row]!]
        if (packets > 0) {
          const variance =
            varianceOf(link.levelField) + (link.levelField.spread ** 2 * taught.levels.fading) / packets
          const square = (link.level - tally.level[row]!) ** 2
          score.squares += square
          score.inside += Number(square <= Z_95 ** 2 * variance)
          score.cells++
        }
        const called = tally.complete ? link.heard : Math.min(1, link.heard / Math.max(anyHears, 1e-12))
        score.brier += heard * (1 - called) ** 2 + missed * called ** 2
        score.trials += heard + missed
        const bin = bins[Math.min(BINS - 1, Math.floor(called * BINS))]!
        bin.called += called * (heard + missed)
        bin.heard += heard
        bin.packets += heard + missed
      })
    })
  }

  const ratio = (part: number, whole: number) => (whole > 0 ? part / whole : null)
  return {
    blockM,
    reliability: bins
      .filter(({ packets }) => packets > 0)
      .map(({ called, heard, packets }) => ({ called: called / packets, heard: heard / packets, packets })),
    brier: ratio(sum(scores.map(({ brier }) => brier)), sum(scores.map(({ trials }) => trials))),
    stations: tallied.stations.map((_, index) => {
      const score = scores[placed.indexOf(index)]
      if (!score) return { rmse: null, coverage95: null, brier: null }
      const { squares, inside, cells, brier, trials } = score
      return {
        rmse: cells > 0 ? Math.sqrt(squares / cells) : null,
        coverage95: ratio(inside, cells),
        brier: ratio(brier, trials),
      }
    }),
  }
}
