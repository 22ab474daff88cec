import type { Handlers } from '../../../common/bridge/call'
import type { terrainCalls } from '../../../common/bridge/terrain'
import type { LatLon } from '../../../common/geo/LatLon'
import type { Relief } from '../../../common/map/terrainMaps'
import { notice } from '../../../common/messages/Notice'
import { userError } from '../../../common/messages/UserError'
import type { StationPlan } from '../../../common/results/StationPlan'
import { figureSettingsIn } from '../../../common/stored/exporting'
import { importArea } from '../../survey/import/importArea'
import { importPattern } from '../../survey/import/importPattern'
import { placesRecipeIn } from '../../survey/import/importPoints'
import type { Project } from '../../survey/project/Project'
import type { Context } from '../Context'
import { JobWorker } from '../core/Jobs'
import { LiveValue } from '../core/LiveValue'
import { linkProfileResult, profileFigureResult, studyForSite, type LinkEnd } from '../results/linkProfile'
import { placementResult } from '../results/placement'
import { reliefResult } from '../results/relief'
import { readCandidates } from '../study/readSites'
import { lendFetch } from '../study/relayFetch'
import { isSurveyed, type Study } from '../study/Study'
import type { StudyTasks } from '../study/study.worker'
import { keepTerrain, terrainBoxOf, type PackedTerrain } from '../study/studyTerrain'
import { publishedRun } from './followResults'
import type { LiveMap } from './LiveMap'

export function terrainHandlers(context: Context, map: LiveMap): Handlers<typeof terrainCalls> {
  const { host, project, studies, results, publisher, jobs, onClose } = context
  const worker = new JobWorker<StudyTasks>('study', context)

  const relief = new LiveValue<Relief>(({ value, failure }) => {
    publisher.publish('relief', value)
    if (failure) publisher.toast('error', failure)
  })
  onClose(() => relief.stop())
  publisher.publish('relief', null)
  studies.changed.add((study) => {
    const request = study?.terrain && reliefResult(study.terrain)
    if (request) return relief.follow(request.key, (control) => results.get(request, control))
    relief.stop()
    publisher.publish('relief', null)
  })

  const placement = publishedRun<StationPlan>(context, (state) => publisher.publish('placement', state))

  /** A fit that the user has cancelled is not started again for a profile. */
  async function profiled({ site: id, ...place }: LatLon & { site?: string }): Promise<[Study, LinkEnd]> {
    const current = await studies.current()
    const study = isSurveyed(current) ? await map.study() : current
    const site = study.manifest.planning.sites.find((each) => each.id === id)
    return site ? [await studyForSite(study, site, (request) => results.get(request)), site] : [study, place]
  }

  async function keep(open: Project, name: string, packed: PackedTerrain): Promise<void> {
    await keepTerrain(open, { ...packed, name })
    publisher.toast('info', notice('terrain.kept', { name }))
    publisher.warn(packed.notices)
  }

  return {
    'terrain.import': async ({ files }) => {
      const open = project.require()
      const area = terrainBoxOf(await studies.current())
      const packed = await worker.job(notice('terrain.reading'), 'readTerrain', { files, area })
      await keep(open, files.map(({ name }) => name).join(', '), packed)
    },
    'terrain.fetch': async ({ source }) => {
      const open = project.require()
      const area = terrainBoxOf(await studies.current())
      if (!area) throw userError('terrain.nowhere')
      const packed = await jobs.run(notice('terrain.fetching'), (control) =>
        lendFetch(host.fetch ?? fetch, control.signal, (channel) =>
          worker.run('fetchTerrain', { source, area, channel }, control),
        ),
      )
      await keep(open, source === 'gsi' ? 'GSI' : 'Terrarium', packed)
    },
    'terrain.remove': () => keepTerrain(project.require(), null),
    'terrain.profile': async (to) => results.get(linkProfileResult(...(await profiled(to)))),
    'terrain.profileFigure': async ({ to, format, language }) => {
      const [study, end] = await profiled(to)
      const settings = figureSettingsIn(study.manifest.exporting, language)
      return {
        name: `link-profile.${format}`,
        bytes: await results.get(profileFigureResult(study, end, format, settings)),
      }
    },
    'placement.readPattern': importPattern,
    'placement.importArea': (file) => {
      const area = importArea(file)
      return project.require().update((draft) => Object.assign(draft.placement, { area, region: null }))
    },
    'placement.importCandidates': async (file) => {
      const { candidates, warnings } = readCandidates(file, placesRecipeIn(project.require().manifest))
      await project.require().update((draft) => (draft.placement.candidates = candidates))
      publisher.warn(warnings)
    },
    'placement.propose': async () => {
      // The click on the button may also have left a field, whose change is still being saved.
      await project.require().settled()
      return placement.start(await studies.current(), placementResult)
    },
    'placement.set': (patch) => project.require().update((draft) => Object.assign(draft.placement, patch)),
  }
}
