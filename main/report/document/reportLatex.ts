import type { Notice } from '../../../common/messages/Notice'
import type { Translator } from '../../../common/messages/translate'
import { escapeLatex } from '../../../common/tables/escapeLatex'
import { paragraphOf, pathOf, titleOf, type Report, type ReportEntry } from './Report'

/** How a source that Kagemap wrote is known again. */
export const LATEX_MARK = '% Written by Kagemap, which replaces it with the next report: edit a copy.'

const JAPANESE = /[\p{sc=Han}\u3000-\u30ff\uff00-\uffef]/u
const TEXT_WIDTH_MM = 177

/** The source of the same document, to take paragraphs and floats from. It reads the files beside it. */
export function reportLatex(report: Report, t: Translator): string {
  const { version, simulated, method, sections, isPlan } = report
  const paragraph = (sentences: Notice[]) =>
    sentences.length > 0 ? [escapeLatex(paragraphOf(sentences, t)), ''] : []
  const isCited = (number: string) => Number(number) <= method.references.length
  const withCitations = (text: string) =>
    text.replace(/\{?\[\}?(\d+)\{?\]\}?/g, (whole, number: string) =>
      isCited(number) ? `\\cite{ref${number}}` : whole,
    )

  function float(entry: ReportEntry): string[] {
    if (entry.table) return [`\\input{${pathOf(entry, 'tex')}}`, '']
    if (!entry.page) return []
    const title = { key: 'report.captionTitle', params: { title: entry.title } } as const
    const size = entry.page.widthMm > TEXT_WIDTH_MM ? '[width=\\linewidth]' : ''
    return [
      '\\begin{figure}[htbp]',
      '  \\centering',
      `  \\includegraphics${size}{${pathOf(entry, 'pdf')}}`,
      `  \\caption{${escapeLatex(paragraphOf([title, ...(entry.caption ? [entry.caption] : [])], t))}}`,
      '\\end{figure}',
      '',
    ]
  }

  const basis = [
    ...paragraph(report.warnings),
    `\\section{${t('report.method')}}`,
    ...method.paragraphs.flatMap(paragraph).map(withCitations),
  ]
  const body = [
    `\\title{${escapeLatex(titleOf(report, t))}}`,
    '\\author{}',
    `\\date{${escapeLatex(t('report.madeBy', { version }))}}`,
    '\\maketitle',
    '',
    ...paragraph(simulated ? [{ key: 'report.simulated' }] : []),
    ...(isPlan ? [] : basis),
    ...sections.flatMap(({ title, text, entries, failures }) => [
      `\\section{${escapeLatex(t.of(title))}}`,
      ...paragraph([...failures, ...text]),
      ...entries.toSorted((a, b) => Number(!a.table) - Number(!b.table)).flatMap(float),
    ]),
    ...(isPlan ? basis : []),
    '\\clearpage',
    '\\begin{thebibliography}{9}',
    ...method.references.map((text, index) => `\\bibitem{ref${index + 1}} ${escapeLatex(text)}`),
    '\\end{thebibliography}',
  ].join('\n')
  const [engine, documentClass] = JAPANESE.test(body) ? ['lualatex', 'ltjsarticle'] : ['pdflatex', 'article']
  return [
    LATEX_MARK,
    `% Run ${engine} twice in this folder.`,
    `\\documentclass[a4paper]{${documentClass}}`,
    `\\usepackage[textwidth=${TEXT_WIDTH_MM}mm,vmargin=22mm]{geometry}`,
    '\\usepackage{booktabs,graphicx}',
    '\\begin{document}',
    body,
    '\\end{document}',
    '',
  ].join('\n')
}
