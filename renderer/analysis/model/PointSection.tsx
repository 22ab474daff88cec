import { X } from 'lucide-react'
import type { Probe } from '../../../common/results/Probe'
import { formatDistance, formatNumber } from '../../../common/format'
import type { LatLon } from '../../../common/geo/LatLon'
import type { Answer } from '../../bridge/useAnswer'
import { DataTable } from '../../charts/TableView'
import { IconButton } from '../../ui/Button'
import { Failure } from '../../ui/Callout'
import { Facts, Section } from '../../ui/layout'
import { PositionField } from '../../ui/ParsedField'
import { useT } from '../../appearance'

interface PointSectionProps {
  place: LatLon | null
  probe: Answer<Probe>
  onPlace: (place: LatLon | null) => void
}

/** The estimate at the chosen point, and the cells that weigh most in it. */
export function PointSection({ place, probe, onPlace }: PointSectionProps) {
  const t = useT()
  const clear = place && (
    <IconButton icon={X} label={t('inspection.clearPoint')} onClick={() => onPlace(null)} />
  )
  return (
    <Section title={t('inspection.point')} actions={clear}>
      {!place && <p className="hint">{t('inspection.pointHint')}</p>}
      <PositionField
        label={t('inspection.pointPosition')}
        layout="bare"
        placeholder={t('map.stationPlaceholder')}
        value={place}
        onChange={onPlace}
      />
      <Failure failure={probe.failure} />
      <div className="stack probe" aria-busy={probe.busy}>
        {probe.value && <Estimate probe={probe.value} />}
      </div>
    </Section>
  )
}

function Estimate({ probe: { rssi, sd, shadowing, cells } }: { probe: Probe }) {
  const t = useT()
  const head = [t('inspection.cell'), t('inspection.weight'), t('inspection.distance'), t('chart.axis.rssi')]
  const estimate = <strong>{`${formatNumber(rssi, 1)} ${t('level.unit')}`}</strong>
  return (
    <>
      <Facts
        rows={[
          [t('map.readout.estimate'), estimate],
          [t('map.layer.sd'), `${formatNumber(sd, 1)} dB`],
          [t('map.layer.shadowing'), `${formatNumber(shadowing, 1)} dB`],
        ]}
      />
      <DataTable className="compact" label={t('inspection.heaviest')} head={head}>
        {cells.map((cell, index) => (
          <tr key={index}>
            <th scope="row">{index + 1}</th>
            <td>{formatNumber(cell.weight, 3)}</td>
            <td>{formatDistance(cell.distanceM)}</td>
            <td>{formatNumber(cell.rssi, 1)}</td>
          </tr>
        ))}
      </DataTable>
    </>
  )
}
