import { rankedPlaces, withPlaces, withVerdicts } from '../../../common/map/placeMaps'
import { notice } from '../../../common/messages/Notice'
import { describeCoverage } from '../../../common/results/Coverage'
import { describeBudget } from '../../../common/results/LinkBudget'
import { areaWithin, describeArea } from '../../../common/results/Network'
import { describeVerdict } from '../../../common/results/planning'
import { fullSitesTable, nextTable, sitesTable } from '../../../common/tables/planningTables'
import { coverageGeoJson, nextGpx } from '../gis/planningFiles'
import { placeFiles } from '../placeFiles'
import { hasPackets, hasSites, layerFigures, layerMap, type ReportPart } from '../ReportPart'

/** LoRa radios work below about 1 GHz, and at 2.4 GHz. */
const isLoRaBand = (mhz: number) => mhz <= 1020 || (mhz >= 2400 && mhz <= 2500)

export const deliveryPart: ReportPart = {
  id: 'delivery',
  title: notice('planning.delivery'),
  appliesTo: ({ settings }) => settings.hasLosses,
  compute: async (source) => ({ figures: await layerFigures(source, 'delivery') }),
}

export const coveragePart: ReportPart = {
  id: 'coverage',
  title: notice('planning.coverage'),
  // Without a threshold of the user's, it rests on a LoRa receiver's sensitivity.
  appliesTo: ({ settings: { budget, cellular } }) =>
    budget.fadeMarginDb === null || (!cellular && isLoRaBand(budget.frequencyMhz)),
  async compute(source) {
    const coverage = await source.get('coverage')
    const area = areaWithin(await source.get('coveredArea'), coverage)
    const content = () => coverageGeoJson(coverage, source.context.simulated)
    return {
      text: [
        ...describeCoverage(coverage, source.settings.floorDbm),
        ...describeBudget(coverage.budget),
        describeArea(area),
      ],
      figures: await layerFigures(source, 'coverage'),
      files: [{ name: 'coverage-contours.geojson', title: notice('planning.contours'), content }],
    }
  },
}

export const sitesPart: ReportPart = {
  id: 'sites',
  title: notice('planning.sites'),
  appliesTo: hasSites,
  async compute(source) {
    const estimates = await source.get('sites')
    const title = notice('planning.sites')
    const map = await layerMap(source.settings.network ? 'best-level' : 'rssi', source)
    return {
      text: [describeVerdict(estimates), ...estimates.warnings, ...estimates.notes],
      figures: [{ ...withVerdicts(map, estimates.sites), name: 'sites', title }],
      tables: [sitesTable(estimates)],
      files: placeFiles(fullSitesTable(estimates), source.context),
    }
  },
}

export const nextPart: ReportPart = {
  id: 'next',
  title: notice('planning.next'),
  appliesTo: hasPackets,
  async compute(source) {
    const next = await source.get('nextPlaces')
    const title = notice('planning.next')
    const map = withPlaces(
      await layerMap(source.settings.network ? 'best-level' : 'sd', source),
      rankedPlaces(next),
      notice('planning.suggested'),
    )
    return {
      figures: [{ ...map, name: 'where-next', title, caption: notice('planning.nextHint') }],
      tables: [nextTable(next)],
      files: [{ name: 'where-next.gpx', title, content: () => nextGpx(next, source.context.simulated) }],
    }
  },
}
