import * as Plot from '@observablehq/plot'
import { formatNumber } from '../format'
import { rangeOf } from '../maths/statistics'
import type { LinkPath, LinkProfile, LinkSample } from '../results/LinkProfile'
import { seriesLook } from './ChartStyle'
import type { ChartOf } from './framedChart'
import { PATCH_OPACITY, type KeyEntry } from './key'
import { symbols, type Pair } from './marks'

const COLOURS = { ground: '#a58a5e', building: '#7b8494' }
const GREYS = { ground: '#b8b8b8', building: '#737373' }

export const profileChart: ChartOf<LinkProfile> = (profile, t, style) => {
  const { samples, zone, distanceM: lengthM, hasTerrain } = profile
  const [unitM, unit] = lengthM >= 2000 ? [1000, 'km'] : [1, 'm']
  const x = (sample: { distanceM: number }) => sample.distanceM / unitM
  const edge = (side: number) => (sample: LinkPath['zone'][number]) => sample.sightM + side * sample.fresnelM
  const top = (sample: LinkSample) => sample.roofM ?? sample.groundM
  const [lowM, highM] = rangeOf([
    ...samples.flatMap((each) => [each.groundM, top(each)]),
    ...zone.map(edge(1)),
  ])
  const airM = 0.07 * (highM - lowM)
  const floorM = lowM - airM
  const { ground, building } = style.greyscale ? GREYS : COLOURS
  const ray = seriesLook(style, 0).colour
  const ends = [samples[0]!, samples.at(-1)!]
  const antennas = ends.map((each): Pair => [x(each), each.sightM])
  const built = samples.some(({ roofM }) => roofM !== null)
  const words = (label: string): KeyEntry => ({ label, colour: style.ink })

  return {
    description: t('path.title'),
    x: { label: t('path.axis', { unit }), domain: [(-0.02 * lengthM) / unitM, (1.02 * lengthM) / unitM] },
    y: { label: t(hasTerrain ? 'terrain.axis.height' : 'path.axisLevel'), domain: [floorM, highM + airM] },
    aspect: 0.55,
    marks: [
      Plot.areaY(samples, { x, y1: floorM, y2: 'groundM', fill: ground }),
      built ? Plot.areaY(samples, { x, y1: 'groundM', y2: top, fill: building }) : null,
      Plot.areaY(zone, { x, y1: edge(-1), y2: edge(1), fill: ray, fillOpacity: PATCH_OPACITY, clip: true }),
      Plot.ruleX(ends, { x, y1: 'groundM', y2: 'sightM', stroke: style.ink, strokeWidth: 1.2 }),
      Plot.line(antennas, { stroke: ray, strokeWidth: 1.5 }),
      symbols(antennas, { colour: style.ink, symbol: 'circle' }, style),
    ],
    key: [
      { label: t('path.ground'), colour: ground, fill: ground, solid: true },
      ...(built ? [{ label: t('figure.buildings'), colour: building, fill: building, solid: true }] : []),
      { label: t('path.sight'), colour: ray, dash: 'none' },
      { label: t('path.fresnel'), colour: ray, fill: ray },
      words(
        t('path.losses', {
          free: formatNumber(profile.freeSpaceDb, 1),
          diffraction: formatNumber(profile.diffractionDb, 1),
        }),
      ),
      ...profile.credits.map(words),
    ],
  }
}
