import { formatLevel } from '../../../common/format'
import type { LatLon } from '../../../common/geo/LatLon'
import { notice } from '../../../common/messages/Notice'
import type { Translator } from '../../../common/messages/translate'
import {
  deliveryPercent,
  describeBudget,
  describeCoverage,
  describeDelivery,
  PERCENT_SCALE,
} from '../../../common/planning/describePlan'
import { linkBudget } from '../../../common/planning/linkBudget'
import { rssiScale, sdScale } from '../../../common/colour/scales'
import { fadeOf } from '../../../common/surface/grid'
import { nextTable, sitesTable } from '../../../common/tables/planTables'
import { toLocal } from '../../analysis/cells/toLocal'
import type { MapFigure, MapLayer } from '../../report/maps/MapFigure'
import type { ReportPart } from '../exporting/ReportPart'
import { coverageGeoJson, coverageOn, deliveryOn, nextGpx, nextOn, sitesOn } from './operations'

/** Symbols with a label beside each. */
function markers(places: (LatLon & { name: string })[], station: LatLon, label: string): MapLayer[] {
  const column = (name: 'lat' | 'lon') => Float64Array.from(places, (place) => place[name])
  const at = toLocal({ lat: column('lat'), lon: column('lon') }, station)
  const labels = places.map(({ name }, index) => ({
    text: name,
    at: [at.east[index]!, at.north[index]!] as const,
  }))
  return [
    { kind: 'points', at, symbol: 'diamond', label, series: 1 },
    { kind: 'labels', labels, beside: true },
  ]
}

const coveragePart: ReportPart = {
  id: 'coverage',
  title: notice('plan.coverage'),
  compute(input, progress) {
    const coverage = coverageOn(input, input.surface(progress))
    const map = (t: Translator): MapFigure => ({
      layers: [
        { kind: 'raster', grid: coverage.grid, values: coverage.percent },
        ...coverage.contours.map(({ probability, lines }, index): MapLayer => ({
          kind: 'lines',
          lines,
          label: t('plan.contour', { percent: 100 * probability }),
          series: index === 0 ? undefined : 1,
        })),
      ],
      colourBar: {
        title: t('plan.legend.coverage', { threshold: formatLevel(coverage.thresholdDbm) }),
        scale: PERCENT_SCALE,
      },
    })
    return {
      text: [describeCoverage(coverage), describeBudget(linkBudget(input.study))],
      figures: [
        { name: 'coverage', title: notice('plan.coverage'), caption: describeCoverage(coverage), map },
      ],
      files: [
        {
          name: 'coverage-contours.geojson',
          title: notice('plan.contours'),
          content: () => coverageGeoJson(coverage, input.study.simulated),
        },
      ],
    }
  },
}

const deliveryPart: ReportPart = {
  id: 'delivery',
  title: notice('plan.delivery'),
  appliesTo: ({ losses }) => losses !== null,
  compute({ study }) {
    const delivery = deliveryOn(study)
    const map = (t: Translator): MapFigure => ({
      layers: [{ kind: 'cells', at: delivery, sizeM: delivery.sizeM, values: deliveryPercent(delivery) }],
      colourBar: { title: t('plan.legend.delivery'), scale: PERCENT_SCALE },
    })
    return {
      figures: [
        { name: 'delivery', title: notice('plan.delivery'), caption: describeDelivery(delivery), map },
      ],
    }
  },
}

const sitesPart: ReportPart = {
  id: 'sites',
  title: notice('plan.sites'),
  appliesTo: ({ manifest }) => manifest.planning.sites.length > 0,
  compute(input, progress) {
    const { study, model } = input
    const sites = sitesOn(input)
    const surface = input.surface(progress)
    const map = (t: Translator): MapFigure => ({
      layers: [
        { kind: 'raster', grid: surface.grid, values: surface.rssi, opacityAt: fadeOf(surface) },
        ...markers(sites, model.station, t('plan.sites')),
      ],
      colourBar: { title: t('map.legend.rssi'), scale: rssiScale(study.manifest.view, model.cells.rssi) },
    })
    return {
      figures: [{ name: 'sites', title: notice('plan.sites'), map }],
      tables: [sitesTable(sites, linkBudget(study))],
    }
  },
}

const nextPart: ReportPart = {
  id: 'next',
  title: notice('plan.next'),
  compute(input, progress) {
    const next = nextOn(input, progress)
    const surface = input.surface()
    const numbered = next.places.map((place, index) => ({ ...place, name: String(index + 1) }))
    const map = (t: Translator): MapFigure => ({
      layers: [
        { kind: 'raster', grid: surface.grid, values: surface.sd, opacityAt: fadeOf(surface) },
        ...markers(numbered, input.model.station, t('plan.suggested')),
      ],
      colourBar: { title: t('map.legend.sd'), scale: sdScale(surface.sd) },
    })
    return {
      figures: [{ name: 'where-next', title: notice('plan.next'), caption: notice('plan.nextHint'), map }],
      tables: [nextTable(next)],
      files: [
        {
          name: 'where-next.gpx',
          title: notice('plan.next'),
          content: () => nextGpx(next, input.study.simulated),
        },
      ],
    }
  },
}

export const planParts = [deliveryPart, coveragePart, sitesPart, nextPart]
