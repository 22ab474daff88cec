import type { Translator } from '../messages/translate'
import { cellText, type Table } from './Table'

function escape(text: string): string {
  return text.replace(/[\\`*_[\]<>|&~$]/g, '\\$&').replace(/[\s\p{Cc}]+/gu, ' ')
}

export function tableMarkdown({ title, columns, rows, note }: Table, t: Translator): string {
  const line = (cells: string[]) => `| ${cells.join(' | ')} |`
  return [
    `**${escape(t.of(title)).trim()}**`,
    '',
    line(columns.map((column) => escape(t.of(column.title)))),
    line(columns.map(({ decimals }) => (decimals === undefined ? ':--' : '--:'))),
    ...rows.map((cells) => line(cells.map((cell, index) => escape(cellText(cell, columns[index]!, t))))),
    ...(note ? ['', escape(t.of(note))] : []),
    '',
  ].join('\n')
}
