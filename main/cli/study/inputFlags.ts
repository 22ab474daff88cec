import { parseLatLon } from '../../../common/geo/LatLon'
import { notice } from '../../../common/messages/Notice'
import {
  COLUMN_ROLES,
  DATE_ORDERS,
  NOTATIONS,
  parseEpsg,
  recipeSchema,
  type Recipe,
} from '../../../common/stored/importing'
import { badFlag, fieldFlags, type Flag } from '../flags'

const ROLE_NAMES = COLUMN_ROLES.map((role) => role.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`))
const field = fieldFlags(recipeSchema)

export const INPUT_FLAGS: Flag<Recipe & { trackFile: string }>[] = [
  {
    usage: '--columns <role=column,...>',
    help: `a name or number from 1 for any of: ${ROLE_NAMES.join(', ')}`,
    repeats: true,
    read: (text, _, { columns }) => ({ columns: { ...columns, ...Object.fromEntries(parseColumns(text)) } }),
  },
  {
    usage: '--where <column=value>',
    help: 'keep only the rows with this value; may be repeated',
    repeats: true,
    read: (text, _, { where = [] }) => ({ where: [...where, parseWhere(text)] }),
  },
  {
    usage: '--sheet <name>',
    help: 'the sheet of a workbook, by name or number',
    read: (sheet) => ({ sheet }),
  },
  field('coordinates', '--coordinates <notation>', `for positions not in degrees: ${NOTATIONS.join(', ')}`),
  {
    usage: '--crs <EPSG:N>',
    help: "of projected positions: UTM, Japan's plane zones, Web Mercator and others",
    read: (text, flag) => ({ crs: parseEpsg(text) ?? refuse(flag, text, 'importing.expectEpsg') }),
  },
  {
    usage: '--origin <lat,lon>',
    help: 'positions are metres east and north of this place',
    read: (text, flag) => ({ origin: parseLatLon(text) ?? refuse(flag, text, 'importing.expectOrigin') }),
  },
  {
    usage: '--position <lat,lon>',
    help: 'where every packet of a file without positions was measured',
    read: (text, flag) => ({ position: parseLatLon(text) ?? refuse(flag, text, 'importing.expectOrigin') }),
  },
  {
    usage: '--station-columns <column,...>',
    help: "in a wide table, the columns that each hold one station's RSSI",
    read: (text) => ({
      stationColumns: text
        .split(',')
        .map((name) => name.trim())
        .filter(Boolean),
    }),
  },
  field('positiveRssi', '--positive-rssi <treatment>', 'negate it, unwrap it from a byte, or keep it'),
  {
    usage: '--keep-far',
    help: 'keep fixes that lie far from all the others',
    read: () => ({ keepFar: true }),
  },
  {
    usage: '--track <file>',
    help: 'take positions from a GPX, NMEA or CSV track, by time',
    read: (trackFile) => ({ trackFile }),
  },
  field('timeZone', '--time-zone <zone>', 'of times that state none: UTC, +09:00, Asia/Tokyo'),
  field('dateOrder', '--date-order <order>', `of dates such as 05/06/2024: ${DATE_ORDERS.join(', ')}`),
  field('clockOffsetS', '--clock-offset <seconds>', "added to the survey's times to match the track"),
  field('maxGapS', '--max-gap <seconds>', 'longest gap in the track to interpolate across'),
]

/** A comma parts two pairs only before `role=`, so that a column's name may hold one. `role=` means none. */
function parseColumns(text: string) {
  return text.split(/,(?=\s*[\w-]+\s*=)/).map((pair) => {
    const [, name = '', column = ''] = /^([^=]*)=(.*)$/s.exec(pair) ?? []
    const role = COLUMN_ROLES[ROLE_NAMES.indexOf(name.trim().toLowerCase().replace('_', '-'))]
    if (!role) throw badFlag('--columns', text, notice('flag.columns', { roles: ROLE_NAMES.join(', ') }))
    return [role, column.trim() || null] as const
  })
}

function parseWhere(text: string): Recipe['where'][number] {
  const [, column = '', value = ''] = /^([^=]*)=(.*)$/s.exec(text) ?? []
  if (column.trim() === '') throw badFlag('--where', text, notice('flag.where'))
  return { column: column.trim(), value }
}

function refuse(flag: string, text: string, expected: `importing.expect${'Epsg' | 'Origin'}`): never {
  throw badFlag(flag, text, notice(expected))
}
