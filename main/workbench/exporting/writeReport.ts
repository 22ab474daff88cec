import { existsSync } from 'node:fs'
import { rm } from 'node:fs/promises'
import { basename, join, relative, sep } from 'node:path'
import type { ReportKindName } from '../../../common/bridge/exporting'
import { sameJson } from '../../../common/json'
import { notice, type Notice } from '../../../common/messages/Notice'
import { translator } from '../../../common/messages/translate'
import { userError } from '../../../common/messages/UserError'
import type { Progress } from '../../../common/Progress'
import { paragraphOf } from '../../../common/results/methods'
import type { FigureSettings } from '../../../common/stored/exporting'
import { MANIFEST_FILE } from '../../../common/stored/manifest'
import type { Table } from '../../../common/tables/Table'
import { describeMethod } from '../../report/document/describeMethod'
import {
  GENERATOR_TAG,
  INDEX_FILE,
  LATEX_FILE,
  PDF_FILE,
  type Report,
  type ReportSection,
} from '../../report/document/Report'
import { reportHtml } from '../../report/document/reportHtml'
import { LATEX_MARK, reportLatex } from '../../report/document/reportLatex'
import { parametersTable } from '../../report/parts/modelTables'
import { networkParameters } from '../../report/parts/networkParts'
import { REPORT_KINDS } from '../../report/parts/reportKinds'
import type { ReportSource } from '../../report/ReportPart'
import { appVersion } from '../../runtime/appFiles'
import { ensureFolder, readBytes, sha256, withFile, writeAtomically } from '../../runtime/files'
import { studyNotes } from '../results/findings'
import { placementResult, withFirstStations } from '../results/placement'
import type { Study } from '../study/Study'
import { describeAssumedLink, describeRemedies } from './describeRemedies'
import { planRepeat, type CommandWord } from './reportCommand'
import type { ReportResults } from './ReportResults'
import { reportSource } from './reportSource'
import { addOnce, writeSections, type ReportSink } from './writeSections'

export interface ReportRequest {
  /** Without it, the kind's own with the project's name. */
  title?: string
  settings: FigureSettings
  kind: ReportKindName
  /** The arguments that write the same report. */
  args: CommandWord[]
  /** Copies the files that they name into the report. */
  withInputs: boolean
}

/** Writes the figures, tables and data files of a kind of report, then the index. Gives what is assumed or missing. */
export async function writeReport(
  given: Study,
  results: ReportResults,
  { title, settings, kind, args, withInputs }: ReportRequest,
  sink: ReportSink,
  progress: Progress,
): Promise<Notice[]> {
  const { parts, formats, isDocument, methodFirst, warningsIn, title: usualTitle } = REPORT_KINDS[kind]
  const t = translator(settings.language ?? 'en', given.level, 'report')
  const inputs = await checksums(given)
  const firstStations =
    kind === 'plan' && !given.origin ? await results.get(placementResult(given)) : undefined
  const study = firstStations ? withFirstStations(given, firstStations, t('station.plannedName')) : given
  const source = { ...reportSource(study, results), firstStations }
  const fit = await fitOf(source)
  const { command, copies } = await planRepeat(args, withInputs)
  for (const { from, to } of copies) await sink(to, await readBytes(from))

  const output = { settings, formats, isDocument, sink, progress }
  const chosen = parts(source)
  const sections = await writeSections(source, chosen, results.workerCount, output)

  const findings = await source.get('findings')
  const remedies = describeRemedies(study, findings)
  const assumed = sections.some(({ entries }) => entries.some(({ name }) => name === 'path-loss-db'))
    ? describeAssumedLink(study)
    : []
  const warnings = [...study.warnings, ...studyNotes(study, findings), ...fit.warnings, ...assumed].filter(
    (warning) =>
      !isDocument ||
      ![...remedies, ...sections.flatMap(({ text }) => text)].some((said) => sameJson(said, warning)),
  )
  const { paragraphs, references } = await describeMethod(source, remedies, t.language)
  const { parameters: table } = fit
  const method: ReportSection = {
    id: 'method',
    title: notice('map.method'),
    text: paragraphs,
    entries: isDocument ? [] : [{ kind: 'table', name: table.name, title: table.title, formats: [], table }],
    failures: [],
  }
  const body = sections.map((section) => (section.id === warningsIn ? { ...section, warnings } : section))
  const { widthMm, fontPt, dpi } = settings
  const report: Report = {
    title: title ? notice('report.ownTitle', { title }) : notice(usualTitle, { name: study.manifest.name }),
    version: appVersion(),
    simulated: study.simulated,
    isDocument,
    warnings: warningsIn ? [] : warnings,
    inputs,
    repeatText: paragraphOf([
      ...(chosen.some((part) => isDocument && part.widthMm)
        ? []
        : [notice('report.sizes', { widthMm, fontPt, dpi })]),
      notice(withInputs ? 'report.repeatCarried' : 'report.repeatText'),
    ]),
    command,
    sections: methodFirst ? [method, ...body] : [...body, method],
    references,
  }
  if (isDocument) {
    const { reportPdf } = await import('../../report/document/reportPdf')
    await sink(PDF_FILE, await reportPdf(report, t))
    await sink(LATEX_FILE, Buffer.from(reportLatex(report, t)))
  }
  await sink(INDEX_FILE, Buffer.from(reportHtml(report, t)))
  return sections.flatMap(({ failures }) => failures).reduce(addOnce, [...assumed])
}

async function fitOf(source: ReportSource): Promise<{ parameters: Table; warnings: Notice[] }> {
  if (source.settings.network || source.context.uncalibrated) {
    const network = await source.get('network')
    return { parameters: networkParameters(network), warnings: network.warnings }
  }
  const { summary } = await source.get('inspection')
  return {
    parameters: parametersTable(source, summary, (await source.get('pathLoss')).trend),
    warnings: summary.warnings,
  }
}

async function checksums({ sources, projectFolder }: Study) {
  const manifest = projectFolder ? [join(projectFolder, MANIFEST_FILE)] : []
  const inputs = []
  for (const path of [...manifest, ...sources.map((source) => source.path)]) {
    const inProject = projectFolder !== null && path.startsWith(join(projectFolder, sep))
    const name = inProject ? relative(projectFolder, path).replaceAll(sep, '/') : basename(path)
    const bytes = await readBytes(path)
    inputs.push({ name, bytes: bytes.length, sha256: sha256(bytes) })
  }
  return inputs
}

const DOCUMENT_MARKS = [
  [PDF_FILE, '(Kagemap)'],
  [LATEX_FILE, LATEX_MARK],
] as const

/** Makes the folder. An earlier report in it may be replaced, but not an index or a document of anyone else's. */
export async function reportFolder(folder: string, kind: ReportKindName = 'full'): Promise<ReportSink> {
  await withFile(folder, () => ensureFolder(folder))
  const index = join(folder, INDEX_FILE)
  if (existsSync(index) && !(await readBytes(index)).includes(GENERATOR_TAG)) {
    throw userError('exporting.foreignIndex', { path: index })
  }
  // A report that was cut short has no index to vouch for its documents, so each bears Kagemap's name itself.
  for (const [file, mark] of REPORT_KINDS[kind].isDocument ? DOCUMENT_MARKS : []) {
    const path = join(folder, file)
    if (existsSync(path) && !(await readBytes(path)).includes(mark))
      throw userError('exporting.foreignIndex', { path })
  }
  // The old index goes before the first new figure, or a report that is cut short would mix the two.
  let cleared: Promise<void> | undefined
  return async (path, bytes) => {
    await (cleared ??= withFile(index, () => rm(index, { force: true })))
    await writeAtomically(join(folder, path), bytes)
  }
}
