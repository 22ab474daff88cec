import { formatDistance, formatNumber } from '../../../common/format'
import type { LatLon } from '../../../common/geo/LatLon'
import { pointsOf, verticesOf } from '../../../common/geo/Points'
import type { Vertex } from '../../../common/geo/polygons'
import type { MapDescription } from '../../../common/map/MapDescription'
import { coverageLayerOf } from '../../../common/map/mapLayers'
import { placeMarks, rankedPlaces, withVerdicts } from '../../../common/map/placeMaps'
import { notice } from '../../../common/messages/Notice'
import { describeCoverage } from '../../../common/results/Coverage'
import { describeBudget } from '../../../common/results/LinkBudget'
import { describeVerdict } from '../../../common/results/planning'
import { verdictsTable } from '../../../common/tables/planningTables'
import { placementTable } from '../../../common/tables/terrainTables'
import { layerMap, type ReportPart, type ReportSource } from '../ReportPart'
import { profilesPart } from './terrainParts'

// The sections of a plan, for a reader who has not seen the project.

const hasSites = ({ manifest }: ReportSource) => manifest.planning.sites.length > 0
const sitesOf = (source: ReportSource) => (hasSites(source) ? source.get('sites') : null)

/** Null where every site is served already. */
async function proposalsOf(source: ReportSource) {
  return (await sitesOf(source))?.sites.every(({ served }) => served) ? null : source.get('proposals')
}

const FRAME_MARGIN_M = 200

function focusOn(places: LatLon[], { origin }: MapDescription): Vertex[] {
  return verticesOf(pointsOf(places, origin)).flatMap(([x, y]): Vertex[] => [
    [x - FRAME_MARGIN_M, y - FRAME_MARGIN_M],
    [x + FRAME_MARGIN_M, y + FRAME_MARGIN_M],
  ])
}

const verdictPart: ReportPart = {
  id: 'verdict',
  title: notice('plan.verdict'),
  async compute(source) {
    const [estimates, coverage] = [await sitesOf(source), await source.get('coverage')]
    // The proposals' own section says why there are none.
    const proposals = await proposalsOf(source).catch(() => null)
    const layer = await layerMap(coverageLayerOf(source.settings), source)
    const map = withVerdicts(layer, estimates?.sites ?? [])
    const places = proposals?.places ?? []
    const last = places.at(-1)
    const proposed = last ? placeMarks(rankedPlaces({ places }), map.origin, notice('plan.proposed'), 3) : []
    const focus = estimates ? focusOn([...estimates.sites, ...places], map) : map.focus
    return {
      text: [
        ...(estimates ? [describeVerdict(estimates)] : []),
        ...(estimates && last
          ? [
              notice('plan.withProposals', {
                more: places.length,
                served: Math.round(last.share * estimates.sites.length),
              }),
            ]
          : []),
        ...describeCoverage(coverage, source.settings.floorDbm),
        ...(coverage.calibrated ? [] : [coverage.basis]),
      ],
      figures: [
        {
          ...map,
          focus,
          name: 'plan',
          caption: notice('plan.mapCaption'),
          marks: [...map.marks, ...proposed],
        },
      ],
    }
  },
}

const sitesPart: ReportPart = {
  id: 'sites',
  title: notice('plan.sites'),
  appliesTo: hasSites,
  compute: async ({ get }) => ({
    tables: [verdictsTable(await get('sites'))],
  }),
}

const proposalsPart: ReportPart = {
  id: 'proposals',
  title: notice('plan.proposals'),
  async compute(source) {
    const proposals = await proposalsOf(source)
    if (!proposals) return { text: [notice('plan.noneNeeded')] }
    return {
      text: [notice('plan.proposalsText'), ...proposals.warnings],
      tables: [placementTable(proposals)],
    }
  },
}

const worstLinksPart: ReportPart = {
  ...profilesPart,
  title: notice('plan.worstLinks'),
  compute: async (source) => ({ ...(await profilesPart.compute(source)), tables: [] }),
}

const assumptionsPart: ReportPart = {
  id: 'assumptions',
  title: notice('plan.assumptions'),
  async compute(source) {
    const [{ budget }, estimates] = [await source.get('coverage'), await sitesOf(source)]
    return {
      text: [...describeBudget(budget), ...(estimates ? [...estimates.notes, ...estimates.warnings] : [])],
    }
  },
}

const trustPart: ReportPart = {
  id: 'trust',
  title: notice('plan.trust'),
  async compute({ get }) {
    const { calibrated, basis } = await get('coverage')
    if (!calibrated) return { text: [basis, notice('plan.walkFirst')] }
    const { blockM, stations } = await get('networkValidation')
    const errors = stations.flatMap(({ rmse }) => rmse ?? [])
    const facts = { block: formatDistance(blockM), rmse: formatNumber(Math.max(...errors), 0) }
    return {
      text: [
        errors.length > 0 ? notice('plan.checked', facts) : notice('check.trustUnknown'),
        notice('plan.unbuilt'),
        basis,
      ],
    }
  },
}

export function handOverParts(source: ReportSource): ReportPart[] {
  return [verdictPart, sitesPart, proposalsPart, worstLinksPart, assumptionsPart, trustPart].filter(
    ({ appliesTo }) => appliesTo?.(source) ?? true,
  )
}
