import { X } from 'lucide-react'
import { formatNumber } from '../../common/format'
import { controlPointSchema, type ControlPoint, type SitePlan } from '../../common/stored/basemaps'
import { bindFields } from '../ui/bindFields'
import { IconButton } from '../ui/Button'
import { NumberField } from '../ui/NumberField'
import { PositionField } from '../ui/ParsedField'
import { useT } from '../appearance'

interface TableProps {
  plan: SitePlan
  missesM: (number | null)[]
  onChange: (points: ControlPoint[]) => unknown
}

export function ControlPointTable({ plan: { points, width, height }, missesM, onChange }: TableProps) {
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
          <th className="text">{t('sitePlan.placeColumn')}</th>
          <th colSpan={2} className="text">
            {t('sitePlan.missColumn')}
          </th>
        </tr>
      </thead>
      <tbody>{points.map(row)}</tbody>
    </table>
  )
}
