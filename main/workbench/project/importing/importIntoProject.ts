import { basename } from 'node:path'
import type { NamedFile } from '../../../../common/bridge/call'
import { notice, type Notice } from '../../../../common/messages/Notice'
import { quotedList } from '../../../../common/messages/quoting'
import { userError } from '../../../../common/messages/UserError'
import type { Progress } from '../../../../common/Progress'
import { newManifest } from '../../../../common/stored/manifest'
import { surveyEntrySchema } from '../../../../common/stored/surveys'
import type { Survey } from '../../../../common/survey/Survey'
import { addBuildings, loadBuildings } from '../../../survey/buildings/loadBuildings'
import { Project } from '../../../survey/project/Project'
import { unionOf } from '../../../survey/terrain/mosaic'
import { readTerrain } from '../../../survey/terrain/readTerrain'
import { importFiles, readImportFile } from '../../study/importFiles'
import { loadStudy } from '../../study/loadStudy'
import { removeOffsets } from '../../study/offsetFindings'
import { statedBySurveys } from '../../study/poolSurveys'
import type { Study } from '../../study/Study'
import { StudyBuilder } from '../../study/StudyBuilder'
import { applyOptions, withSnrRecipe, type StudyOptions } from '../../study/studyOptions'
import { keepTerrain, packTerrain, terrainBoxOf, terrainGaps } from '../../study/studyTerrain'
import { leaveOutSimulated } from '../projectForSurvey'
import { checkStationCount, stationsOfProject } from '../stationsInEffect'
import { addOwnLog } from './addOwnLog'
import { addSurveyFile } from './addSurveyFile'

/** Adds files to a project, with any station and model settings given. Nothing is written unless all read. */
export async function importIntoProject(paths: string[], folder: string, options: StudyOptions) {
  if (/\.(csv|tsv|txt|xlsx|json|geojson)$/i.test(folder) && !Project.isProject(folder)) {
    throw userError('importing.outIsProject', { path: folder })
  }
  const { files, surveys, track, warnings } = await importFiles(paths, withSnrRecipe(options))
  const stationsFile = options.stationsFile === undefined ? null : await readImportFile(options.stationsFile)
  // A mistake in the options must show before anything is written.
  const trial = newManifest('trial')
  warnings.push(...applyOptions(trial, surveys, options, stationsFile))
  const named = [
    ...surveys.flatMap(({ stations, gateway }) => stations ?? (gateway ? { name: gateway } : [])),
    ...trial.stations,
  ]
  const isGrowing = named.length > 0 && Project.isProject(folder)
  checkStationCount(isGrowing ? await stationsOfProject(await Project.open(folder)) : [], named)
  const lone = surveys.filter(({ stations }) => !stations)
  if (new Set(lone.flatMap(({ gateway }) => gateway ?? [])).size <= 1)
    warnings.push(...statedBySurveys(lone).warnings)
  const { terrainFiles, buildingsFile, stationName } = options
  const needsPlaces = terrainFiles || buildingsFile !== undefined || stationName !== undefined
  const studies = needsPlaces ? await studiesOf(folder, surveys, options, stationsFile) : []
  const stations = studies.flatMap((study) => study.stations)
  if (stationName !== undefined && !stations.some(({ name }) => name === stationName))
    throw userError('study.noSuchStation', {
      name: stationName,
      names: quotedList(stations.map(({ name }) => name)),
    })
  const ground = terrainFiles && (await terrainFor(studies, terrainFiles, options.progress))
  const footprints =
    buildingsFile === undefined ? null : await loadBuildings(buildingsFile, { ...studies[0]!, stations })
  if (footprints) addBuildings(structuredClone(studies.at(-1)!.manifest.planning), footprints)
  const project = await Project.openOrCreate(folder)
  const outcomes: Notice[] = []
  for (const { file, recipe, survey } of files) {
    if (!recipe || !survey) outcomes.push(await addOwnLog(project, file))
    else {
      const { entry, added, news } = await addSurveyFile(project, file, { recipe, track })
      outcomes.push(...news)
      const packets = survey.packets.lat.length
      if (added) outcomes.push(notice('importing.added', { name: entry.name, packets, project: folder }))
    }
  }
  await project.update((draft) => {
    applyOptions(draft, surveys, options, stationsFile)
    warnings.push(...leaveOutSimulated(draft), ...(footprints?.warnings ?? []))
    if (footprints) outcomes.push(addBuildings(draft.planning, footprints))
  })
  if (options.removeOffsets) {
    const study = await loadStudy([folder], { terrainFiles: [] })
    await project.update((draft) => warnings.push(...removeOffsets(draft, study)))
  }
  if (ground) {
    await keepTerrain(project, ground)
    warnings.push(...ground.notices)
    outcomes.push(notice('terrain.kept', { name: ground.name }))
  }
  await project.close()
  return { outcomes, warnings }
}

/** The new surveys by themselves, then the project as it is, if there is one. */
async function studiesOf(
  folder: string,
  surveys: Survey[],
  options: StudyOptions,
  stationsFile: NamedFile | null,
) {
  const trial = newManifest('trial')
  trial.surveys = surveys.map(({ name }, index) =>
    surveyEntrySchema.parse({ kind: 'imported', id: `file-${index}`, name, file: 'file' }),
  )
  applyOptions(trial, surveys, options, stationsFile)
  const { study } = new StudyBuilder().build(
    null,
    trial,
    surveys.map((survey) => ({ survey })),
  )
  return Project.isProject(folder) ? [study, await loadStudy([folder], { terrainFiles: [] })] : [study]
}

/** The part of the terrain files that some studies need. */
async function terrainFor(studies: Study[], paths: string[], progress?: Progress) {
  const areas = studies.flatMap((study) => {
    const area = terrainBoxOf(study)
    return area ? [area] : []
  })
  const found = await readTerrain(paths, areas.length > 0 ? unionOf(areas) : null, { progress })
  const notices = [...found.notices, ...terrainGaps({ ...studies[0]!, terrain: found.terrain })]
  return { ...packTerrain({ ...found, notices }), name: paths.map((path) => basename(path)).join(', ') }
}
