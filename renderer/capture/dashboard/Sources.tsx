import type { LiveCapture } from '../../../common/bridge/capture'
import { formatNumber } from '../../../common/format'
import { useT } from '../../appearance'
import { Section } from '../../ui/layout'

/** The gateways or nodes heard last, each with its latest level. */
export function StationsHeard({ stations: { count, shown } }: Pick<LiveCapture, 'stations'>) {
  const t = useT()
  if (count === 0) return null
  return (
    <Section title={t('capture.stationsHeard', { count })}>
      <table className="stations-heard">
        <thead>
          <tr>
            <th>{t('capture.stationName')}</th>
            <th>dBm</th>
            <th>{t('capture.stationAge')}</th>
            <th>{t('capture.stationPackets')}</th>
          </tr>
        </thead>
        <tbody>
          {shown.map(({ name, label, packets, latest }) => (
            <tr key={name}>
              <th scope="row" title={name}>
                {label ?? name}
              </th>
              <td>
                <b>{formatNumber(latest?.rssi)}</b>
              </td>
              <td>{latest ? t('capture.secondsAgo', { seconds: latest.ageS }) : '–'}</td>
              <td>{formatNumber(packets)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Section>
  )
}
