import { mean, sum } from '../../common/maths/statistics'
import { Results } from '../../main/workbench/core/Results'
import {
  coveredAreaResult,
  draftNetworkResult,
  networkSurfaceResult,
  networkValidationResult,
} from '../../main/workbench/results/network'
import { areaResult, networkSummaryResult } from '../../main/workbench/results/stations'
import { loadStudy } from '../../main/workbench/study/loadStudy'
import { simulatedTown, studyOf, trueShare } from '../support/simulatedNetwork'
import {
  brierScores,
  counterScores,
  hasPublicNetworks,
  plannedErrors,
  readNetwork,
  surveyFile,
} from './network/publicNetworks'
import { writeTown } from './support/inputs'
import { benchFolder, printHeading, printTable, timeNode, verdict } from './support/measure'

// Networks. `npm run bench -- network PART…` runs some of: heard, counter, corners, planned, planned-utah, outages, area, speed, growth.

const LIMITS = {
  brier: 0.147,
  counterBrier: 0.17,
  ratio: 0.97,
  draftSeconds: 3,
  seconds: 30,
  megabytes: 1000,
}
const [first, ...rest] = process.argv.slice(2)

/** In a process of its own: from a file to the draft, to the fine map, and to the rest of the station table. */
async function timeMaps(file: string, stationsFile: string): Promise<void> {
  const study = await loadStudy([file], { stationsFile })
  const results = new Results()
  const seconds = []
  for (const request of [
    draftNetworkResult(study),
    networkSurfaceResult(study),
    coveredAreaResult(study),
    networkValidationResult(study),
  ]) {
    await results.get<unknown>(request)
    const { user, system } = process.cpuUsage()
    seconds.push({ wall: performance.now() / 1000, processor: (user + system) / 1e6 })
  }
  console.log(JSON.stringify(seconds))
}

function timed(file: string, stationsFile: string) {
  const { stdout, cpuSeconds, peakMb } = timeNode(process.argv[1], 'maps', file, stationsFile)
  const [draft, fine, , all] = JSON.parse(stdout)
  const shown = ({ wall, processor }) => `${wall.toFixed(1)} s (processor ${processor.toFixed(1)} s)`
  const row = {
    'First map': shown(draft),
    'Fine map': shown(fine),
    Everything: shown(all),
    Peak: `${peakMb.toFixed(0)} MB`,
  }
  return { draft: draft.wall, all: all.wall, cpuSeconds, peakMb, row }
}

async function planned(name: 'ulm' | 'utah'): Promise<void> {
  printHeading(`${name}-network: each busy station as a planned one, with the mean error removed`)
  const errors = await plannedErrors(readNetwork(name), Number(process.env.EVERY ?? 1))
  printTable(
    errors.map(({ name: station, error, slopeError, meanError, inside }) => ({
      Station: station,
      Planned: error.toFixed(2),
      Slope: slopeError.toFixed(2),
      Ratio: (error / slopeError).toFixed(3),
      'Mean error': meanError.toFixed(1),
      'In 95%': inside.toFixed(2),
    })),
  )
  const of = (figure: (each: (typeof errors)[number]) => number) => mean(errors.map(figure))
  const ratio = of(({ error, slopeError }) => error / slopeError)
  console.log(`Mean ratio ${ratio.toFixed(3)}, of ${LIMITS.ratio} allowed: ${verdict(ratio <= LIMITS.ratio)}`)
  console.log(
    `Mean error ${of(({ meanError }) => Math.abs(meanError)).toFixed(1)} dB in size; ${(100 * of(({ inside }) => inside)).toFixed(0)}% inside the 95% interval`,
  )
}

const PARTS = {
  async heard() {
    printHeading('ulm-network: Brier score in five folds of 600 m blocks, laid from the median packet')
    const scores = await brierScores(readNetwork('ulm'), 600)
    printTable(
      scores.map(({ name, brier, alwaysHeard }) => ({
        Station: name,
        Brier: brier.toFixed(3),
        'Always heard': alwaysHeard.toFixed(3),
      })),
    )
    const brier = mean(scores.map((score) => score.brier))
    console.log(`Mean ${brier.toFixed(4)}, of ${LIMITS.brier} allowed: ${verdict(brier <= LIMITS.brier)}`)
  },
  async counter() {
    printHeading('ulm-network: Brier score of each busy gateway alone, with a counter')
    const scores = await counterScores(readNetwork('ulm'))
    printTable(
      scores.map(({ name, missed, derived, brier }) => ({
        Station: name,
        Missed: missed,
        Derived: derived,
        Brier: brier.toFixed(3),
      })),
    )
    const [brier, most] = [mean(scores.map((score) => score.brier)), LIMITS.counterBrier]
    console.log(`Mean ${brier.toFixed(4)}, of ${most} allowed: ${verdict(brier <= most)}`)
  },
  /** A third of the packets come from one spot, so the score depends on where the blocks fall. */
  async corners() {
    printHeading('ulm-network: the same, with the blocks laid from each of the first five stations')
    const network = readNetwork('ulm')
    for (const station of network.stations.slice(0, 5))
      console.log(
        station.name,
        mean((await brierScores(network, 600, station)).map(({ brier }) => brier)).toFixed(4),
      )
  },
  planned: () => planned('ulm'),
  'planned-utah': () => planned('utah'),
  async outages() {
    printHeading('utah-network: silence taken for an outage, and for misses')
    const study = await loadStudy([surveyFile('utah')], { stationsFile: readNetwork('utah').stationsFile })
    const { stations } = await new Results().get(networkSummaryResult(study))
    const off = sum(stations.flatMap(({ outages }) => outages.map(({ packets }) => packets)))
    const worst = Math.max(...stations.map(({ missed, packets }) => missed / (missed + packets)))
    console.log(
      `${off} while off and ${sum(stations.map(({ missed }) => missed))} missed. No station missed over ${(100 * worst).toFixed(2)}%: ${verdict(worst < 0.01)}`,
    )
  },
  async area() {
    printHeading('The covered share of simulated towns, and its 95% interval')
    const towns = []
    for (let seed = 0; seed < Number(process.env.TOWNS ?? 20); seed++) {
      const town = simulatedTown({ stations: 4, packets: 1000, seed: 100 + seed })
      const study = studyOf(
        town,
        town.walk(seed),
        undefined,
        (draft) => (draft.planning.options.thresholdDbm = -112),
      )
      const results = new Results()
      const { lowM2, expectedM2, highM2, outlineM2 } = await results.get(coveredAreaResult(study))
      const trueM2 = outlineM2 * trueShare(town, await results.get(areaResult(study)), -112)
      towns.push({
        bias: (expectedM2 - trueM2) / outlineM2,
        width: (highM2 - lowM2) / outlineM2,
        held: Number(lowM2 <= trueM2 && trueM2 <= highM2),
      })
    }
    const points = (name: 'bias' | 'width') => (100 * mean(towns.map((town) => town[name]))).toFixed(1)
    console.log(
      `It held the truth in ${sum(towns.map(({ held }) => held))} of ${towns.length}. Mean width ${points('width')} points, bias ${points('bias')}`,
    )
  },
  speed() {
    printHeading('utah-network, from the start of the process')
    const { draft, all, peakMb, row } = timed(surveyFile('utah'), readNetwork('utah').stationsFile)
    printTable([row])
    const { draftSeconds, seconds, megabytes } = LIMITS
    console.log(
      `First map in ${draftSeconds} s: ${verdict(draft <= draftSeconds)}. All in ${seconds} s and ${megabytes} MB: ${verdict(all <= seconds && peakMb <= megabytes)}`,
    )
  },
  growth() {
    printHeading('A simulated town 12 km wide, with 6,000 packets')
    const folder = benchFolder()
    const [few, many] = [25, 200].map((stations) => {
      const { file, stationsFile, heard } = writeTown(stations, folder)
      return { stations, heard, ...timed(file, stationsFile) }
    })
    printTable(
      [few, many].map(({ stations, heard, row }) => ({ Stations: stations, 'Packets heard': heard, ...row })),
    )
    const growth = many.cpuSeconds / few.cpuSeconds
    console.log(
      `Eight times the stations took ${growth.toFixed(1)} times the processor time: ${verdict(growth <= 8)}`,
    )
  },
}

if (first === 'maps') await timeMaps(rest[0], rest[1])
else
  for (const part of first ? [first, ...rest] : Object.keys(PARTS)) {
    if (hasPublicNetworks || part === 'area' || part === 'growth') await PARTS[part]()
    else console.log(`${part}: skipped, since the public surveys in ../shared are absent`)
  }
