import type { TableFormat } from '../../common/bridge/exporting'
import type { Translator } from '../../common/messages/translate'
import type { Table } from '../../common/tables/Table'
import { tableCsv } from '../../common/tables/tableCsv'
import { tableLatex } from '../../common/tables/tableLatex'
import { tableMarkdown } from '../../common/tables/tableText'

const TEXT_FORMATS = { csv: tableCsv, tex: tableLatex, md: tableMarkdown }

export async function printTable(table: Table, format: TableFormat, t: Translator): Promise<Uint8Array> {
  if (format === 'xlsx') return (await import('./tableXlsx')).tableXlsx(table, t)
  return Buffer.from(TEXT_FORMATS[format](table, t))
}
