import { Play, Trash2 } from 'lucide-react'
import { useMemo, useState, type ReactNode } from 'react'
import { formatNumber } from '../../common/format'
import { formatLatLon, type LatLon } from '../../common/geo/LatLon'
import { distanceM } from '../../common/geo/LocalFrame'
import { freeName } from '../../common/regions/editRegions'
import type { Proposal, StationPlan } from '../../common/results/StationPlan'
import {
  placementSettingsSchema,
  type PlacementSettings,
  type StationCandidate,
} from '../../common/stored/terrain'
import { gainsOf, placementTable } from '../../common/tables/terrainTables'
import { useT } from '../appearance'
import { call, readTopic, useManifest, useTopic } from '../bridge/workbench'
import { useMapTool } from '../map/mapStore'
import { usePlaceMarkers } from '../map/useDescribedMap'
import { planStation } from '../stations/stationActions'
import { bindFields } from '../ui/bindFields'
import { Button, IconButton } from '../ui/Button'
import { Callout, Warnings } from '../ui/Callout'
import { Segmented } from '../ui/choices'
import { Section } from '../ui/layout'
import { NumberField } from '../ui/NumberField'
import { AddPlaces } from './placeButtons'
import { usePlacedStations } from './planState'

/** Which of the charts’ colours the proposals have. */
const PROPOSAL_SERIES = 2

const set = (patch: Partial<PlacementSettings>) => call('placement.set', patch)

export function ProposeStep() {
  const t = useT()
  const placement = useManifest('placement')
  const run = useTopic('placement')
  const hasSites = Boolean(useManifest('planning')?.sites.length)
  if (!placement) return null
  const field = bindFields(placementSettingsSchema, placement, set)
  const choices = [
    { value: 'area' as const, label: t('plan.theArea') },
    { value: 'sites' as const, label: t('placement.serve.sites') },
  ]
  return (
    <>
      <Section title={t('placement.where')}>
        {(hasSites || placement.serve === 'sites') && (
          <Segmented label={t('placement.serve')} options={choices} {...field('serve')} />
        )}
        <NumberField label={t('placement.count')} {...field.number('count')} />
        <Button kind="primary" icon={Play} disabled={run?.running} onClick={() => call('placement.propose')}>
          {t('placement.propose')}
        </Button>
        {run?.value && <Proposals plan={run.value} stale={run.stale} />}
      </Section>
      <Candidates candidates={placement.candidates}>
        <NumberField
          label={t('placement.mast')}
          unit="m"
          placeholder={t('shell.automatic')}
          {...field.number('mastM')}
        />
        <p className="hint">{t('placement.mastHint')}</p>
      </Candidates>
    </>
  )
}

function Candidates({ candidates, children }: { candidates: StationCandidate[]; children: ReactNode }) {
  const t = useT()
  const [adding, setAdding] = useState(false)
  function add(place: LatLon): Promise<void> {
    const known = readTopic('project')!.manifest.placement.candidates
    return set({
      candidates: [...known, { ...place, name: freeName(t('placement.column.name'), known), heightM: null }],
    })
  }
  useMapTool(
    adding ? { hint: t('plan.addCandidatesHint'), onClick: add, onCancel: () => setAdding(false) } : null,
  )
  const clear = t('placement.clearCandidates', { count: candidates.length })
  return (
    <Section
      title={t('plan.candidates')}
      actions={
        candidates.length > 0 && (
          <IconButton icon={Trash2} label={clear} onClick={() => set({ candidates: [] })} />
        )
      }
    >
      <AddPlaces by="placement.importCandidates" adding={adding} toggle={() => setAdding(!adding)} />
      <p className="hint">
        {candidates.length > 0
          ? t('plan.candidateCount', { count: candidates.length })
          : t('plan.noCandidates')}
      </p>
      {children}
    </Section>
  )
}

function Proposals({ plan, stale }: { plan: StationPlan; stale: boolean }) {
  const t = useT()
  const stations = usePlacedStations()
  const { places, calibrated, basis, warnings, serve, targets } = plan
  const gains = gainsOf(plan)
  const open = useMemo(
    () => places.map((place) => !stations.some(({ position }) => position && distanceM(position, place) < 1)),
    [places, stations],
  )
  usePlaceMarkers(
    useMemo(
      () => places.flatMap((place, rank) => (open[rank] ? { ...place, name: String(rank + 1) } : [])),
      [places, open],
    ),
    PROPOSAL_SERIES,
    'cross',
  )

  /** Each share counts on the proposals before it, so those come with it. */
  async function adoptUpTo(last: number): Promise<void> {
    for (const { lat, lon, name, label, antenna } of places.filter((_, rank) => rank <= last && open[rank]))
      await planStation(t, { lat, lon }, { name, label, antenna })
  }
  const first = open.indexOf(true) + 1
  const reachOf = ({ share }: Proposal, rank: number) =>
    serve === 'sites'
      ? t('plan.proposal.sites', {
          served: Math.round(share * targets),
          count: targets,
          gain: Math.round(gains[rank]! * targets),
        })
      : t('plan.proposal.area', {
          share: formatNumber(100 * share, 1),
          gain: formatNumber(100 * gains[rank]!, 1),
        })

  return (
    <>
      <ol className="plain-list stack" aria-label={t('placement.where')}>
        {places.map((place, rank) => (
          <li key={rank} className="card proposal row">
            <strong className="rank">{rank + 1}</strong>
            <div className="grow">
              <strong>{reachOf(place, rank)}</strong>
              <p>
                {place.label ?? place.name}{' '}
                {t('plan.proposal.place', {
                  position: formatLatLon(place),
                  height: formatNumber(place.heightM),
                })}
              </p>
              {place.serves.length > 0 && (
                <p className="hint">{t('plan.proposal.gains', { names: place.serves.join(', ') })}</p>
              )}
            </div>
            <Button disabled={!open[rank]} onClick={() => adoptUpTo(rank)}>
              {open[rank]
                ? t('placement.adopt', { ranks: first > rank ? first : `${first}–${rank + 1}` })
                : t('placement.adopted')}
            </Button>
          </li>
        ))}
      </ol>
      <p className="hint">
        {places.length === 0 && plan.before.share === 1
          ? t('plan.noneNeeded')
          : t.of(placementTable(plan).note!)}{' '}
        {calibrated && t.of(basis)}
      </p>
      {stale && open.some(Boolean) && <Callout>{t('placement.stale')}</Callout>}
      <Warnings of={warnings} />
    </>
  )
}
