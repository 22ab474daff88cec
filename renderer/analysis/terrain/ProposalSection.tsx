import { FileUp, Play, Trash2 } from 'lucide-react'
import { useMemo } from 'react'
import { formatNumber } from '../../../common/format'
import { distanceM } from '../../../common/geo/LocalFrame'
import { describeServed, type Proposal, type StationPlan } from '../../../common/results/StationPlan'
import type { PlacementSettings } from '../../../common/stored/terrain'
import { gainsOf, placementTable } from '../../../common/tables/terrainTables'
import { useT } from '../../appearance'
import { chooseFiles } from '../../bridge/files'
import { call, useManifest, useTopic, useTopics } from '../../bridge/workbench'
import { usePlaceMarkers } from '../../map/useDescribedMap'
import { Button } from '../../ui/Button'
import { Callout, Warnings } from '../../ui/Callout'
import { Select } from '../../ui/choices'
import { Disclosure, Section } from '../../ui/layout'
import { NumberField } from '../../ui/NumberField'
import { useRegionNames } from '../experiments/experimentView'
import { planStation } from '../overview/stationActions'

/** Which of the charts’ colours the proposals have. */
const PROPOSAL_SERIES = 3
const SITE_SERIES = 1

async function importCandidates(): Promise<void> {
  for (const file of await chooseFiles()) await call('placement.importCandidates', file)
}

export function ProposalSection({
  placement,
  surveyed,
}: {
  placement: PlacementSettings
  surveyed: boolean
}) {
  const t = useT()
  const run = useTopic('placement')
  const sites = useManifest('planning')?.sites
  const regionNames = useRegionNames()
  const { count, serve, region, mastM, candidates } = placement
  const choices = [
    {
      label: t(surveyed ? 'planning.wholeSurvey' : 'placement.serve.around'),
      serve: 'area' as const,
      region: null,
    },
    ...regionNames.map((name) => ({
      label: name,
      serve: 'area' as const,
      region: name,
    })),
    ...(sites?.length ? [{ label: t('placement.serve.sites'), serve: 'sites' as const, region: null }] : []),
  ]
  const choice = choices.findIndex((each) => each.serve === serve && each.region === region)
  const setMast = (metres: number | null) => call('placement.set', { mastM: metres })
  usePlaceMarkers(serve === 'sites' ? sites : undefined, SITE_SERIES)

  return (
    <Section title={t('placement.where')}>
      <NumberField
        label={t('placement.count')}
        whole
        min={1}
        max={50}
        value={count}
        onChange={(value) => call('placement.set', { count: value })}
      />
      {(choices.length > 1 || choice < 0) && (
        <Select
          label={t('placement.serve')}
          value={choice}
          options={choices.map(({ label }, value) => ({ label, value }))}
          onChange={(index) =>
            call('placement.set', { serve: choices[index]!.serve, region: choices[index]!.region })
          }
        />
      )}
      <Disclosure title={t('placement.options')}>
        <NumberField
          label={t('placement.mast')}
          unit="m"
          placeholder={t('placement.automatic')}
          min={0}
          max={300}
          value={mastM}
          onChange={setMast}
          onClear={() => setMast(null)}
        />
        <p className="hint">{t('placement.mastHint')}</p>
        <Button icon={FileUp} onClick={importCandidates}>
          {t('placement.importCandidates')}
        </Button>
      </Disclosure>
      {candidates.length > 0 && (
        <Button icon={Trash2} onClick={() => call('placement.set', { candidates: [] })}>
          {t('placement.clearCandidates', { count: candidates.length })}
        </Button>
      )}
      <Button kind="primary" icon={Play} disabled={run?.running} onClick={() => call('placement.propose')}>
        {t('placement.propose')}
      </Button>
      {run?.value && <Proposals placement={run.value} stale={run.stale} />}
    </Section>
  )
}

function Proposals({ placement, stale }: { placement: StationPlan; stale: boolean }) {
  const t = useT()
  const stations = useTopics(({ study }) => study?.stations)
  const { places, calibrated, basis, warnings } = placement
  const gains = gainsOf(placement)
  const open = useMemo(
    () =>
      places.map((place) => !stations?.some(({ position }) => position && distanceM(position, place) < 1)),
    [places, stations],
  )
  usePlaceMarkers(
    useMemo(
      () => places.flatMap((place, rank) => (open[rank] ? { ...place, name: String(rank + 1) } : [])),
      [places, open],
    ),
    PROPOSAL_SERIES,
  )
  const adopt = (place: Proposal) =>
    planStation(t, place, { name: place.name, label: place.label, antenna: place.antenna })

  return (
    <>
      {describeServed(placement).map((text) => (
        <p key={text.key}>
          <strong>{t.of(text)}</strong>
        </p>
      ))}
      <table className="table" aria-label={t('placement.where')}>
        <thead>
          <tr>
            <th scope="col" className="text">
              {t('planning.column.rank')}
            </th>
            <th scope="col">{t('placement.column.share')}</th>
            <th scope="col">{t('placement.gain')}</th>
            <th scope="col" aria-label={t('placement.adopt')} />
          </tr>
        </thead>
        <tbody>
          {places.map((place, rank) => (
            <tr key={rank} title={place.serves.join(', ')}>
              <td className="text">{`${rank + 1} ${place.name}`}</td>
              <td>{formatNumber(100 * place.share, 1)}</td>
              <td>+{formatNumber(100 * gains[rank]!, 1)}</td>
              <td>
                <Button
                  aria-label={t('placement.adoptRank', { rank: rank + 1 })}
                  disabled={!open[rank]}
                  onClick={() => adopt(place)}
                >
                  {t('placement.adopt')}
                </Button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <p className="hint">
        {t.of(placementTable(placement).note!)} {calibrated && t.of(basis)}
      </p>
      {stale && <Callout>{t('placement.stale')}</Callout>}
      <Warnings
        of={calibrated || stations?.some(({ planned }) => planned) ? warnings : [basis, ...warnings]}
      />
    </>
  )
}
