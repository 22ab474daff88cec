import type { Translator } from '../messages/translate'
import { cellText, type Table } from './Table'

/** TeX's own characters, and the symbols that pdfLaTeX has no text form of. */
const COMMANDS: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  // After a row's end or a rule, these would be read as an option of it.
  '[': '{[}',
  '*': '{*}',
  '–': '--',
  '−': '$-$',
  '±': '$\\pm$',
  '×': '$\\times$',
  '≥': '$\\geq$',
  '≤': '$\\leq$',
  '∪': '$\\cup$',
  '²': '$^2$',
  '°': '$^\\circ$',
  η: '$\\eta$',
  γ: '$\\gamma$',
  σ: '$\\sigma$',
  Δ: '$\\Delta$',
}

function escape(text: string): string {
  const plain = text.replace(/[\s\p{Cc}]+/gu, ' ')
  return Array.from(plain, (each) => COMMANDS[each] ?? ('&%$#_{}'.includes(each) ? `\\${each}` : each)).join(
    '',
  )
}

/** A floating table, ready for `\input`. */
export function tableLatex({ title, columns, rows, note }: Table, t: Translator): string {
  const line = (cells: string[]) => `    ${cells.join(' & ')} \\\\`
  // The unit goes beneath its heading, which keeps a table of many columns within the page.
  const headings = columns.map((column) => /^(.*?)\s*(\([^()]*\))?$/s.exec(t.of(column.title))!)
  const units = headings.map(([, , unit = '']) => escape(unit))
  return [
    '% Needs \\usepackage{booktabs}.',
    '\\begin{table}[tb]',
    '  \\centering',
    `  \\caption{${escape(t.of(title))}}`,
    `  \\begin{tabular}{${columns.map(({ decimals }) => (decimals === undefined ? 'l' : 'r')).join('')}}`,
    '    \\toprule',
    line(headings.map(([, name]) => escape(name!))),
    ...(units.some(Boolean) ? [line(units)] : []),
    '    \\midrule',
    ...rows.map((cells) => line(cells.map((cell, index) => escape(cellText(cell, columns[index]!, t))))),
    '    \\bottomrule',
    '  \\end{tabular}',
    ...(note ? [`  \\par\\smallskip{\\footnotesize ${escape(t.of(note))}}`] : []),
    '\\end{table}',
    '',
  ].join('\n')
}
