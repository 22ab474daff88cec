import { RadioTower, Trash2 } from 'lucide-react'
import { useEffect, useEffectEvent, useMemo } from 'react'
import { formatNumber } from '../../../common/format'
import { geoGridOf } from '../../../common/geo/GeoGrid'
import type { Grid } from '../../../common/geo/Grid'
import { parseLatLon } from '../../../common/geo/LatLon'
import { coverageMap } from '../../../common/map/layers/planningLayers'
import { coveredShare, describeOffTerrain } from '../../../common/results/Coverage'
import { describeBudget } from '../../../common/results/LinkBudget'
import type { PlacementSettings } from '../../../common/stored/terrain'
import type { StationOverview } from '../../../common/survey/StationOverview'
import { useT } from '../../appearance'
import { useAnswer } from '../../bridge/useAnswer'
import { call, useTopic } from '../../bridge/workbench'
import { zoomTo } from '../../map/camera'
import { useMap } from '../../map/mapStore'
import { useDescribedMap } from '../../map/useDescribedMap'
import { Button, IconButton } from '../../ui/Button'
import { FailedAnswer, Warnings } from '../../ui/Callout'
import { Section } from '../../ui/layout'
import { NumberField } from '../../ui/NumberField'
import { TextField } from '../../ui/TextField'
import { EnvironmentSelect, LinkOptions } from '../LinkOptions'
import {
  changeStation,
  chooseStation,
  planStation,
  usePicking,
  useStationPicking,
} from '../overview/stationActions'

const percentOf = (share: number) => formatNumber(100 * share, 1)

/** Planned stations, and the coverage that follows them as they are dragged. */
export function NewStationSection({
  placement,
  surveyed,
}: {
  placement: PlacementSettings
  surveyed: boolean
}) {
  const t = useT()
  const study = useTopic('study')
  const folder = useTopic('project')?.folder
  const revision = useTopic('exportRevision') ?? ''
  const picking = usePicking((state) => state.picking === 'planned')
  const chosen = study?.stations.find(({ name, planned }) => planned && name === study.chosen)
  const anyPlanned = study?.stations.some(({ planned, position }) => position && (planned || !surveyed))
  const answer = useAnswer(anyPlanned ? (folder ?? null) : null, revision, () => call('placement.coverage'))
  const { value: coverage, busy } = answer
  useDescribedMap(
    useMemo(() => coverage && coverageMap(coverage), [coverage]),
    { level: 'field', hides: 'field' },
  )
  useZoomToPlan(surveyed, coverage?.grid)

  useStationPicking(study?.chosen ?? '')

  return (
    <Section title={t('placement.title')}>
      <Button
        icon={RadioTower}
        aria-pressed={picking}
        onClick={() => usePicking.setState({ picking: picking ? null : 'planned' })}
      >
        {t('placement.add')}
      </Button>
      {!surveyed && !anyPlanned && (
        <TextField
          label={t('placement.position')}
          placeholder="34.7446, 136.5241"
          value=""
          check={(text) => (parseLatLon(text) ? null : t('placement.badPosition'))}
          onChange={async (text) => chooseStation(await planStation(t, parseLatLon(text)!))}
        />
      )}
      {chosen && <PlannedFields key={chosen.name} station={chosen} />}
      <div className="stack" aria-busy={busy}>
        <FailedAnswer answer={answer} />
        {coverage && (
          <>
            <p className="card">
              {t(coverage.builtM2 ? 'placement.covered' : 'placement.coveredAlone', {
                share: percentOf(coveredShare(coverage)),
                built: percentOf((coverage.builtM2 ?? 0) / coverage.outlineM2),
              })}{' '}
              {t('placement.dragHint')}
            </p>
            {coverage.calibrated ? (
              <p className="hint">{t.of(coverage.basis)}</p>
            ) : (
              <Warnings of={[coverage.basis]} />
            )}
          </>
        )}
      </div>
      {coverage && <Warnings of={describeOffTerrain(coverage.offTerrain)} />}
      {coverage && <EnvironmentSelect />}
      {coverage && !coverage.calibrated && (
        <NumberField
          label={t('placement.radius')}
          unit="m"
          step={500}
          min={50}
          max={50_000}
          value={placement.radiusM}
          onChange={(radiusM) => call('placement.set', { radiusM })}
        />
      )}
      {coverage && <LinkOptions />}
      {coverage && <p className="hint">{describeBudget(coverage.budget).map(t.of).join(' ')}</p>}
    </Section>
  )
}

/** With no packets to zoom to, the map goes to the planned area once. */
function useZoomToPlan(surveyed: boolean, planned: Grid | undefined): void {
  const map = useMap()
  const relief = useTopic('relief')?.grid
  const grid = surveyed ? undefined : (planned ?? relief)
  const subject = `${useTopic('project')?.folder} ${Boolean(planned && grid)} ${Boolean(grid)}`
  const zoom = useEffectEvent(() => {
    if (!map || !grid) return
    const { west, north, lonStep, latStep, columns, rows } = geoGridOf(grid)
    zoomTo(map, {
      lat: Float64Array.of(north - rows * latStep, north),
      lon: Float64Array.of(west, west + columns * lonStep),
    })
  })
  useEffect(() => zoom(), [map, subject])
}

function PlannedFields({ station: { name, antenna } }: { station: StationOverview }) {
  const t = useT()
  const setHeight = (heightM: number | null) => changeStation(name, { antenna: { ...antenna, heightM } })
  return (
    <>
      <div className="row">
        <strong className="grow ellipsis">{name}</strong>
        <IconButton
          icon={Trash2}
          label={t('placement.removeStation', { name })}
          onClick={() => call('project.removeStation', { name })}
        />
      </div>
      <NumberField
        label={t('placement.height')}
        unit="m"
        placeholder={t('placement.automatic')}
        min={0}
        max={3000}
        value={antenna.heightM}
        onChange={setHeight}
        onClear={() => setHeight(null)}
      />
    </>
  )
}
