import { Option, type Command } from 'commander'
import type { Positions } from '../../../common/geo/LatLon'
import { notice } from '../../../common/messages/Notice'
import { translate, translator } from '../../../common/messages/translate'
import { describeCoverage } from '../../../common/results/Coverage'
import { describeBudget, describeGain } from '../../../common/results/LinkBudget'
import {
  areaWithin,
  describeArea,
  type CoveredArea,
  type NetworkSummary,
  type NetworkSurface,
  type NetworkValidation,
} from '../../../common/results/Network'
import { reliabilityTable, stationsTable } from '../../../common/tables/networkTables'
import { csvRows } from '../../../common/tables/tableCsv'
import { networkPredictionResult } from '../../workbench/results/links'
import {
  coveredAreaResult,
  networkSurfaceResult,
  networkValidationResult,
} from '../../workbench/results/network'
import { loadPoints } from '../../workbench/study/importFiles'
import { budgetOf, type Study } from '../../workbench/study/Study'
import { placesRecipeOf } from '../../workbench/study/studyOptions'
import { alongside, CRITERION, neverUses, warnIdle } from '../idleFlags'
import { budgetRemarks, coverageJson, fitNetworkAndWarn } from '../networkOutput'
import { addPlanningOptions, OF_COVERAGE, planningStudyOf } from '../planningFlags'
import { addStudyOptions, optionsOf, results } from '../studyOptions'
import { inform, printJson, printRows, printTables, printText, warn } from '../terminal'

const PLACES_PER_WRITE = 200

const HELP = `
With --at, there is a row for each station at each place. rssi is the mean level of the packets that arrive, sd
the standard deviation of one of them, and heard the probability, from 0 to 1, that one packet gets through.
rssi_all and sd_all are the level of all packets sent, heard or not, as "predict --for" gives it.
A level column says so where rssi is the signal, or SNR in dB.

Examples:
  kagemap network uplinks.json
  kagemap network uplinks.csv --stations gateways.csv --at sensors.csv > links.csv`

interface Flags {
  at?: string
  json?: boolean
  for?: string
}

export function define(command: Command): void {
  addPlanningOptions(neverUses(addStudyOptions(command), ['--payload']), OF_COVERAGE)
    .summary('map several stations as one network')
    .description('Print each station’s packets, misses, error and area, and the coverage of them all.')
    .addOption(
      new Option('--at <points.csv>', 'print CSV lat,lon,station,rssi,sd,heard for these places').conflicts(
        'json',
      ),
    )
    .option(
      '--json',
      'print {stations: [{name, lat, lon, estimated, planned, packets, missed, …}], …} as JSON',
    )
    .addHelpText('after', HELP)
    .action(async (paths: string[], flags: Flags) => {
      if (flags.at !== undefined) warnIdle(command, [...CRITERION, '--device-sensitivity'], alongside('--at'))
      const places =
        flags.at === undefined ? null : await loadPoints(flags.at, placesRecipeOf(optionsOf(flags)))
      warn(...(places?.warnings ?? []))
      const study = await planningStudyOf(paths, flags, { counts: !places })
      const summary = await fitNetworkAndWarn(study)
      if (places || flags.json) inform(...describeGain(budgetOf(study)), ...(await budgetRemarks(study)))
      if (places) return printLinks(study, summary, places.points, flags.for)

      const surface = await results.get(networkSurfaceResult(study, 'counted'))
      const validation = await results.get(networkValidationResult(study))
      const area = areaWithin(await results.get(coveredAreaResult(study)), surface.coverage)
      if (flags.json) return printJson(asJson(study, surface, validation, area))
      printTables(
        stationsTable(surface, validation),
        ...(validation.brier === null ? [] : [reliabilityTable(validation)]),
      )
      console.log()
      const { coverage, fromMisses } = surface
      const bound =
        fromMisses || coverage.upperBound || !coverage.calibrated ? [] : [notice('network.noMisses')]
      printText(
        ...describeCoverage(coverage),
        ...bound,
        describeArea(area),
        ...describeBudget(coverage.budget),
      )
    })
}

function asJson(study: Study, surface: NetworkSurface, validation: NetworkValidation, area: CoveredArea) {
  const { level, cellM, fromMisses, sharesShadowing, coverage, shares, warnings } = surface
  const timeOf = (timeMs: number | null) => (timeMs === null ? null : new Date(timeMs).toISOString())
  const stations = surface.stations.map(
    ({ name, position, estimated, status, packets, missed, outages, eta, threshold }, station) => ({
      name,
      lat: position?.lat ?? null,
      lon: position?.lon ?? null,
      estimated,
      planned: study.stations[station]!.planned,
      status,
      packets,
      missed,
      outages: outages.map((outage) => ({
        packets: outage.packets,
        from: timeOf(outage.fromMs),
        to: timeOf(outage.toMs),
      })),
      eta,
      threshold,
      ...validation.stations[station],
      bestM2: shares[station]!.bestM2,
      onlyM2: shares[station]!.onlyM2,
    }),
  )
  const { blockM, brier, reliability } = validation
  return {
    stations,
    ...coverageJson(coverage, area),
    builtM2: coverage.builtM2 ?? coverage.coveredM2,
    level,
    cell: cellM,
    fromMisses,
    sharesShadowing,
    validation: { blockM, brier, reliability },
    warnings: warnings.map((warning) => translate(warning, 'cli')),
  }
}

async function printLinks(
  study: Study,
  { stations, level: mapped }: NetworkSummary,
  places: Positions,
  only?: string,
): Promise<void> {
  const { level, sd, heard, arrived, arrivedSd, warnings } = await results.get(
    networkPredictionResult(study, places),
  )
  warn(...warnings)
  const columns = [{ id: 'station', title: notice('map.station') }]
  const fieldOf = (name: string) =>
    csvRows(
      { name, title: columns[0]!.title, columns, rows: [[name.replace(/\p{Cc}/gu, '\uFFFD')]] },
      translator('en'),
    ).split('\r\n')[1]!
  const shown = stations.flatMap(({ name }, station) =>
    name === (only ?? name) ? { station, field: fieldOf(name) } : [],
  )
  const fixed = (value: number, decimals: number) => (Number.isNaN(value) ? '' : value.toFixed(decimals))
  const kind = mapped === 'rssi' ? '' : `,${mapped}`
  console.log(`lat,lon,station,rssi,sd,heard${kind && ',level'},rssi_all,sd_all`)
  await printRows(places.lat.length, PLACES_PER_WRITE, (i) => {
    let rows = ''
    for (const { station, field } of shown) {
      const at = i * stations.length + station
      rows += `${places.lat[i]},${places.lon[i]},${field},${fixed(arrived[at]!, 3)},${fixed(arrivedSd[at]!, 3)},${fixed(heard[at]!, 6)}${kind},${fixed(level[at]!, 6)},${fixed(sd[at]!, 6)}\n`
    }
    return rows
  })
}
