import { formatDistance, formatLevel, formatNumber } from '../../../common/format'
import type { LatLon } from '../../../common/geo/LatLon'
import { pointsOf, verticesOf } from '../../../common/geo/Points'
import type { Vertex } from '../../../common/geo/polygons'
import type { MapDescription } from '../../../common/map/MapDescription'
import { coverageLayerOf } from '../../../common/map/mapLayers'
import { withProposals, withVerdicts } from '../../../common/map/placeMaps'
import { roundTo } from '../../../common/maths/statistics'
import { notice, type Notice } from '../../../common/messages/Notice'
import { describeCoverage } from '../../../common/results/Coverage'
import { describeBudget, describeEnvironment } from '../../../common/results/LinkBudget'
import { paragraphOf } from '../../../common/results/methods'
import { describeVerdict } from '../../../common/results/planning'
import type { Proposal } from '../../../common/results/StationPlan'
import { FIGURE_PRESETS } from '../../../common/stored/exporting'
import { stationsFileTable } from '../../../common/tables/networkTables'
import { fullSitesTable, planStationsTable, verdictsTable } from '../../../common/tables/planningTables'
import { withoutEmptyColumns } from '../../../common/tables/Table'
import { linkBudgetsTable, placementTable } from '../../../common/tables/terrainTables'
import { placeFiles } from '../placeFiles'
import { applying, hasPackets, hasSites, layerMap, type ReportPart, type ReportSource } from '../ReportPart'
import { profileFigure, profilesPart, worstProfiles } from './terrainParts'

// The sections of a plan, for a reader who has not seen the project.

const sitesOf = (source: ReportSource) => (hasSites(source) ? source.get('sites') : null)

/** Null where they are for the sites, and every one is served already. */
async function proposalsOf(source: ReportSource) {
  if (source.firstStations) return source.firstStations
  const isDone =
    source.manifest.placement.serve === 'sites' &&
    (await sitesOf(source))?.sites.every(({ served }) => served)
  return isDone ? null : source.get('proposals')
}

/** Those that the verdict does not count. The proposals' own section says why there are none. */
const proposedPlaces = async (source: ReportSource) =>
  source.firstStations ? [] : ((await proposalsOf(source).catch(() => null))?.places ?? [])

const mappedStations = ({ settings, context }: ReportSource) =>
  settings.network ? context.stations : [context.chosen]

/** The stations as a file that Kagemap reads back, with any `proposals` as planned ones. */
function stationFiles({ context }: ReportSource, name: string, title: Notice, proposals: Proposal[] = []) {
  return placeFiles({ ...stationsFileTable(context.stations, proposals), name, title }, context)
}

const FRAME_MARGIN_M = 200

function focusOn(places: LatLon[], { origin }: MapDescription): Vertex[] {
  return verticesOf(pointsOf(places, origin)).flatMap(([x, y]): Vertex[] => [
    [x - FRAME_MARGIN_M, y - FRAME_MARGIN_M],
    [x + FRAME_MARGIN_M, y + FRAME_MARGIN_M],
  ])
}

export const planPart: ReportPart = {
  id: 'plan',
  title: notice('shell.plan'),
  appliesTo: (source) =>
    hasSites(source) || !hasPackets(source) || mappedStations(source).some(({ planned }) => planned),
  async compute(source) {
    const [estimates, coverage] = [await sitesOf(source), await source.get('coverage')]
    const places = await proposedPlaces(source)
    const layer = await layerMap(coverageLayerOf(source.settings), source)
    const map = withProposals(withVerdicts(layer, estimates?.sites ?? []), places)
    const sites = estimates?.sites ?? []
    const servers = mappedStations(source).flatMap(({ name, position }) =>
      position && sites.some(({ best }) => best.name === name) ? position : [],
    )
    const [covered, ...caveats] = describeCoverage(coverage, source.settings.floorDbm)
    const [more, share] = [places.length, places.at(-1)?.share ?? 0]
    const withMore =
      source.manifest.placement.serve === 'sites'
        ? notice('plan.withProposals', { more, served: Math.round(share * sites.length) })
        : notice('plan.areaWithProposals', { more, share: formatNumber(100 * share, 1) })
    const first = source.firstStations?.places.length
    const captions = [
      ...(more > 0 ? [notice('plan.mapWithout')] : []),
      ...(estimates ? [notice('plan.mapDevices')] : []),
    ]
    if (mappedStations(source).some(({ estimated }) => estimated))
      caveats.push(notice('plan.estimatedStation'))
    return {
      headline: paragraphOf([
        ...(first ? [notice('plan.firstStations', { count: first })] : []),
        estimates ? describeVerdict(estimates) : covered!,
        ...(more > 0 ? [withMore] : []),
      ]),
      text: [...(coverage.calibrated ? [] : [coverage.basis]), ...(estimates ? [covered!] : []), ...caveats],
      figures: [
        {
          ...map,
          focus: estimates ? focusOn([...sites, ...servers, ...places], map) : map.focus,
          name: 'plan',
          caption: paragraphOf([
            notice('plan.mapCaption', { percent: roundTo(100 * coverage.confidence, 1) }),
            ...captions,
          ]),
        },
      ],
      files: stationFiles(source, 'stations', notice('network.stations')),
    }
  },
}

const verdictPart: ReportPart = {
  id: 'verdict',
  title: notice('plan.verdict'),
  widthMm: FIGURE_PRESETS['two-column'].widthMm,
  compute: planPart.compute,
}

const verdictsPart: ReportPart = {
  id: 'sites',
  title: notice('planning.sites'),
  appliesTo: hasSites,
  async compute(source) {
    const estimates = await source.get('sites')
    return {
      tables: [verdictsTable(estimates, source.context.stations, await proposedPlaces(source))],
      files: placeFiles(fullSitesTable(estimates), source.context),
    }
  },
}

const proposalsPart: ReportPart = {
  id: 'proposals',
  title: notice('plan.proposals'),
  async compute(source) {
    const proposals = await proposalsOf(source)
    if (!proposals) return { text: [notice('plan.noneNeeded')] }
    return {
      text: [notice('plan.proposalsText'), ...proposals.warnings],
      tables: [withoutEmptyColumns(placementTable(proposals))],
      files: source.firstStations
        ? []
        : stationFiles(
            source,
            'stations-with-proposals',
            notice('plan.stationsWithProposals'),
            proposals.places,
          ),
    }
  },
}

/** Over flat, bare ground, one profile is much like another. */
const BARE_PROFILES = 2

const worstLinksPart: ReportPart = {
  id: 'profiles',
  title: notice('plan.worstLinks'),
  widthMm: FIGURE_PRESETS['one-column'].widthMm,
  appliesTo: hasSites,
  async compute(source) {
    const { profiles, of: count } = await worstProfiles(source)
    const drawn = profilesPart.appliesTo!(source) ? profiles : profiles.slice(0, BARE_PROFILES)
    return {
      text: [notice('plan.worstLinksText', { shown: profiles.length, count })],
      tables: profiles.length > 0 ? [linkBudgetsTable(profiles)] : [],
      figures: drawn.map(profileFigure),
    }
  },
}

const assumptionsPart: ReportPart = {
  id: 'assumptions',
  title: notice('plan.assumptions'),
  async compute(source) {
    const [{ budget, confidence }, estimates] = [await source.get('coverage'), await sitesOf(source)]
    const { receiverHeightM, environment } = source.manifest.link
    const percent = roundTo(100 * confidence, 1)
    const criterion =
      budget.fadeMarginDb === null
        ? notice('plan.criterionLevel', { percent, threshold: formatLevel(budget.thresholdDbm) })
        : notice('plan.criterion', { percent, margin: budget.fadeMarginDb })
    const link = {
      frequency: String(roundTo(budget.frequencyMhz, 1)),
      power: formatLevel(budget.powerDbm),
      height: receiverHeightM,
    }
    return {
      text: [
        criterion,
        paragraphOf([
          notice('plan.link', link),
          notice('method.environment', { environment: describeEnvironment(environment) }),
          ...(mappedStations(source).some(({ antenna }) => antenna.heightM === null)
            ? [notice('plan.usualHeight')]
            : []),
          ...(source.relief ? [] : [notice('plan.flat')]),
        ]),
        paragraphOf(describeBudget(budget)),
        ...(estimates ? [...estimates.notes, ...estimates.warnings] : []),
      ],
      tables: [planStationsTable(mappedStations(source), estimates?.sites)],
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

export const handOverParts = (source: ReportSource) =>
  applying([verdictPart, verdictsPart, proposalsPart, worstLinksPart, assumptionsPart, trustPart], source)
