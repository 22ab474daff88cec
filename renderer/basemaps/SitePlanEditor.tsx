import { X } from 'lucide-react'
import { useMemo } from 'react'
import { createPortal } from 'react-dom'
import { formatNumber } from '../../common/format'
import type { Vertex } from '../../common/geo/polygons'
import { placeSitePlan } from '../../common/map/placeSitePlan'
import {
  controlPointSchema,
  MAX_CONTROL_POINTS,
  type ControlPoint,
  type SitePlan,
} from '../../common/stored/basemaps'
import { useT } from '../appearance'
import { act, call } from '../bridge/workbench'
import { markerLayer } from '../map/layers/ink'
import { useMapContent, useMapTool, type MapContent } from '../map/mapStore'
import type { MapLabel } from '../map/placeLabels'
import { bindFields } from '../ui/bindFields'
import { Button, IconButton } from '../ui/Button'
import { Callout } from '../ui/Callout'
import { NumberField } from '../ui/NumberField'
import { PositionField } from '../ui/ParsedField'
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

interface TableProps {
  plan: SitePlan
  missesM: (number | null)[]
  onChange: (points: ControlPoint[]) => unknown
}

function ControlPointTable({ plan: { points, width, height }, missesM, onChange }: TableProps) {
  const t = useT()
  // Two points always fit exactly, so their misses say nothing.
  const checkable = points.filter(({ place }) => place).length > 2

  function row(point: ControlPoint, index: number) {
    const number = index + 1
    const edit = (patch: Partial<ControlPoint>) => onChange(points.with(index, { ...point, ...patch }))
    const field = bindFields(controlPointSchema, point, edit)
    const pixel = (axis: 'x' | 'y', label: string, max: number) => (
      <td className="pixel">
        <NumberField label={label} layout="bare" min={0} max={max} {...field(axis)} />
      </td>
    )
    return (
      <tr key={index}>
        <th scope="row">{number}</th>
        {pixel('x', t('sitePlan.pointX', { number }), width)}
        {pixel('y', t('sitePlan.pointY', { number }), height)}
        <td className="text">
          <PositionField label={t('sitePlan.pointPlace', { number })} layout="bare" {...field('place')} />
        </td>
        <td>{formatNumber(checkable ? missesM[index] : null, 1)}</td>
        <td>
          <IconButton
            icon={X}
            label={t('sitePlan.removePoint', { number })}
            onClick={() => onChange(points.toSpliced(index, 1))}
          />
        </td>
      </tr>
    )
  }

  return (
    <table className="table plan-points">
      <thead>
        <tr>
          <th>#</th>
          <th className="text">x</th>
          <th className="text">y</th>
          <th className="text">{t('map.stationPlaceholder')}</th>
          <th colSpan={2} className="text">
            {t('sitePlan.missColumn')}
          </th>
        </tr>
      </thead>
      <tbody>{points.map(row)}</tbody>
    </table>
  )
}
