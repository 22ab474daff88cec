import type { Command } from 'commander'
import { z } from 'zod'
import { coverageLayerOf, LAYER_NAMES, MAP_LAYERS } from '../../../common/map/mapLayers'
import { notice } from '../../../common/messages/Notice'
import { userError } from '../../../common/messages/UserError'
import { describeGain } from '../../../common/results/LinkBudget'
import { warmUpRasteriser } from '../../runtime/Rasteriser'
import { isFigureFormat, mapFile, mapFormatOf } from '../../workbench/exporting/mapFile'
import { budgetOf, mapsNetwork } from '../../workbench/study/Study'
import { addFigureOptions, figureOptionsOf } from '../figureFlags'
import { parseFlag } from '../flags'
import { CRITERION, neverUses, SENSITIVITY, warnIdle, warnIdleFigureFlags } from '../idleFlags'
import { asAsked, budgetRemarks, fitNetworkAndWarn } from '../networkOutput'
import { checkNotInput, writeOut } from '../outputPath'
import { addPlanningOptions, OF_COVERAGE, planningStudyOf } from '../planningFlags'
import { addStudyOptions, fitAndWarn, results } from '../studyOptions'
import { inform, warn } from '../terminal'

const HELP = `
The extension chooses what is written:
  png, svg, pdf            a figure with colour bar, scale bar, north arrow, station and credits
  tif                      GeoTIFF in WGS84: band 1 is dBm, band 2 the standard deviation in dB
  geojson, kmz, csv, xlsx  the same surface for a GIS, Google Earth or a spreadsheet

With several stations, a figure shows the best server, and a data file holds the values of every network layer,
or of the one named. --for NAME gives that station's own maps, and chooses it for the layers heard and lost.

Examples:
  kagemap map walk.csv --station 34.7446,136.5241 --out map.png
  kagemap map my-project --layer sd --preset two-column --greyscale --language ja --out sd.pdf
  kagemap map my-project --basemap tiles --ticks --out place.pdf
  kagemap map my-project --grid 500 --out surface.tif`

/** `coverage` stands for the network's too. */
const OFFERED = LAYER_NAMES.filter((name) => name !== 'network-coverage')

interface Flags {
  grid?: string
  out: string
  layer?: string
  for?: string
}

export function define(command: Command): void {
  addPlanningOptions(addFigureOptions(neverUses(addStudyOptions(command), ['--payload'])), OF_COVERAGE)
    .summary('draw the map, or export its surface')
    .description('Fit the survey and write one map, as a figure or as data.')
    .requiredOption('--out <file>', 'where to write it')
    .option('--layer <name>', `what a figure shows: ${OFFERED.join(', ')} (default: rssi, or best-server)`)
    .addHelpText('after', HELP)
    .action(run)
}

async function run(paths: string[], flags: Flags, command: Command): Promise<void> {
  const format = mapFormatOf(flags.out)
  const named = flags.layer === undefined ? undefined : parseFlag(z.enum(OFFERED), '--layer', flags.layer)
  const needsNetwork = named !== undefined && MAP_LAYERS[named].ofNetwork
  const takesNetwork = needsNetwork || named === undefined || named === 'coverage'
  const checkFormat = () => {
    if (named && named !== 'rssi' && !isFigureFormat(format))
      throw userError('exporting.layerNeedsFigure', { format })
  }
  if (!takesNetwork) checkFormat()
  const withFigures = figureOptionsOf(flags)
  if (format === 'png') warmUpRasteriser()
  const read = withFigures(await planningStudyOf(paths, flags, { network: takesNetwork }))
  if (needsNetwork && read.stations.length < 2) throw userError('network.needsSeveral', { layer: named })
  const network = needsNetwork || (takesNetwork && mapsNetwork(asAsked(read, flags)))
  if (!network) checkFormat()
  // Stations lend each other shadowing by its variance, and a data file holds the sd.
  const estimatesOnly = read.stations.length === 1 && (named ?? 'rssi') === 'rssi' && isFigureFormat(format)
  const study = { ...read, alone: !network, estimatesOnly }
  const layer = named === 'coverage' ? coverageLayerOf({ network }) : named
  checkNotInput(flags.out, study)
  await (network ? fitNetworkAndWarn : fitAndWarn)(study)
  warnIdleFigureFlags(command, flags.out)
  if (['tif', 'geojson', 'csv'].includes(format))
    warnIdle(command, ['--language'], notice('flag.idle.format', { ending: `.${format}` }))
  const isJudged = network || layer === 'coverage'
  // A level in SNR depends on the bandwidth.
  const unjudged = [...CRITERION, ...SENSITIVITY].filter(
    (name) => name !== '--bandwidth' || study.level !== 'snr',
  )
  if (!isJudged) warnIdle(command, unjudged, notice('flag.idle.layer', { layer: layer ?? 'rssi' }))
  inform(...describeGain(budgetOf(study)), ...(isJudged ? await budgetRemarks(study) : []))
  const settings = study.manifest.exporting
  await writeOut(flags.out, await mapFile(study, results, { format, layer, settings, warn }))
}
