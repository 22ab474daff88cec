import { existsSync } from 'node:fs'
import { rm } from 'node:fs/promises'
import { basename, join, relative, sep } from 'node:path'
import type { Notice } from '../../../common/messages/Notice'
import { translator } from '../../../common/messages/translate'
import { userError } from '../../../common/messages/UserError'
import type { Progress } from '../../../common/Progress'
import type { FigureSettings } from '../../../common/stored/exporting'
import { MANIFEST_FILE } from '../../../common/stored/manifest'
import { GENERATOR_TAG, INDEX_FILE, type Report } from '../../report/html/Report'
import { reportHtml } from '../../report/html/reportHtml'
import { parametersTable } from '../../report/parts/modelTables'
import { networkParameters } from '../../report/parts/networkParts'
import type { ReportSource } from '../../report/ReportPart'
import { appVersion } from '../../runtime/appFiles'
import { ensureFolder, readBytes, sha256, withFile, writeAtomically } from '../../runtime/files'
import { studyNotes } from '../results/findings'
import type { Study } from '../study/Study'
import type { ReportResults } from './ReportResults'
import { reportSource } from './reportSource'
import { addOnce, writeSections, type ReportSink } from './writeSections'

export interface ReportRequest {
  /** Files that were read besides the study's own, such as a regions file. */
  otherInputs: string[]
  settings: FigureSettings
  /** The command line that writes the same report. */
  command: string
}

/** Writes every figure, table and data file, then the index. Gives the reasons for whatever is missing. */
export async function writeReport(
  study: Study,
  results: ReportResults,
  { otherInputs, settings, command }: ReportRequest,
  sink: ReportSink,
  progress: Progress,
): Promise<Notice[]> {
  const inputs = await checksums(study, otherInputs)
  const source = reportSource(study, results)
  const { warnings, ...method } = await methodOf(source)
  const sections = await writeSections(source, results.workerCount, { settings, sink, progress })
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
  // The old index goes before the first new figure, or a report that is cut short would mix the two.
  let cleared: Promise<void> | undefined
  return async (path, bytes) => {
    await (cleared ??= withFile(index, () => rm(index, { force: true })))
    await writeAtomically(join(folder, path), bytes)
  }
}
