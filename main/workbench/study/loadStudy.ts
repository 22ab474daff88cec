import { basename, join, parse, resolve } from 'node:path'
import { positionsOf } from '../../../common/geo/Points'
import type { Terrain } from '../../../common/geo/Terrain'
import { userError } from '../../../common/messages/UserError'
import { noProgress, stepOf } from '../../../common/Progress'
import { newManifest } from '../../../common/stored/manifest'
import { surveyEntrySchema } from '../../../common/stored/surveys'
import { concatRows } from '../../../common/survey/Packets'
import type { Survey } from '../../../common/survey/Survey'
import { loadBuildings } from '../../survey/buildings/loadBuildings'
import { isCaptureLog, isSimulatedCapture } from '../../survey/capture/parseCaptureLog'
import { Project } from '../../survey/project/Project'
import { readTerrain } from '../../survey/terrain/readTerrain'
import { importFiles } from './importFiles'
import { removeOffsets } from './offsetFindings'
import { readEntry } from './readEntry'
import { readStationsFile } from './readSites'
import { allPackets, type Study } from './Study'
import { StudyBuilder } from './StudyBuilder'
import { applyOptions, withSnrRecipe, type StudyOptions } from './studyOptions'
import { readKeptTerrain, terrainBoxOf, terrainGaps } from './studyTerrain'

interface Input extends Pick<Study, 'manifest' | 'projectFolder' | 'sources' | 'warnings'> {
  /** One for each of the manifest's surveys. */
  surveys: Survey[]
  terrain: Terrain | null
}

/** Reads survey files, or one project, on this thread. A survey that cannot be read fails the whole. */
export async function loadStudy(paths: string[], options: StudyOptions = {}): Promise<Study> {
  const project = paths.find((path) => Project.isProject(path))
  if (project && paths.length > 1) throw userError('study.projectAmongFiles', { path: project })
  // A coordinate system may be that of the stations, sites or points that are given with a project.
  const hasInputOptions =
    Object.keys(options.recipe ?? {}).some((name) => name !== 'crs' && name !== 'origin') ||
    options.trackFile !== undefined
  if (project && hasInputOptions) throw userError('study.projectHasRecipes')

  const { manifest, projectFolder, surveys, terrain, ...input } = project
    ? await loadProject(project, options)
    : await loadFiles(paths, options)
  const stationsFile =
    options.stationsFile === undefined ? null : await readStationsFile(options.stationsFile)
  const named = surveys.map((survey, index) => {
    const { stationName } = manifest.surveys[index]!
    return stationName === null ? survey : { ...survey, stations: undefined, gateway: stationName }
  })
  const notes = applyOptions(manifest, named, options, stationsFile)
  const builder = new StudyBuilder(options.asLogged)
  const build = () =>
    builder.build(
      projectFolder,
      manifest,
      surveys.map((survey) => ({ survey })),
      terrain && { terrain },
    ).study
  let study = build()
  if (options.removeOffsets) {
    notes.push(...removeOffsets(manifest, study))
    study = build()
  }
  const others = [options.stationsFile ?? []].flat().map(sourceAt)
  study = {
    ...study,
    sources: [...input.sources, ...others],
    warnings: [...input.warnings, ...study.warnings, ...notes],
  }
  if (options.terrainFiles?.length) study = await withTerrain(study, options.terrainFiles, options)
  return options.buildingsFile === undefined ? study : withBuildings(study, options.buildingsFile)
}

const sourceAt = (path: string) => ({ name: basename(path), path: resolve(path) })

async function withTerrain(
  study: Study,
  paths: string[],
  { terrainReach, progress }: StudyOptions,
): Promise<Study> {
  const area = terrainBoxOf(study, terrainReach?.places, terrainReach?.marginM)
  const { terrain, notices } = await readTerrain(paths, area, { progress })
  return {
    ...study,
    terrain,
    manifest: { ...study.manifest, terrain: null },
    sources: [...study.sources, ...paths.map(sourceAt)],
    warnings: [...study.warnings, ...notices, ...terrainGaps({ ...study, terrain })],
  }
}

async function withBuildings(study: Study, path: string): Promise<Study> {
  const packets = allPackets(study)
  const stations = study.stations.flatMap(({ station }) => (packets.lat.length > 0 && station) || [])
  const { buildings, buildingCredits, warnings } = await loadBuildings(path, {
    ...study,
    packets: concatRows(packets, { ...positionsOf(stations), rssi: new Float64Array(stations.length) }),
  })
  const { manifest } = study
  return {
    ...study,
    manifest: {
      ...manifest,
      model: { ...manifest.model, useBuildings: true },
      planning: { ...manifest.planning, buildings, buildingCredits },
    },
    sources: [...study.sources, sourceAt(path)],
    warnings: [...study.warnings, ...warnings],
  }
}

async function loadProject(
  path: string,
  { progress = noProgress, terrainFiles }: StudyOptions,
): Promise<Input> {
  const project = await Project.open(path)
  const entries = project.manifest.surveys.filter((entry) => entry.included)
  const surveys = []
  for (const [index, entry] of entries.entries()) {
    const step = stepOf(progress, index / entries.length, (index + 1) / entries.length)
    surveys.push(await readEntry(project, entry, step))
  }
  const kept = terrainFiles ? null : project.manifest.terrain
  const terrain = kept && (await readKeptTerrain(project.path(kept.file)))
  const sources = [...entries, ...(kept ? [kept] : [])].map(({ name, file }) => ({
    name,
    path: join(project.folder, file),
  }))
  const manifest = structuredClone({ ...project.manifest, surveys: entries })
  return { manifest, projectFolder: project.folder, surveys, terrain, sources, warnings: [] }
}

async function loadFiles(paths: string[], options: StudyOptions): Promise<Input> {
  const { files, surveys, warnings } = await importFiles(paths, withSnrRecipe(options))
  const simulated = files.some(({ file: { bytes } }) => isCaptureLog(bytes) && isSimulatedCapture(bytes))
  const manifest = newManifest(parse(paths[0] ?? '').name || 'survey')
  manifest.surveys = surveys.map(({ name }, index) =>
    surveyEntrySchema.parse({ kind: 'imported', id: `file-${index + 1}`, name, file: 'file', simulated }),
  )
  const sources = [...files.map(({ path }) => path), options.trackFile ?? []].flat().map(sourceAt)
  // The import has already gathered the surveys' own warnings.
  return {
    manifest,
    projectFolder: null,
    terrain: null,
    surveys: surveys.map((survey) => ({ ...survey, warnings: [] })),
    sources,
    warnings,
  }
}
