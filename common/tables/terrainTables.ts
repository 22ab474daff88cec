import { formatNumber } from '../format'
import { Z_95 } from '../maths/statistics'
import { notice, type Notice } from '../messages/Notice'
import { listOf } from '../messages/quoting'
import type { LinkProfile } from '../results/LinkProfile'
import type { Proposal, StationPlan } from '../results/StationPlan'
import { POSITION, RANK } from './planningTables'
import { numberColumn, tableOf, textColumn, type Table } from './Table'

type Term = [term: Notice, value: number | null, unit: string, source?: Notice]

/** Every line of a budget, in order. One that plays no part has no value. */
function termsOf(profile: LinkProfile): Term[] {
  const { device, noiseDbm, level, sensitivity, downlinkMarginDb, calibrated } = profile
  const unit = noiseDbm === null ? 'dBm' : 'dB'
  const marginDb = level - sensitivity
  const [given, physics, survey, assumed] = (['given', 'physics', 'survey', 'assumed'] as const).map(
    (source) => notice(`path.source.${source}`),
  )
  return [
    [notice('profile.power'), device.powerDbm, 'dBm', device.powerAssumed ? assumed : given],
    [notice('path.device'), device.gainDb - device.lossDb || null, 'dB', given],
    [
      notice('path.entry'),
      -device.entry.meanDb || null,
      'dB',
      device.install === 'indoor' ? notice('path.source.p2109') : assumed,
    ],
    [notice('path.stationGain'), profile.stationDb || null, 'dB', given],
    [notice('path.beam'), profile.beamDb || null, 'dB', physics],
    [notice('path.freeSpace'), -profile.freeSpaceDb, 'dB', physics],
    [notice('path.diffraction'), -profile.diffractionDb, 'dB', physics],
    [notice('path.height'), profile.heightDb || null, 'dB', physics],
    [notice('path.noise'), noiseDbm && -noiseDbm, 'dB', physics],
    [
      notice(calibrated ? 'path.calibration' : 'path.assumed'),
      profile.correctionDb,
      'dB',
      calibrated ? survey : assumed,
    ],
    [notice('path.shadowing'), profile.shadowingDb, 'dB', survey],
    [notice('path.level'), level, unit],
    [notice('path.sensitivity'), sensitivity, unit],
    [notice('path.margin'), marginDb, 'dB'],
    [notice('path.downlinkMargin'), downlinkMarginDb === marginDb ? null : downlinkMarginDb, 'dB'],
  ]
}

const TERM = { id: 'term', title: notice('path.term') }
const UNIT_AND_SOURCE = [
  { id: 'unit', title: notice('report.column.unit') },
  { id: 'source', title: notice('path.source') },
]

export function linkBudgetTable(profile: LinkProfile, name = 'link-budget'): Table {
  const { level, sd, sensitivity } = profile
  const marginDb = level - sensitivity
  return {
    name,
    title: notice(profile.calibrated ? 'path.budget' : 'path.budgetUncalibrated'),
    columns: [TERM, { id: 'value', title: notice('report.column.value'), decimals: 1 }, ...UNIT_AND_SOURCE],
    rows: termsOf(profile).flatMap(([term, value, own, source = null]) =>
      value === null ? [] : [[term, value, own, source]],
    ),
    note: notice('path.interval', {
      low: formatNumber(marginDb - Z_95 * sd),
      high: formatNumber(marginDb + Z_95 * sd),
    }),
  }
}

/** The budgets of several links, with a column for each. */
export function linkBudgetsTable(profiles: LinkProfile[]): Table {
  const budgets = profiles.map(termsOf)
  const rows = budgets[0]!.flatMap((_, line) => {
    const terms = budgets.map((each) => each[line]!)
    const given = terms.filter(([, value]) => value !== null)
    if (given.length === 0) return []
    const sources = given.flatMap(([, , , source]) => source ?? [])
    // A site indoors and one in a pit have their losses from different sources.
    const source = sources.find(({ key }) => key === 'path.source.assumed') ?? sources[0] ?? null
    return [[given[0]![0], ...terms.map(([, value]) => value), given[0]![2], source]]
  })
  const links = profiles.map(({ to }) => ({
    id: to,
    title: notice('sites.column.own', { name: to }),
    decimals: 1,
  }))
  return {
    name: 'worst-links',
    title: notice(profiles.every(({ calibrated }) => calibrated) ? 'path.budget' : 'path.budgetUncalibrated'),
    columns: [TERM, ...links, ...UNIT_AND_SOURCE],
    rows,
  }
}

/** What each proposal adds to the covered share, from 0 to 1. */
export function gainsOf({ before, places }: StationPlan): number[] {
  return places.map(({ share }, rank) => share - (places[rank - 1] ?? before).share)
}

export function placementTable(placement: StationPlan): Table {
  const { before, places, serve, confidence } = placement
  const gains = gainsOf(placement)
  const serves = textColumn('serves', 'placement.column.serves', (place: Proposal) => listOf(place.serves))
  return {
    name: 'proposed-stations',
    title: notice('placement.where'),
    ...tableOf(places, [
      RANK,
      textColumn('name', 'placement.column.name', ({ name }) => name),
      ...POSITION,
      numberColumn('height_m', 'placement.column.height', 1, ({ heightM }) => heightM),
      numberColumn(
        'covered_percent',
        `placement.column.${serve === 'sites' ? 'served' : 'share'}`,
        1,
        ({ share }) => 100 * share,
      ),
      numberColumn('gain_points', 'placement.column.gain', 1, (_, rank) => 100 * gains[rank]!),
      numberColumn('expected_percent', 'placement.column.expected', 1, (place) => 100 * place.expectedShare),
      ...(serve === 'sites' ? [serves] : []),
    ]),
    note: notice(`placement.note.${serve}`, {
      share: formatNumber(100 * before.share, 1),
      expected: formatNumber(100 * before.expectedShare, 1),
      confidence: 100 * confidence,
    }),
  }
}
