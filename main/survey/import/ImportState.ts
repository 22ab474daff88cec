import { notice, type Notice } from '../../../common/messages/Notice'
import type { Progress } from '../../../common/Progress'
import { COLUMN_ROLES, type ColumnRole, type Recipe } from '../../../common/stored/importing'
import { SET_ASIDE_REASONS, type SetAside, type SetAsideReason } from '../../../common/survey/ImportPreview'
import { rowsWhere } from '../../../common/survey/Packets'
import type { RangeTest } from '../../../common/survey/RangeTest'
import { findColumn, headingsOf, sampleOf, type RecordTable } from './records/RecordTable'
import type { Heading, Meaning } from './values/headings'
import { parseNumber } from './values/numbers'
import { isBlank } from './values/plainText'

const MOST_PLACES = 12
const EXCUSED = 255

/** A table being read under a recipe: the roles settled so far, and the rows set aside so far. */
export class ImportState {
  readonly roles: Partial<Record<ColumnRole, number>> = {}
  /** What detection decided besides the roles, so that it can be stored. */
  readonly decided: Partial<Recipe> = {}
  /** Roles that no one column settles, which a stored recipe must leave to detection. */
  readonly undecided = new Set<ColumnRole>()
  /** Names that differ only in case are different names. */
  matchesCase = false
  /** The fit of a table that has distances in place of positions. */
  rangeTest?: RangeTest
  readonly warnings: Notice[]
  readonly headings: Heading[]
  private readonly samples = new Map<number, string[]>()
  /** 0 for a row still in use, or else 1 + the index of its reason. */
  private readonly reasons: Uint8Array
  private inUse: Uint32Array | null = null
  private done = 0

  constructor(
    readonly table: RecordTable,
    readonly recipe: Recipe,
    private readonly progress: Progress,
  ) {
    this.warnings = [...(table.warnings ?? [])]
    this.headings = headingsOf(table)
    this.reasons = new Uint8Array(table.rows)
  }

  takeStatedRoles(): void {
    for (const role of COLUMN_ROLES) {
      const reference = this.recipe.columns[role]
      if (typeof reference === 'string') this.roles[role] = findColumn(this.table, reference)
    }
  }

  /** Whether the recipe leaves a role to detection. */
  isOpen(role: ColumnRole): boolean {
    return this.recipe.columns[role] === undefined && this.roles[role] === undefined
  }

  name(column: number): string {
    return this.table.names[column]!
  }

  /** Columns that have no role yet. */
  freeColumns(): number[] {
    const taken = new Set(Object.values(this.roles))
    return this.table.names.flatMap((_, column) => (taken.has(column) ? [] : column))
  }

  /** The free columns whose names have a meaning. */
  named(meaning: Meaning | null): number[] {
    return this.freeColumns().filter((column) => this.headings[column]!.meaning === meaning)
  }

  /** Values from all over a column, without the blanks. */
  sample(column: number): string[] {
    if (!this.samples.has(column)) {
      this.samples.set(
        column,
        sampleOf(this.table, column).filter((cell) => !isBlank(cell)),
      )
    }
    return this.samples.get(column)!
  }

  /** A number for every row of the table, whether in use or not. */
  read(column: number, parse: (cell: string, row: number) => number): Float64Array {
    return this.fill(new Float64Array(this.table.rows).fill(NaN), column, parse)
  }

  /** As `read`, and quicker, for a parser that takes a plain number as it stands. */
  readNumbers(column: number, parse: (cell: string) => number): Float64Array {
    const plain = this.table.cell.digits?.(column)
    return plain ? this.fill(plain, column, parse) : this.read(column, parse)
  }

  /** Parses the cell of each row whose value is NaN. */
  private fill(
    values: Float64Array,
    column: number,
    parse: (cell: string, row: number) => number,
  ): Float64Array {
    // How many columns will be read is not known beforehand, so each takes a share of what is left.
    const share = (1 - this.done) / 4
    for (let row = 0; row < values.length; row++) {
      if (row % 16_384 === 0) this.progress(this.done + (share * row) / values.length)
      if (Number.isNaN(values[row])) values[row] = parse(this.table.cell(row, column), row)
    }
    this.done += share
    return values
  }

  readRole(role: ColumnRole, parse: (cell: string) => number): Float64Array | undefined {
    const column = this.roles[role]
    return column === undefined ? undefined : this.read(column, parse)
  }

  readQuantity(role: 'snr' | 'hdop'): Float64Array | undefined {
    const column = this.roles[role]
    return column === undefined ? undefined : this.readNumbers(column, parseNumber)
  }

  /** The rows not set aside, or those of them that pass a test. */
  rowsInUse(test?: (row: number) => boolean): Uint32Array {
    const { reasons } = this
    if (test) {
      // The rows are shared, since most tests pass them all and a large table then needs no copy.
      const all = this.rowsInUse()
      let first = 0
      while (first < all.length && test(all[first]!)) first++
      if (first === all.length) return all
      const failed = all[first]!
      return rowsWhere(
        reasons.length,
        (row) => reasons[row] === 0 && (row < failed || (row > failed && test(row))),
      )
    }
    return (this.inUse ??= rowsWhere(reasons.length, (row) => reasons[row] === 0))
  }

  rowsSetAside(reason: SetAsideReason): Uint32Array {
    const code = SET_ASIDE_REASONS.indexOf(reason) + 1
    if (!this.reasons.includes(code)) return new Uint32Array()
    return rowsWhere(this.reasons.length, (row) => this.reasons[row] === code)
  }

  /** Sets aside each row in use for which `judge` gives a reason. */
  sift(judge: (row: number) => SetAsideReason | null): void {
    for (let row = 0; row < this.reasons.length; row++) {
      if (row % 16_384 === 0) this.progress(this.done)
      const reason = this.reasons[row] === 0 ? judge(row) : null
      if (!reason) continue
      this.reasons[row] = SET_ASIDE_REASONS.indexOf(reason) + 1
      this.inUse = null
    }
  }

  /** Takes rows off the count of those set aside, because they turned out to say something else. */
  excuse(rows: Uint32Array): void {
    for (const row of rows) this.reasons[row] = EXCUSED
  }

  tally(): SetAside[] {
    return SET_ASIDE_REASONS.flatMap((reason) => {
      const rows = this.rowsSetAside(reason)
      const damaged = reason === 'corrupt' ? (this.table.damaged ?? []) : []
      const count = rows.length + damaged.length
      const first = [
        ...damaged.slice(0, MOST_PLACES),
        ...rows.slice(0, MOST_PLACES).map((row) => this.table.place(row)),
      ]
      return count > 0 ? { reason, count, places: this.describePlaces(first, count > first.length) } : []
    })
  }

  describePlaces(places: number[], more = false): Notice {
    const shown = [...new Set(places)].sort((a, b) => a - b).slice(0, MOST_PLACES)
    const list = [...shown, ...(more ? ['…'] : [])].join(', ')
    return notice(`importing.place.${this.table.unit}`, { list, count: shown.length })
  }
}
