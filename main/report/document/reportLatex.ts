import { notice, type Notice } from '../../../common/messages/Notice'
import type { Translator } from '../../../common/messages/translate'
import { escapeLatex } from '../../../common/tables/escapeLatex'
import { captionOf, pathOf, type Report, type ReportEntry, type ReportSection } from './Report'

/** How a source that Kagemap wrote is known again. */
export const LATEX_MARK = '% Written by Kagemap, which replaces it with the next report: edit a copy.'

const JAPANESE = /[\p{sc=Han}\u3000-\u30ff\uff00-\uffef]/u
const TEXT_WIDTH_MM = 177

/** The source of the same document, to take paragraphs and floats from. It reads the files beside it. */
export function reportLatex(report: Report, t: Translator): string {
  const { title, version, simulated, sections, references } = report
  const paragraph = (text: Notice) => [escapeLatex(t.of(text)), '']
  const isCited = (number: string) => Number(number) <= references.length
  const withCitations = (text: string) =>
    text.replace(/\{?\[\}?(\d+)\{?\]\}?/g, (whole, number: string) =>
      isCited(number) ? `\\cite{ref${number}}` : whole,
    )

  function float(entry: ReportEntry): string[] {
    if (entry.table) return [`\\input{${pathOf(entry, 'tex')}}`, '']
    if (!entry.page) return []
    const heading = notice('report.captionTitle', { title: entry.title })
    const size = entry.page.widthMm > TEXT_WIDTH_MM ? '[width=\\linewidth]' : ''
    return [
      '\\begin{figure}[htbp]',
      '  \\centering',
      `  \\includegraphics${size}{${pathOf(entry, 'pdf')}}`,
      `  \\caption{${escapeLatex(t.of(captionOf(heading, entry)))}}`,
      '\\end{figure}',
      '',
    ]
  }

  function section({
    id,
    headline,
    text,
    entries,
    failures,
    warnings = [],
    ...own
  }: ReportSection): string[] {
    const paragraphs = [...failures, headline ?? [], ...text, ...warnings].flat().flatMap(paragraph)
    return [
      `\\section{${escapeLatex(t.of(own.title))}}`,
      ...(id === 'method' ? paragraphs.map(withCitations) : paragraphs),
      ...entries.toSorted((a, b) => Number(!a.table) - Number(!b.table)).flatMap(float),
    ]
  }

  const body = [
    `\\title{${escapeLatex(t.of(title))}}`,
    '\\author{}',
    `\\date{${escapeLatex(t('report.madeBy', { version }))}}`,
    '\\maketitle',
    '',
    ...(simulated ? paragraph(notice('report.simulated')) : []),
    ...report.warnings.flatMap(paragraph),
    ...sections.flatMap(section),
    '\\clearpage',
    '\\begin{thebibliography}{9}',
    ...references.map((text, index) => `\\bibitem{ref${index + 1}} ${escapeLatex(text)}`),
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
