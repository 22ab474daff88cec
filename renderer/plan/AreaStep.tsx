import { PenLine, Spline, Trash2 } from 'lucide-react'
import { useState } from 'react'
import { outlineAround } from '../../common/geo/outlineAround'
import type { Polygon, Ring } from '../../common/geo/polygons'
import { polygonsOf } from '../../common/regions/regions'
import { describeCoverage, type Coverage } from '../../common/results/Coverage'
import { describeEnvironment } from '../../common/results/LinkBudget'
import { areaWithin, describeArea } from '../../common/results/Network'
import { ENVIRONMENTS } from '../../common/stored/stations'
import { placementSettingsSchema, type PlacementSettings } from '../../common/stored/terrain'
import { useT } from '../appearance'
import { useAnswer } from '../bridge/useAnswer'
import { call, readTopic, useManifest, useTopic, useTopics } from '../bridge/workbench'
import { useDrawing } from '../drawing/useDrawing'
import { useReshaping } from '../drawing/useReshaping'
import { limitsOf } from '../ui/bindFields'
import { Button, IconButton } from '../ui/Button'
import { Failure } from '../ui/Callout'
import { Select } from '../ui/choices'
import { Section } from '../ui/layout'
import { NumberField } from '../ui/NumberField'
import { GroundSection } from './GroundSection'
import { ImportButton } from './placeButtons'
import { useChosenArea, useCoverage, usePlacedStations, useSurveyed } from './planState'

const setArea = (area: Polygon[] | null) => call('placement.set', { area, region: null })

export function AreaStep() {
  const t = useT()
  const placement = useManifest('placement')
  const coverage = useCoverage()
  if (!placement) return null
  return (
    <>
      <AreaSection placement={placement} />
      {coverage && (
        <Section title={t('planning.coverage')}>
          <p className="card">{t.of(describeCoverage(coverage)[0]!)}</p>
          <AreaInterval coverage={coverage} />
          {coverage.calibrated && <p className="hint">{t.of(coverage.basis)}</p>}
        </Section>
      )}
      <GroundSection placement={placement} />
    </>
  )
}

function AreaSection({ placement: { radiusM } }: { placement: PlacementSettings }) {
  const area = useChosenArea()
  const t = useT()
  const [tool, setTool] = useState<'draw' | 'reshape' | null>(null)
  const surveyed = useSurveyed()
  const hasSites = Boolean(useManifest('planning')?.sites.length)
  const places = usePlacedStations().flatMap(({ position }) => position ?? [])
  const regions = (useManifest('experiments')?.list ?? []).flatMap(({ regions: all }) =>
    all.map((region) => ({ label: region.name, value: polygonsOf(region, all) })),
  )
  const putAway = () => setTool(null)
  const toggle = (which: typeof tool) => ({
    'aria-pressed': tool === which,
    onClick: () => setTool(tool === which ? null : which),
  })

  function onDrawn(ring: Ring): Promise<void> {
    putAway()
    return setArea([[ring]])
  }
  useDrawing(tool === 'draw' ? { hint: t('plan.area.drawing'), onDrawn, onCancel: putAway } : null)
  useReshaping(tool === 'reshape' && area ? { polygons: area, onChange: setArea, onDone: putAway } : null)

  return (
    <Section
      title={t('plan.step.area')}
      actions={
        area && <IconButton icon={Trash2} label={t('plan.area.remove')} onClick={() => setArea(null)} />
      }
    >
      <div className="row wrap">
        <Button icon={PenLine} {...toggle('draw')}>
          {t('buildings.draw')}
        </Button>
        {area && (
          <Button icon={Spline} {...toggle('reshape')}>
            {t('plan.area.reshape')}
          </Button>
        )}
        <ImportButton by="placement.importArea" />
      </div>
      <p className="hint">
        {t(`plan.area.${area ? 'own' : surveyed ? 'survey' : hasSites ? 'sites' : 'stations'}`)}
      </p>
      {regions.length > 0 && (
        <Select<Polygon[] | null>
          label={t('plan.area.fromRegion')}
          value={null}
          options={regions}
          onChange={setArea}
        />
      )}
      {places.length > 0 && (
        <div className="row">
          <div className="grow">
            <NumberField
              label={t('placement.radius')}
              unit="m"
              step={500}
              {...limitsOf(placementSettingsSchema.shape.radiusM)}
              value={radiusM}
              onChange={(metres) => call('placement.set', { radiusM: metres })}
            />
          </div>
          <Button
            onClick={() => setArea(outlineAround(places, readTopic('project')!.manifest.placement.radiusM))}
          >
            {t('placement.serve.around')}
          </Button>
        </div>
      )}
      <EnvironmentSelect />
    </Section>
  )
}

/** The expected area and its interval, which are simulated once the map is final. */
function AreaInterval({ coverage }: { coverage: Coverage }) {
  const t = useT()
  const draft = useTopics(({ network }) => network?.draft)
  const revision = useTopic('exportRevision') ?? ''
  const area = useAnswer(draft ? null : 'area', revision, () => call('network.coveredArea'))
  if (area.failure) return <Failure {...area} />
  if (!area.value || area.busy)
    return <p className="hint">{t(draft ? 'network.draft' : 'network.job.area')}</p>
  return <p className="card">{t.of(describeArea(areaWithin(area.value, coverage)))}</p>
}

function EnvironmentSelect() {
  const t = useT()
  const environment = useManifest('link')?.environment ?? null
  return (
    <Select
      label={t('environment.label')}
      value={environment}
      options={[null, ...ENVIRONMENTS].map((value) => ({ value, label: t.of(describeEnvironment(value)) }))}
      onChange={(chosen) => call('project.setLink', { environment: chosen })}
    />
  )
}
