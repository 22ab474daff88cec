import type { Translator } from '../messages/translate'
import { cellText, type Table } from './Table'

/** Characters that take two columns of a terminal. */
const WIDE = /[\p{sc=Han}\p{sc=Hangul}\u3000-\u30ff\uff01-\uff60]/gu

const widthOf = (text: string) => Array.from(text).length + (text.match(WIDE)?.length ?? 0)
/** A user's text must not reach a terminal as escape sequences. */
const printable = (text: string) => text.replace(/\p{Cc}/gu, '\uFFFD')

/** A table in aligned columns, for a terminal. */
export function tableText({ title, columns, rows, note }: Table, t: Translator): string {
  const grid = [
    columns.map((column) => t.of(column.title)),
    ...rows.map((cells) => cells.map((cell, index) => printable(cellText(cell, columns[index]!, t)))),
  ]
  const widths = columns.map((_, index) => Math.max(...grid.map((texts) => widthOf(texts[index]!))))
  const aligned = (text: string, index: number) => {
    const padding = ' '.repeat(widths[index]! - widthOf(text))
    return columns[index]!.decimals === undefined ? text + padding : padding + text
  }
  const lines = grid.map((texts) => texts.map(aligned).join('  ').trimEnd())
  return [printable(t.of(title)), ...lines, ...(note ? [t.of(note)] : [])].join('\n')
}

function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_[\]<>|&~$]/g, '\\$&').replace(/[\s\p{Cc}]+/gu, ' ')
}

export function tableMarkdown({ title, columns, rows, note }: Table, t: Translator): string {
  const line = (cells: string[]) => `| ${cells.join(' | ')} |`
  return [
    `**${escapeMarkdown(t.of(title)).trim()}**`,
    '',
    line(columns.map((column) => escapeMarkdown(t.of(column.title)))),
    line(columns.map(({ decimals }) => (decimals === undefined ? ':--' : '--:'))),
    ...rows.map((cells) =>
      line(cells.map((cell, index) => escapeMarkdown(cellText(cell, columns[index]!, t)))),
    ),
    ...(note ? ['', escapeMarkdown(t.of(note))] : []),
    '',
  ].join('\n')
}
