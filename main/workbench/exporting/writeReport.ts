import { existsSync } from 'node:fs'
import { basename, join, relative, sep } from 'node:path'
import { notice, type Notice } from '../../../common/messages/Notice'
import { translator } from '../../../common/messages/translate'
import { isCancelled, noticeOf, userError } from '../../../common/messages/UserError'
import { stepOf, type Progress } from '../../../common/Progress'
import type { FigureSettings } from '../../../common/stored/exporting'
import { MANIFEST_FILE } from '../../../common/stored/manifest'
import { exportablesOf, FileNames } from '../../report/Exportable'
import { GENERATOR_TAG, INDEX_FILE, pathOf, type Report, type ReportSection } from '../../report/html/Report'
import { reportHtml } from '../../report/html/reportHtml'
import { parametersTable } from '../../report/parts/modelTables'
import { networkParameters } from '../../report/parts/networkParts'
import { writtenParts } from '../../report/parts/reportParts'
import type { ReportSource } from '../../report/ReportPart'
import { appVersion } from '../../runtime/appFiles'
import { ensureFolder, readBytes, sha256, withFile, writeAtomically } from '../../runtime/files'
import type { Results } from '../core/Results'
import { studyNotes } from '../results/findings'
import type { Study } from '../study/Study'
import { reportSource } from './reportSource'

export interface ReportRequest {
  /** Files that were read besides the study's own, such as a regions file. */
  otherInputs: string[]

  settings: FigureSettings
  /** The command line that writes the same report. */
  command: string
}

/** Takes each file as it is finished. The path is relative, with forward slashes. */
export type ReportSink = (path: string, bytes: Uint8Array) => void | Promise<void>

/** Writes every figure, table and data file, then the index. Gives the reasons for whatever is missing. */
export async function writeReport(
  study: Study,
  results: Results,
  { otherInputs, settings, command }: ReportRequest,
  sink: ReportSink,
  progress: Progress,
): Promise<Notice[]> {
  const inputs = await checksums(study, otherInputs)
  // Data files ask for their results as they are printed, which must not set the bar back.
  let reached = 0
  const source = reportSource(study, results, () => progress(reached))
  const { warnings, ...method } = await methodOf(source)
  const names = new FileNames()
  const parts = writtenParts(source)
  const sections: ReportSection[] = []
  for (const [index, { title, compute }] of parts.entries()) {
    const step: Progress = (fraction) =>
      progress((reached = Math.max(reached, (index + fraction) / parts.length)))
    const section: ReportSection = { title, text: [], entries: [], failures: [] }
    sections.push(section)
    const content = await orReason(section, title, () =>
      compute(reportSource(study, results, stepOf(step, 0, 0.5))),
    )
    section.text = content?.text ?? []
    const exportables = exportablesOf(content ?? {}, source.context, names)
    for (const [done, { item, table, page, print }] of exportables.entries()) {
      step(0.5 + (0.5 * done) / exportables.length)
      const formats = []
      for (const format of item.formats) {
        const bytes = await orReason(section, item.title, () => print(format, settings))
        if (!bytes) continue
        await sink(pathOf(item, format), bytes)
        formats.push(format)
      }
      if (formats.length === 0) continue
      section.entries.push({ ...item, formats, table })
      for (const warning of (await page?.(settings))?.warnings ?? []) addOnce(section.failures, warning)
    }
  }
  const report = {
    name: study.manifest.name,
    version: appVersion(),
    simulated: study.simulated,
    ...method,
    warnings: [...study.warnings, ...studyNotes(study, await source.get('findings')), ...warnings],
    inputs,
    command,
    settings,
    sections,
  }
  await sink(INDEX_FILE, Buffer.from(reportHtml(report, translator(settings.language ?? 'en', study.level))))
  return sections.flatMap(({ failures }) => failures).reduce(addOnce, [])
}

async function methodOf(source: ReportSource): Promise<Pick<Report, 'method' | 'parameters' | 'warnings'>> {
  if (source.settings.network) {
    const network = await source.get('network')

    return {
      method: 'network',
      parameters: networkParameters(network),
      warnings: network.warnings,
    }
  }
  const { summary } = await source.get('inspection')
  return { method: summary.method, parameters: parametersTable(source, summary), warnings: summary.warnings }
}

/** A failure costs the report one part or one file, and its reason is printed in that place. */
async function orReason<Result>({ failures }: ReportSection, title: Notice, work: () => Promise<Result>) {
  try {
    return await work()
  } catch (error) {
    if (isCancelled(error)) throw error
    addOnce(failures, notice('report.missing', { title, reason: noticeOf(error) }))
    return null
  }
}

function addOnce(notices: Notice[], added: Notice): Notice[] {
  if (!notices.some((each) => JSON.stringify(each) === JSON.stringify(added))) notices.push(added)
  return notices
}

async function checksums({ sources, projectFolder }: Study, otherInputs: string[]) {
  const manifest = projectFolder ? [join(projectFolder, MANIFEST_FILE)] : []
  const inputs = []
  for (const path of [...manifest, ...sources.map((source) => source.path), ...otherInputs]) {
    const inProject = projectFolder !== null && path.startsWith(join(projectFolder, sep))
    const name = inProject ? relative(projectFolder, path).replaceAll(sep, '/') : basename(path)
    const bytes = await readBytes(path)
    inputs.push({ name, bytes: bytes.length, sha256: sha256(bytes) })
  }
  return inputs
}

/** Makes the folder. An earlier report in it may be replaced, but not an index that something else wrote. */
export async function reportFolder(folder: string): Promise<ReportSink> {
  await withFile(folder, () => ensureFolder(folder))
  const index = join(folder, INDEX_FILE)
  if (existsSync(index) && !(await readBytes(index)).includes(GENERATOR_TAG)) {
    throw userError('exporting.foreignIndex', { path: index })
  }
  return (path, bytes) => writeAtomically(join(folder, path), bytes)
}
