import { Download } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Translator } from '../../common/messages/translate'
import { cellText, type Table } from '../../common/tables/Table'
import { tableCsv } from '../../common/tables/tableCsv'
import { useT } from '../appearance'
import { saveFile } from '../bridge/files'
import { Button } from '../ui/Button'
import { Section } from '../ui/layout'

type DataTableProps = { className: string; label?: string; head: string[]; children: ReactNode }

/** A table whose rows hold controls, or are otherwise the caller's own. */
export function DataTable({ className, label, head, children }: DataTableProps) {
  const cells = head.map((text, column) => (
    <th key={column} scope="col">
      {text}
    </th>
  ))
  return (
    <table className={`table ${className}`} aria-label={label}>
      <thead>
        <tr>{cells}</tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  )
}

/** Each table under its own title. */
export function TableSections({ tables }: { tables: Table[] }) {
  const t = useT()
  return tables.map((table) => (
    <Section key={table.name} title={t.of(table.title)}>
      <TableView table={table} />
    </Section>
  ))
}

/** A table as a report prints it. `t` is for a language other than the window's. */
export function TableView({ table, t: chosen }: { table: Table; t?: Translator }) {
  const own = useT()
  const t = chosen ?? own
  const { columns, rows, title, note } = table
  const align = (column: number) => (columns[column]!.decimals === undefined ? 'text' : undefined)
  return (
    <>
      <table className="table" aria-label={t.of(title)}>
        <thead>
          <tr>
            {columns.map((column, index) => (
              <th key={column.id} scope="col" className={align(index)}>
                {t.of(column.title)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells, row) => (
            <tr key={row}>
              {cells.map((cell, index) => (
                <td key={index} className={align(index)}>
                  {cellText(cell, columns[index]!, t)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {note && <p className="hint">{t.of(note)}</p>}
    </>
  )
}

/** It is greyed until there is a table. `t` is for a level other than the window's. */
export function SaveCsvButton({
  name,
  table,
  t,
  kind,
}: {
  name: string
  table: Table | null | undefined
  t: Translator
  kind?: 'quiet'
}) {
  const save = () => table && saveFile({ name, bytes: new TextEncoder().encode(tableCsv(table, t)) })
  return (
    <Button kind={kind} icon={Download} disabled={!table} onClick={save}>
      {t('planning.saveCsv')}
    </Button>
  )
}
