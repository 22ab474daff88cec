import type { NamedFile } from '../../../common/bridge/call'
import type { Positions } from '../../../common/data/Packets'
import type { Survey } from '../../../common/data/Survey'
import { userError } from '../../../common/messages/UserError'
import type { Recipe } from '../../../common/stored/importing'

function readColumns({ name, bytes }: NamedFile, required: string[]) {
  const [header = [], ...rows] = new TextDecoder()
    .decode(bytes)
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','))
  const missing = required.find((column) => !header.includes(column))
  if (missing) throw userError('import.noColumn', { file: name, column: missing })
  return (column: string, parse: (text: string) => number = parseFloat) =>
    header.includes(column)
      ? Float64Array.from(rows, (row) => parse(row[header.indexOf(column)] ?? ''))
      : undefined
}

export function importSurvey(file: NamedFile, _recipe: Recipe): Promise<Survey> {
  const column = readColumns(file, ['lat', 'lon', 'rssi'])
  const [lat, lon, rssi, lost] = [column('lat')!, column('lon')!, column('rssi')!, column('lost')]
  const [timeMs, hdop, seq] = [column('time', Date.parse), column('hdop'), column('seq')]
  const placed = (row: number) => Number.isFinite(lat[row]! + lon[row]!)
  const isLost = (_: number, row: number) => placed(row) && lost?.[row] === 1
  const isHeard = (_: number, row: number) => placed(row) && lost?.[row] !== 1 && Number.isFinite(rssi[row])
  const rows = (keep: typeof isLost) => ({
    lat: lat.filter(keep),
    lon: lon.filter(keep),
    timeMs: timeMs?.filter(keep),
    hdop: hdop?.filter(keep),
  })
  return Promise.resolve({
    name: file.name,
    packets: { ...rows(isHeard), rssi: rssi.filter(isHeard), seq: seq?.filter(isHeard) },
    losses: lost ? rows(isLost) : null,
    station: null,
    radio: {},
    warnings: [],
  })
}

export function importPoints(file: NamedFile): Promise<Positions> {
  const column = readColumns(file, ['lat', 'lon'])
  return Promise.resolve({ lat: column('lat')!, lon: column('lon')! })
}
