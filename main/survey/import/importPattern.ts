import type { NamedFile } from '../../../common/bridge/call'
import { roundTo } from '../../../common/maths/statistics'
import { excerpt } from '../../../common/messages/quoting'
import { userError } from '../../../common/messages/UserError'
import { gainSchema, type Antenna } from '../../../common/stored/stations'
import { decodeText } from './decode/decodeText'
import { inFile } from './Question'
import { parseNumber } from './values/numbers'

const DIPOLE_DBI = 2.15

/** An MSI (Planet) antenna file. Its gain is in dBd unless it is marked dBi. */
export function importPattern({ name, bytes }: NamedFile): Pick<Antenna, 'pattern' | 'gainDbi'> {
  return inFile(name, () => {
    const lines = decodeText(bytes)
      .split(/[\r\n]+/)
      .map((line) => line.trim())
      .filter(Boolean)
    const pattern = {
      file: name,
      horizontal: readCut(lines, 'HORIZONTAL'),
      vertical: readCut(lines, 'VERTICAL'),
    }
    const line = lines.find((each) => /^gain\s/i.test(each))
    if (line === undefined) return { pattern }
    const [, value = '', unit = ''] = /^gain\s+(\S+?)\s*(db[id]?)?$/i.exec(line) ?? []
    const gain = gainSchema.safeParse(parseNumber(value) + (/dbi/i.test(unit) ? 0 : DIPOLE_DBI))
    if (!gain.success) throw userError('places.badPatternLine', { found: excerpt(line) })
    return { pattern, gainDbi: roundTo(gain.data, 3) }
  })
}

/** A loss for each whole degree. */
function readCut(lines: string[], keyword: string): number[] {
  const start = lines.findIndex((line) => new RegExp(`^${keyword}\\s+\\d+$`, 'i').test(line))
  const count = Number(lines[start]?.split(/\s+/)[1])
  const rows = lines.slice(start + 1, start + 1 + count)
  if (!(count > 0) || rows.length < count) throw userError('places.noPatternCut', { keyword })
  const points = rows
    .map((line) => {
      const [angle = NaN, lossDb = NaN, ...rest] = line.split(/\s+/).map(parseNumber)
      if (!(Math.abs(angle) <= 360 && lossDb > -0.5) || rest.length > 0)
        throw userError('places.badPatternLine', { found: excerpt(line) })
      return { angle: (angle + 360) % 360, lossDb }
    })
    .sort((a, b) => a.angle - b.angle)
  const turned = (at: number, by: number) => ({ ...points.at(at)!, angle: points.at(at)!.angle + by })
  const ring = [turned(-1, -360), ...points, turned(0, 360)]
  return Array.from({ length: 360 }, (_, degree) => {
    const next = ring.findIndex(({ angle }) => angle > degree)
    const [from, to] = [ring[next - 1]!, ring[next]!]
    return roundTo(
      from.lossDb + ((to.lossDb - from.lossDb) * (degree - from.angle)) / (to.angle - from.angle),
      2,
    )
  })
}
