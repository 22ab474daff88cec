import { PERCENT_SCALE } from '../../colour/scales'
import { formatLevel } from '../../format'
import { roundTo } from '../../maths/statistics'
import { notice } from '../../messages/Notice'
import { describeCoverage, isByMargin, type Coverage } from '../../results/Coverage'
import { deliveryPercent, describeDelivery } from '../../results/Delivery'
import { unitOf } from '../../results/LinkBudget'
import type { MapDescription, Mark } from '../MapDescription'
import type { MapLayer } from '../MapLayer'

/** The probability that each place is covered, and its contours. */
export function coverageMap(coverage: Coverage, floorDbm: number | null = null): MapDescription {
  const { grid, percent, contours, budget, level, several, calibrated } = coverage
  const readouts = [{ label: notice('planning.readout.coverage'), values: percent, unit: '%' }]
  const lines = contours.map(({ probability, lines }, index): Mark => {
    const label = notice('planning.contour', { percent: 100 * probability })
    return { kind: 'lines', lines, label, series: index === 0 ? undefined : 1 }
  })
  const facts = {
    threshold: formatLevel(roundTo(budget.thresholdDbm, 1)),
    unit: unitOf(level),
    margin: budget.fadeMarginDb ?? 0,
  }
  const legend = notice(
    isByMargin(budget)
      ? 'planning.legend.margin'
      : several
        ? 'network.legend.coverage'
        : 'planning.legend.coverage',
    facts,
  )
  return {
    title: notice('planning.coverage'),
    caption: describeCoverage(coverage, floorDbm).reduce((caption, more) =>
      notice('network.caption.and', { caption, more }),
    ),
    origin: grid.origin,
    network: several,
    marks: [{ kind: 'raster', grid, values: percent, readouts }, ...lines],
    legend: {
      title: calibrated ? legend : notice('placement.legendUncalibrated', { legend }),
      scale: { ...PERCENT_SCALE, breakAt: 100 * coverage.confidence },
    },
  }
}

export const coverageLayer: MapLayer<'coverage'> = {
  label: 'planning.coverage',
  needs: ['coverage'],
  part: 'coverage',
  hidesCells: true,
  appliesTo: ({ network }) => !network,
  draw: ({ coverage }, { floorDbm }) => coverageMap(coverage, floorDbm),
}

export const deliveryLayer: MapLayer<'delivery'> = {
  label: 'planning.delivery',
  needs: ['delivery'],
  part: 'delivery',
  hidesCells: true,
  appliesTo: ({ hasLosses }) => hasLosses,
  draw({ delivery }) {
    const { origin, sizeM, received, lost } = delivery
    const values = deliveryPercent(delivery)
    const readouts = [
      { label: notice('planning.delivery'), values, unit: '%' },
      { label: notice('planning.column.received'), values: received },
      { label: notice('planning.column.lost'), values: lost },
    ]
    return {
      title: notice('planning.delivery'),
      caption: describeDelivery(delivery),
      origin,
      marks: [{ kind: 'cells', at: delivery, sizeM, values, readouts }],
      legend: { title: notice('planning.legend.delivery'), scale: PERCENT_SCALE },
    }
  },
}
