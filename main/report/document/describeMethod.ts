import { formatNumber } from '../../../common/format'
import { notice, type Notice } from '../../../common/messages/Notice'
import type { Inspection } from '../../../common/results/Inspection'
import { describeEnvironment, describeGain } from '../../../common/results/LinkBudget'
import { methodName, paragraphOf } from '../../../common/results/methods'
import type { NetworkSummary } from '../../../common/results/Network'
import { scoredMethods, type Validation } from '../../../common/results/Validation'
import type { Manifest } from '../../../common/stored/manifest'
import type { ReportSource } from '../ReportPart'

const SOURCES = {
  thesis:
    'R. Miyamoto, master’s thesis on kriged RSSI near buildings (in Japanese), Mie University, 2021 academic year.',
  kriging:
    'G. Matheron, “Principles of geostatistics,” Economic Geology, vol. 58, no. 8, pp. 1246–1266, 1963.',
  shadowing:
    'M. Gudmundson, “Correlation model for shadow fading in mobile radio systems,” Electronics Letters, vol. 27, no. 23, pp. 2145–2146, 1991.',
  likelihood:
    'A. V. Vecchia, “Estimation and model identification for continuous spatial processes,” Journal of the Royal Statistical Society B, vol. 50, no. 2, pp. 297–312, 1988.',
  losses:
    'T. P. Minka, “Expectation propagation for approximate Bayesian inference,” Uncertainty in Artificial Intelligence, 2001.',
  hata: 'M. Hata, “Empirical formula for propagation loss in land mobile radio services,” IEEE Transactions on Vehicular Technology, vol. 29, no. 3, pp. 317–325, 1980.',
  blocks:
    'D. R. Roberts et al., “Cross-validation strategies for data with temporal, spatial, hierarchical, or phylogenetic structure,” Ecography, vol. 40, no. 8, pp. 913–929, 2017.',
}

const THESIS_IN_JAPANESE =
  'R. Miyamoto, “建造物付近における RSSI Kriging 補間値の特性,” 修士論文, 三重大学, 2021 年度.'

/** Gives a source's number in brackets, in the order of first use. */
type Cite = (source: keyof typeof SOURCES) => string

const when = (holds: unknown, ...sentences: Notice[]) => (holds ? sentences : [])

const describeSurroundings = ({ link }: Manifest) =>
  notice('method.environment', { environment: describeEnvironment(link.environment) })

/** The method as it was applied: every sentence comes from the fitted model. `remedies` say what was done to the data. */
export async function describeMethod(
  source: ReportSource,
  remedies: Notice[],
  language: string,
): Promise<{ paragraphs: Notice[]; references: string[] }> {
  const cited: (keyof typeof SOURCES)[] = []
  const cite: Cite = (name) => `[${cited.indexOf(name) + 1 || cited.push(name)}]`
  const [data, ...model] =
    source.settings.network || source.context.uncalibrated
      ? describeNetwork(source, await source.get('network'), cite)
      : [
          ...describeStation(source, await source.get('inspection'), cite),
          // The validation's own section says why there is none.
          describeBlocks(await source.get('validation').catch(() => null), cite),
        ]
  const corrections = [...remedies, ...describeGain(source.settings.budget)]
  return {
    paragraphs: [data!, corrections, ...model].filter(({ length }) => length > 0).map(paragraphOf),
    references: cited.map((name) =>
      name === 'thesis' && language === 'ja' ? THESIS_IN_JAPANESE : SOURCES[name],
    ),
  }
}

function describeStation(source: ReportSource, inspection: Inspection, cite: Cite): Notice[][] {
  const { method, packets, cells, trend, neighbours, explanation } = inspection.summary
  const { cellM, minPackets } = source.manifest.model
  const data = [
    notice('method.cells', { packets, cellM }),
    minPackets === 1
      ? notice('method.allCells', { cells })
      : notice(method === 'auto' ? 'method.thinKept' : 'method.thinDropped', { cells, minPackets }),
    ...when(!inspection.fittedWith.losses, notice('method.heardOnly')),
  ]
  const line = { pc: formatNumber(trend.pc, 1), eta: formatNumber(trend.eta, 2) }
  const from = neighbours === 'all' ? notice('method.fromAll') : notice('method.fromNearest', { neighbours })
  const explained = explanation ? [explanation] : []
  if (method === 'auto')
    return [
      data,
      ...describeAuto(source, inspection, from, cite),
      [...explained, notice('method.summaryLine', line), notice('method.summaryVariogram')],
    ]
  if (method !== 'thesis')
    return [
      data,
      [notice('method.baseline', { method: methodName(method) }), notice('method.summaryLine', line)],
    ]

  const { fixedVariogram, bins } = source.manifest.model
  const model = notice(`chart.model.${inspection.summary.variogram.model}`)
  const steps = [
    notice('method.thesis', { ...line, cite: cite('thesis') }),
    fixedVariogram
      ? notice('method.fixedVariogram', { model })
      : notice('method.fittedVariogram', { model, bins, cutoffM: Math.round(inspection.cutoffM) }),
    notice('method.ordinaryKriging', { from, cite: cite('kriging') }),
  ]
  return [data, [...explained, ...steps]]
}

function describeAuto(
  { manifest }: ReportSource,
  { summary, fittedWith }: Inspection,
  from: Notice,
  cite: Cite,
) {
  const { holdOut } = summary
  const trend = holdOut
    ? [notice('method.autoTrend')]
    : [notice('method.priorTrend', { cite: cite('hata') }), describeSurroundings(manifest)]
  const model = [
    notice('method.auto', { cite: cite('shadowing') }),
    ...trend,
    ...fittedWith.paths.map((path) => notice(`method.path.${path}`)),
    ...when(holdOut, notice('method.autoCovariance')),
  ]
  const fit = [
    holdOut ? notice('method.likelihood', { cite: cite('likelihood') }) : notice('method.priorFit'),
    ...(fittedWith.losses ? [notice('method.losses', { cite: cite('losses') })] : []),
    notice('method.autoKriging', { from, cite: cite('kriging') }),
    ...(holdOut ? [notice('method.average', { blockM: holdOut.gapM })] : []),
  ]
  return [model, fit]
}

function describeBlocks(validation: Validation | null, cite: Cite): Notice[] {
  if (!validation) return []
  const { blockM, folds, leastPackets } = validation
  const cells = validation.cells.rssi.length
  const scored = scoredMethods(validation)
  const usesHata = scored.some(({ method }) => method.startsWith('hata'))
  return [
    notice('method.validation', { blockM, folds, cells, leastPackets, cite: cite('blocks') }),
    ...when(
      scored.some(({ rmseInterval }) => rmseInterval),
      notice('method.intervals'),
    ),
    ...(usesHata ? [notice('method.hata', { cite: cite('hata') })] : []),
  ]
}

function describeNetwork({ manifest }: ReportSource, network: NetworkSummary, cite: Cite): Notice[][] {
  const { stations, cellM, fromMisses, sharesShadowing, correlation } = network
  const heard = stations.filter(({ packets }) => packets > 0)
  const packets = heard.reduce((total, each) => total + each.packets, 0)
  const planned = stations.filter(({ status }) => status === 'planned').length
  const prior = () => [notice('method.networkPrior', { cite: cite('hata') }), describeSurroundings(manifest)]
  const links = [
    notice(fromMisses ? 'method.heardFitted' : 'method.heardNominal'),
    notice('method.anyStation', { correlation: formatNumber(correlation, 2) }),
  ]
  if (heard.length === 0) return [[notice('method.noSurvey')], prior(), links]
  const data = [
    notice('method.networkCells', { stations: heard.length, packets, cellM }),
    notice(fromMisses ? 'method.misses' : 'method.heardOnly'),
  ]
  const model = [
    notice('method.networkModel', { cite: cite('shadowing'), kriging: cite('kriging') }),
    ...prior(),
    notice('method.networkTaught'),
    ...when(planned > 0, notice('method.planned', { planned })),
    ...when(sharesShadowing, notice('method.sharedShadowing')),
  ]
  return [data, model, links]
}
