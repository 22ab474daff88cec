import { deflateRawSync } from 'node:zlib'
import { strFromU8, unzipSync, Zip, ZipPassThrough } from 'fflate'
import { joinRows } from '../../common/tables/Table'
import { escapeXml } from './toMarkup'

const SHEET = 'xl/worksheets/sheet1.xml'
const DEFLATED = 8

/**
 * Adds plain rows under the header of a workbook of one sheet. write-excel-file takes six times as long over the
 * rows of a surface, and compresses them in JavaScript.
 */
export function appendRows(workbook: Uint8Array, rows: (number | string | null)[][]): Uint8Array {
  const files = unzipSync(workbook)
  const [head, tail] = strFromU8(files[SHEET]!).split('</sheetData>')
  const letters = rows[0]!.map((_, index) => columnName(index))
  const lines = joinRows(rows.length, (index) => {
    const row = String(index + 2)
    let line = `<row r="${row}">`
    rows[index]!.forEach((cell, column) => {
      if (cell === null) return
      line += `<c r="${letters[column]}${row}"`
      line +=
        typeof cell === 'number'
          ? `><v>${cell}</v></c>`
          : ` t="inlineStr"><is><t xml:space="preserve">${escapeXml(cell)}</t></is></c>`
    })
    return `${line}</row>`
  })
  files[SHEET] = Buffer.from(`${head}${lines}</sheetData>${tail}`)

  const chunks: Uint8Array[] = []
  const zip = new Zip((error, chunk) => {
    if (error) throw error
    chunks.push(chunk)
  })
  for (const [name, bytes] of Object.entries(files)) {
    const entry = new NativelyDeflated(name)
    zip.add(entry)
    entry.push(bytes, true)
  }
  zip.end()
  return Buffer.concat(chunks)
}

/** A to Z, then AA and so on. */
function columnName(index: number): string {
  return (index >= 26 ? columnName(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26))
}

/** It takes its whole content in one push. */
class NativelyDeflated extends ZipPassThrough {
  override compression = DEFLATED

  protected override process(content: Uint8Array): void {
    this.ondata(null, deflateRawSync(content, { level: 3 }), true)
  }
}
