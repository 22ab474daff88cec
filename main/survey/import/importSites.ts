import type { NamedFile } from '../../../common/bridge/call'
import { notice, type Notice } from '../../../common/messages/Notice'
import type { Recipe } from '../../../common/stored/importing'
import type { Site } from '../../../common/stored/planning'
import { dbmSchema, gainSchema, INSTALLS, lossSchema, type Install } from '../../../common/stored/stations'
import { findNameColumn, readPoints } from './importPoints'
import { GAIN, PlaceColumns, POWER, SHEETS, stated, tallWarnings } from './PlaceColumns'
import { aboutFile, inFile } from './Question'
import { foldedText } from './values/plainText'
import { positionAt } from './values/spread'

export const INSTALL = /^install(ation)?$|^設置(場所|環境)$/
const INSTALL_WORDS: Record<Install, RegExp> = {
  outdoor: /^(outdoors?|outside|屋外)$/,
  indoor: /^(indoors?|inside|屋内)$/,
  basement: /^(basement|cellar|地下室?)$/,
  pit: /^((meter )?pit|manhole|ピット|マンホール|メーターボックス)$/,
}

/** A site for each row, with its device and the user's own columns. A name is empty where the file has none. */
export function importSites(
  file: NamedFile,
  recipe: Partial<Recipe> = {},
  sheets = [SHEETS.sites],
): { sites: Omit<Site, 'id'>[]; warnings: Notice[] } {
  return inFile(file.name, () => {
    const { work, rows, points, positionColumns, warnings } = readPoints(file, recipe, sheets)
    const nameColumn = findNameColumn(work)
    const columns = new PlaceColumns(work, [nameColumn, ...positionColumns])
    const heightAt = columns.height()
    const installAt = columns.read(
      INSTALL,
      (cell) => INSTALLS.find((each) => INSTALL_WORDS[each].test(foldedText(cell))),
      notice('flag.choice', { choices: INSTALLS.join(', ') }),
    )
    const lossAt = columns.number(/^(extra )?loss( db)?$|^(追加)?損失$/, lossSchema)
    const [powerAt, gainAt] = [columns.number(POWER, dbmSchema), columns.number(GAIN, gainSchema)]
    const others = columns.others()
    const sites = Array.from(rows, (row, index) => ({
      name: nameColumn === undefined ? '' : work.table.cell(row, nameColumn),
      ...positionAt(points, index),
      ...stated({
        heightM: heightAt(row),
        install: installAt(row),
        lossDb: lossAt(row),
        powerDbm: powerAt(row),
        gainDbi: gainAt(row),
      }),
      ...(others.length > 0 && {
        columns: others.map((column): [string, string] => [work.name(column), work.table.cell(row, column)]),
      }),
    }))
    return {
      sites,
      warnings: [...warnings, ...tallWarnings(sites).map((text) => aboutFile(file.name, text))],
    }
  })
}
