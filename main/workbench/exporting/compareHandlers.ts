import type { Handlers } from '../../../common/bridge/call'
import type { compareCalls, ComparedSide } from '../../../common/bridge/network'
import { notice } from '../../../common/messages/Notice'
import { userError } from '../../../common/messages/UserError'
import type { Comparison } from '../../../common/results/Comparison'
import { figureSettingsIn } from '../../../common/stored/exporting'
import type { Context } from '../Context'
import { JobWorker } from '../core/Jobs'
import { withTiles } from '../project/basemaps/BasemapFeed'
import { comparisonResult } from '../results/comparison'
import { studyFor, type Study } from '../study/Study'
import { StudyBuilder } from '../study/StudyBuilder'
import type { ComparingTasks } from './comparing.worker'

export function compareHandlers(context: Context): Handlers<typeof compareCalls> {
  const { studies, results, project, publisher } = context
  const worker = new JobWorker<ComparingTasks>('comparing', context)
  let latest: { before: Study; comparison: Comparison } | null = null
  studies.changed.add((study) => study || (latest = null))

  async function ownSurveys(ids: string[]): Promise<Study> {
    const { folder, manifest } = project.require()
    const surveys = manifest.surveys
      .filter(({ id }) => ids.includes(id))
      .map((entry) => ({ ...entry, included: true }))
    if (surveys.length === 0) throw userError('compare.noSurveys')
    const readings = await Promise.all(surveys.map(async ({ id }) => ({ survey: await studies.survey(id) })))
    return new StudyBuilder().build(folder, { ...manifest, surveys }, readings).study
  }

  async function studyOfSide(side: ComparedSide, open: Study): Promise<Study> {
    if ('surveys' in side) return ownSurveys(side.surveys)
    const known = publisher
      .get('knownProjects')
      ?.find(({ folder }) => 'folder' in side && folder === side.folder)
    const name = 'file' in side ? side.file.name : known?.name
    if (name === undefined) throw userError('project.notListed')
    const request = { side, level: open.stations.length > 1 ? open.manifest.model.level : open.level }
    const study = await worker.job(notice('study.reading', { name }), 'read', request)
    publisher.warn(study.warnings)
    return 'file' in side ? placedLike(study, open) : study
  }

  return {
    'compare.run': async (sides) => {
      const open = await studies.current()
      const holds = (side: ComparedSide, id: string) => 'surveys' in side && side.surveys.includes(id)
      const shared = open.manifest.surveys.find(({ id }) => holds(sides.before, id) && holds(sides.after, id))
      if (shared) throw userError('compare.bothSides', { name: shared.name })
      const [before, after] = [await studyOfSide(sides.before, open), await studyOfSide(sides.after, open)]
      const comparison = await results.get(comparisonResult(before, after))
      latest = { before: { ...before, simulated: before.simulated || after.simulated }, comparison }
      return comparison
    },
    'compare.figure': async ({ format, language }) => {
      if (!latest) throw userError('exporting.gone')
      const settings = figureSettingsIn(project.require().manifest.exporting, language)
      const request = { ...latest, before: withTiles(latest.before, context), format, settings }
      const bytes = await worker.job(notice('exporting.saving'), 'figure', request)
      return { name: `change.${format}`, bytes }
    },
  }
}

/** A station whose position a file does not state stands where it does in the open project. */
function placedLike(study: Study, open: Study): Study {
  const built = open.stations.filter(({ planned }) => !planned)
  const lone = study.stations.length === 1 && built.length === 1
  const stations = study.stations.map((own) => {
    const known = built.find(({ name }) => lone || name === own.name)
    return known?.station && (own.estimated || !own.station)
      ? { ...own, station: known.station, estimated: known.estimated }
      : own
  })
  return studyFor(
    { ...study, stations },
    stations.find(({ name }) => name === study.name)!,
  )
}
