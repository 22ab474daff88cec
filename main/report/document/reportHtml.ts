import { formatName } from '../../../common/bridge/exporting'
import { notice } from '../../../common/messages/Notice'
import type { Translator } from '../../../common/messages/translate'
import { cellText, type Table } from '../../../common/tables/Table'
import { html, Html } from '../toMarkup'
import {
  GENERATOR_TAG,
  headingOf,
  inputsTable,
  LATEX_FILE,
  paragraphOf,
  pathOf,
  PDF_FILE,
  repeatTextOf,
  titleOf,
  type Report,
  type ReportEntry as Entry,
  type ReportSection,
} from './Report'
import css from './report.css?raw'

const MAX_ROWS = 100
/** Figures wider than this are shown one to a row. */
const WIDE_MM = 120

/** One page with no script, which needs nothing but the files beside it. */
export function reportHtml(report: Report, t: Translator): string {
  const { version, simulated, sections, command, isDocument, isPlan } = report
  const warnings = report.warnings.map((warning) => html`<p class="warning">${t.of(warning)}</p>`)
  const documents = [PDF_FILE, LATEX_FILE].map((file) => html`<a href="${file}">${file}</a>`)
  const method = html`<h2 id="method">${t('report.method')}</h2>
    ${report.method.paragraphs.map((sentences) => html`<p>${paragraphOf(sentences, t)}</p>`)}
    <ol class="references">
      ${report.method.references.map((text) => html`<li>${text}</li>`)}
    </ol>
    ${!isDocument && html`<figure>${tableHtml(report.parameters, t)}</figure>`}`
  return html`<!doctype html>
    <html lang="${t.language}">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        ${new Html(GENERATOR_TAG)}
        <title>${titleOf(report, t)}</title>
        ${new Html(`<style>\n${css}</style>`)}
      </head>
      <body>
        <h1>${titleOf(report, t)}</h1>
        <p class="muted">${t('report.madeBy', { version })}</p>
        ${isDocument && html`<p class="files">${documents}</p>`}
        ${simulated && html`<p class="warning">${t('report.simulated')}</p>`}
        <nav>
          ${sections.map(({ title }, index) => html`<a href="#part-${String(index + 1)}">${t.of(title)}</a> `)}
          <a href="#method">${t('report.method')}</a> <a href="#repeat">${t('report.repeat')}</a>
        </nav>
        ${!isPlan && warnings} ${isDocument && !isPlan && method}
        ${sections.map((section, index) => sectionHtml(section, `part-${index + 1}`, report, t))}
        ${isPlan && warnings} ${(!isDocument || isPlan) && method}
        <h2 id="repeat">${t('report.repeat')}</h2>
        <figure>${tableHtml(inputsTable(report), t)}</figure>
        <p>${paragraphOf(repeatTextOf(report), t)}</p>
        <pre id="command">${command}</pre>
      </body>
    </html> `.markup
}

function sectionHtml(
  { title, text, entries, failures }: ReportSection,
  id: string,
  report: Report,
  t: Translator,
) {
  const wide = report.settings.widthMm > WIDE_MM
  const ofKind = (kind: Entry['kind']) => entries.filter((entry) => entry.kind === kind)
  const tables = ofKind('table').map(
    (entry) =>
      html`<figure>
        <figcaption>${captionHtml(entry, report, t)}</figcaption>
        ${tableHtml(entry.table!, t)}
      </figure>`,
  )
  const figures = ofKind('figure').map(
    (entry) =>
      html`<figure>
        <img src="${hrefOf(entry, entry.formats[0]!)}" alt="${t.of(entry.title)}" />
        <figcaption>${captionHtml(entry, report, t)}</figcaption>
      </figure>`,
  )
  return html`<h2 id="${id}">${t.of(title)}</h2>
    ${failures.map((failure) => html`<p class="warning">${t.of(failure)}</p>`)}
    ${text.map((sentence) => html`<p>${t.of(sentence)}</p>`)} ${tables}
    <div class="figures${wide && ' wide'}">${figures}</div>
    ${ofKind('data').map((entry) => html`<p>${captionHtml(entry, report, t)}</p>`)}`
}

function hrefOf(entry: Entry, format: string): string {
  return pathOf(entry, format).split('/').map(encodeURIComponent).join('/')
}

function captionHtml(entry: Entry, report: Report, t: Translator): Html {
  const links = entry.formats.map(
    (format) => html`<a href="${hrefOf(entry, format)}">${formatName(format)}</a>`,
  )
  return html`<strong>${t.of(headingOf(report, entry))}</strong> ${entry.caption && t.of(entry.caption)}
    <span class="files">${links}</span>`
}

function tableHtml({ columns, rows, note }: Table, t: Translator): Html {
  const align = (column: number) => (columns[column]!.decimals === undefined ? 'text' : 'number')
  const body = rows.slice(0, MAX_ROWS).map((cells) => {
    const shown = cells.map(
      (cell, index) => html`<td class="${align(index)}">${cellText(cell, columns[index]!, t)}</td>`,
    )
    return html`<tr>
      ${shown}
    </tr>`
  })
  const head = columns.map(({ title }, index) => html`<th class="${align(index)}">${t.of(title)}</th>`)
  const notes = [
    ...(rows.length > MAX_ROWS
      ? [notice('exporting.firstRows', { shown: MAX_ROWS, rows: rows.length })]
      : []),
    ...(note ? [note] : []),
  ]
  return html`<table>
      <thead>
        <tr>
          ${head}
        </tr>
      </thead>
      <tbody>
        ${body}
      </tbody>
    </table>
    ${notes.map((each) => html`<small class="muted">${t.of(each)}</small> `)}`
}
