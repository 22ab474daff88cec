import type { CellPacket } from '../../../common/results/Probe'
import { formatLocalTime, formatNumber } from '../../../common/format'
import { call } from '../../bridge/workbench'
import { DataTable } from '../../charts/TableView'
import { Button } from '../../ui/Button'
import { Checkbox } from '../../ui/choices'
import { Section } from '../../ui/layout'
import { useT } from '../../appearance'

/** A receiver left standing fills one cell with thousands. The unusual ones come first. */
const MAX_LISTED = 50

function setExcluded(packets: CellPacket[], excluded: boolean): Promise<void> {
  return call('inspection.exclude', {
    packets: packets.map(({ survey, index }) => ({ survey, index })),
    excluded,
  })
}

/** The packets of the clicked cell, each of which can be left out of the analysis and brought back. */
export function PacketSection({ packets }: { packets: CellPacket[] }) {
  const t = useT()
  const used = packets.filter(({ excluded }) => !excluded).length
  return (
    <Section title={t('inspection.packets', { used, packets: packets.length })}>
      <div className="row">
        <Button disabled={used === 0} onClick={() => setExcluded(packets, true)}>
          {t('inspection.excludeAll')}
        </Button>
        <Button disabled={used === packets.length} onClick={() => setExcluded(packets, false)}>
          {t('inspection.restoreAll')}
        </Button>
      </div>
      <DataTable className="compact packets" head={[t('chart.axis.rssi'), t('inspection.time'), 'HDOP']}>
        {packets.slice(0, MAX_LISTED).map((packet) => (
          <tr key={`${packet.survey} ${packet.index}`} className={packet.excluded ? 'excluded' : undefined}>
            <td>
              <Checkbox
                label={formatNumber(packet.rssi, 1)}
                value={!packet.excluded}
                onChange={(use) => setExcluded([packet], !use)}
              />
            </td>
            <td>{packet.timeMs === null ? '–' : formatLocalTime(packet.timeMs, 'medium')}</td>
            <td>{formatNumber(packet.hdop, 1)}</td>
          </tr>
        ))}
      </DataTable>
      {packets.length > MAX_LISTED && (
        <p className="hint">{t('inspection.morePackets', { count: packets.length - MAX_LISTED })}</p>
      )}
      <p className="hint">{t('inspection.packetsHint')}</p>
    </Section>
  )
}
