import { useMemo } from 'react'
import { createPortal } from 'react-dom'
import type { Vertex } from '../../common/geo/polygons'
import { placeSitePlan } from '../../common/map/placeSitePlan'
import { MAX_CONTROL_POINTS, type ControlPoint, type SitePlan } from '../../common/stored/basemaps'
import { useT } from '../appearance'
import { act, call } from '../bridge/workbench'
import { markerLayer } from '../map/layers/ink'
import { useMapContent, useMapTool, type MapContent } from '../map/mapStore'
import type { MapLabel } from '../map/placeLabels'
import { Button } from '../ui/Button'
import { Callout } from '../ui/Callout'
import { ControlPointTable } from './ControlPointTable'
import { PlanViewer } from './PlanViewer'

interface EditorProps {
  plan: SitePlan
  picture: HTMLCanvasElement
  onClose: () => void
}

/** Pairs points of the plan with places on the map. It takes the side panel's place, to leave the map free. */
export function SitePlanEditor({ plan, picture, onClose }: EditorProps) {
  const t = useT()
  const { points } = plan
  const placement = placeSitePlan(plan)
  const fitted = 'corners' in placement ? placement : null
  const placed = points.filter(({ place }) => place)
  const waiting = points.findIndex(({ place }) => !place)
  const save = (changed: ControlPoint[]) => call('basemaps.setPlan', { points: changed, visible: true })

  useControlPointMarks(points)
  useMapTool(
    waiting < 0
      ? null
      : {
          hint: t('sitePlan.pickHint', { number: waiting + 1 }),
          onClick: (place) => save(points.with(waiting, { ...points[waiting]!, place })),
          onCancel: () => void act('basemaps.setPlan', { points: placed }),
        },
  )

  return createPortal(
    <section className="plan-editor stack" aria-label={t('sitePlan.title')}>
      <div className="row">
        <h2 className="grow ellipsis">{plan.name}</h2>
        <Button kind="primary" onClick={onClose}>
          {t('sitePlan.done')}
        </Button>
      </div>
      <PlanViewer
        plan={plan}
        picture={picture}
        onPick={(x, y) => save([...placed.slice(0, MAX_CONTROL_POINTS - 1), { x, y, place: null }])}
      />
      {points.length > 0 && <ControlPointTable plan={plan} missesM={fitted?.missesM ?? []} onChange={save} />}
      {'corners' in placement ? (
        <p className="hint">
          {t(placement.affine ? 'sitePlan.affine' : 'sitePlan.similarity', {
            scale: placement.metresPerPixel,
          })}
        </p>
      ) : (
        <Callout level={placed.length < 2 ? 'info' : 'warning'}>{t.of(placement)}</Callout>
      )}
    </section>,
    document.querySelector('.workspace')!,
  )
}

function useControlPointMarks(points: ControlPoint[]): void {
  const content = useMemo((): MapContent => {
    const labels = points.flatMap(({ place }, index): MapLabel[] =>
      place ? [{ kind: 'place', places: [[place.lon, place.lat]], text: String(index + 1) }] : [],
    )
    const markers = labels.flatMap(({ places }) => places)
    const dots = markerLayer<Vertex>('control-points', markers, {
      getPosition: (position) => position,
      stroked: false,
      getRadius: 4,
      getFillColor: [214, 40, 120],
    })
    return { level: 'markers', hides: 'field', layers: [dots], labels, markers }
  }, [points])
  useMapContent(content)
}
