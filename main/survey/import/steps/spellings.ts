import { distanceM } from '../../../../common/geo/LocalFrame'
import { notice } from '../../../../common/messages/Notice'
import { quotedList } from '../../../../common/messages/quoting'
import type { ImportState } from '../ImportState'
import type { Pair } from '../roles/findPairs'
import { isOfStation } from '../values/headings'
import { foldedText } from '../values/plainText'
import { centralPosition, sampleRows } from '../values/spread'
import { readIfClear, WANDER_M } from './findStation'
import { hasFix } from './readPair'

/** Consoles and exports differ in the case of these. */
const HEX_ID = /^(eui-|0x|!)?[\da-f:-]{4,}$/i

/** `Roof` and `roof` are one station typed two ways, unless the file puts them apart. Either way it is said. */
export function judgeSpellings(work: ImportState, others: Pair[]): void {
  const column = work.roles.gateway ?? (work.isOpen('gateway') ? work.named('gateway')[0] : undefined)
  if (column === undefined) return
  const rowsByName = new Map<string, number[]>()
  for (const row of sampleRows(work.rowsInUse(), 20_000)) {
    const name = work.table.cell(row, column)
    if (!rowsByName.get(name)?.push(row)) rowsByName.set(name, [row])
  }
  const spellings = new Map<string, string[]>()
  for (const name of rowsByName.keys())
    if (!spellings.get(foldedText(name))?.push(name)) spellings.set(foldedText(name), [name])
  const alike = [...spellings.values()].filter((names) => names.length > 1)
  if (alike.length === 0) return

  const { stationLat: lat, stationLon: lon } = work.roles
  const pair =
    lat !== undefined && lon !== undefined
      ? { lat, lon }
      : others.find((each) => isOfStation(work.headings[each.lat]!))
  const placed = pair && readIfClear(work, pair)
  const areApart = (names: string[]) => {
    const [first, ...rest] = names.flatMap((name) => {
      const rows = Uint32Array.from(rowsByName.get(name)!).filter((row) => placed && hasFix(placed, row))
      return rows.length > 0 ? centralPosition(placed!, rows) : []
    })
    return rest.some((position) => distanceM(first!, position) > WANDER_M)
  }
  const apart = alike.filter(areApart)
  work.matchesCase = apart.length > 0
  for (const names of work.matchesCase ? apart : alike.filter(([name]) => !HEX_ID.test(name!)))
    work.warnings.push(
      notice(work.matchesCase ? 'importing.spellingsApart' : 'importing.spellingsPooled', {
        list: quotedList(names),
      }),
    )
}
