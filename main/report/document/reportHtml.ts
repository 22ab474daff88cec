import { formatName } from '../../../common/bridge/exporting'
import { notice, type Notice } from '../../../common/messages/Notice'
import type { Translator } from '../../../common/messages/translate'
import { cellText, type Table } from '../../../common/tables/Table'
import { html, Html } from '../toMarkup'
import {
  GENERATOR_TAG,
  headingOf,
  inputsTable,
  LATEX_FILE,
  pathOf,
  PDF_FILE,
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
  const { title, version, simulated, sections, command, isDocument } = report
  const documents = [PDF_FILE, LATEX_FILE].map((file) => html`<a href="${file}">${file}</a>`)
  return html`<!doctype html>
    <html lang="${t.language}">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        ${new Html(GENERATOR_TAG)}
        <title>${t.of(title)}</title>
        ${new Html(`<style>\n${css}</style>`)}
      </head>
      <body>
        <h1>${t.of(title)}</h1>
        <p class="muted">${t('report.madeBy', { version })}</p>
        ${isDocument && html`<p class="files">${documents}</p>`}
        ${simulated && html`<p class="warning">${t('report.simulated')}</p>`}
        <nav>
          ${sections.map((section, index) => html`<a href="#${anchorOf(section, index)}">${t.of(section.title)}</a> `)}
          <a href="#repeat">${t('report.repeat')}</a>
        </nav>
        ${warningsHtml(report.warnings, t)}
        ${sections.map((section, index) => sectionHtml(section, anchorOf(section, index), report, t))}
        <h2 id="repeat">${t('report.repeat')}</h2>
        <figure>${tableHtml(inputsTable(report), t)}</figure>
        <p>${t.of(report.repeatText)}</p>
        <pre id="command">${command}</pre>
      </body>
    </html> `.markup
}

const anchorOf = ({ id }: ReportSection, index: number) => (id === 'method' ? id : `part-${index + 1}`)

const warningsHtml = (warnings: Notice[], t: Translator) =>
  warnings.map((warning) => html`<p class="warning">${t.of(warning)}</p>`)

function sectionHtml(
  { title, headline, text, entries, failures, warnings = [] }: ReportSection,
  id: string,
  report: Report,
  t: Translator,
) {
  const wide = entries.some(({ page }) => page && page.widthMm > WIDE_MM)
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
  const references = report.references.map((reference) => html`<li>${reference}</li>`)
  return html`<h2 id="${id}">${t.of(title)}</h2>
    ${warningsHtml(failures, t)} ${headline && html`<p class="headline">${t.of(headline)}</p>`}
    ${text.map((paragraph) => html`<p>${t.of(paragraph)}</p>`)} ${warningsHtml(warnings, t)}
    ${
      id === 'method' &&
      html`<ol class="references">
        ${references}
      </ol>`
    }
    ${tables}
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
