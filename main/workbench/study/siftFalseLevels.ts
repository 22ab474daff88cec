import { formatLevel } from '../../../common/format'
import type { LatLon } from '../../../common/geo/LatLon'
import { pick, quantile } from '../../../common/maths/statistics'
import type { Finding } from '../../../common/results/Finding'
import { rowsWhere, selectRows } from '../../../common/survey/Packets'
import type { Survey } from '../../../common/survey/Survey'
import { findFalseLevels } from '../../analysis/checks/falseLevels'
import { doubtFindings, placedTest } from './filterSurvey'
import type { StationPart } from './splitStations'

/**
 * A station's parts without the packets whose level is not that of their path. Each survey is judged alone, since
 * another may have had another power or receiver. A part that loses nothing stays the same object.
 */
export function siftFalseLevels(
  name: string,
  parts: StationPart[],
  station: { position: LatLon; estimated: boolean },
  radio: Survey['radio'],
): { kept: StationPart[]; findings: Finding[] } {
  const findings: Finding[] = []
  const kept = parts.map((part) => {
    const { packets, indices } = part
    const { plateau, impossible } = findFalseLevels(packets, station, { ...radio, ...part.radio })
    const facts =
      plateau.length > 0 ? { dbm: formatLevel(quantile(pick(packets.rssi, plateau), 0.5)) } : undefined
    findings.push(
      ...doubtFindings(part, { kind: 'plateau', rows: plateau, facts }, name),
      ...doubtFindings(part, { kind: 'impossible', rows: impossible }, name),
    )
    const doubted = new Set([...plateau, ...impossible])
    if (doubted.size === 0 || part.doubtful === 'kept') return part
    const rows = rowsWhere(indices.length, (row) => !doubted.has(row))
    const losses =
      part.losses &&
      selectRows(part.losses, rowsWhere(part.losses.lat.length, placedTest(part, impossible, indices)))
    return { ...part, losses, packets: selectRows(packets, rows), indices: rows.map((row) => indices[row]!) }
  })
  return { kept, findings }
}
