import { notice } from '../../../common/messages/Notice'
import { excerpt, quotedList } from '../../../common/messages/quoting'
import { userError } from '../../../common/messages/UserError'
import type { Recipe } from '../../../common/stored/importing'
import { Question } from './Question'
import type { RecordTable } from './records/RecordTable'
import { meaningOf } from './values/headings'
import { foldedText } from './values/plainText'

export function expectedNames({ columns, where }: Recipe): string[] {
  const references = [...Object.values(columns), ...where.map(({ column }) => column)]
  return references.filter((reference): reference is string => reference !== null && !/^\d+$/.test(reference))
}

/** The sheet that the recipe names, or else the one that looks most like a survey if only one does. */
export function chooseTable(tables: RecordTable[], recipe: Recipe): RecordTable {
  const sheets = (list: RecordTable[]) => list.map((table) => table.sheet ?? '')
  const wanted = recipe.sheet
  if (wanted !== null && tables[0]?.sheet !== undefined) {
    const table =
      tables.find(({ sheet = '' }) => foldedText(sheet) === foldedText(wanted)) ?? tables[Number(wanted) - 1]
    if (!table)
      throw userError('importing.noSuchSheet', { sheet: excerpt(wanted), list: quotedList(sheets(tables)) })
    return table
  }

  const expected = expectedNames(recipe).map(foldedText)
  const scores = tables.map(({ names, rows }) => {
    const meanings = new Set(names.map((name) => meaningOf(name)))
    const hasLevel =
      meanings.has('rssi') ||
      meanings.has('level') ||
      names.some((name) => expected.includes(foldedText(name)))
    return rows === 0 ? 0 : 1 + (hasLevel ? 2 : 0) + (meanings.has('lat') && meanings.has('lon') ? 2 : 0)
  })
  const top = Math.max(...scores)
  const best = tables.filter((_, index) => scores[index] === top)
  if (best.length === 0) throw userError('importing.empty')
  if (best.length === 1 || top === 0 || best[0]!.sheet === undefined) return best[0]!
  throw new Question(
    notice('importing.severalSheets', { list: quotedList(sheets(best)), first: best[0]!.sheet ?? '' }),
    sheets(best).map((sheet) => ({ label: sheet, change: { sheet } })),
  )
}
