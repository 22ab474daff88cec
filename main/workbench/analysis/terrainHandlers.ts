import type { Handlers } from '../../../common/bridge/call'
import { terrainCalls } from '../../../common/bridge/terrain'
import type { LatLon } from '../../../common/geo/LatLon'
import type { Relief } from '../../../common/map/terrainMaps'
import { notice } from '../../../common/messages/Notice'
import { userError } from '../../../common/messages/UserError'
import type { StationPlan } from '../../../common/results/StationPlan'
import { TaskWorker } from '../../runtime/TaskWorker'
import { importArea } from '../../survey/import/importArea'
import { importPattern } from '../../survey/import/importPattern'
import { placesRecipeIn } from '../../survey/import/importPoints'
import type { Project } from '../../survey/project/Project'
import type { Context } from '../Context'
import { LiveValue } from '../core/LiveValue'
import { UserRun } from '../core/UserRun'
import { linkProfileResult, profileFigureResult, studyForSite, type LinkEnd } from '../results/linkProfile'
import { placementResult } from '../results/placement'
import { reliefResult } from '../results/relief'
import { readCandidates } from '../study/readSites'
import { lendFetch } from '../study/relayFetch'
import { isSurveyed, type Study } from '../study/Study'
import type { StudyTasks } from '../study/study.worker'
import { keepTerrain, terrainBoxOf, type PackedTerrain } from '../study/studyTerrain'
import type { LiveMap } from './LiveMap'

export function terrainHandlers(context: Context, map: LiveMap): Handlers<typeof terrainCalls> {
  const { host, project, studies, results, publisher, jobs, onClose } = context
  const worker = new TaskWorker<StudyTasks>('study')
  onClose(() => worker.close())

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

  const placement = new UserRun<Study, StationPlan>(results, (state) => publisher.publish('placement', state))
  placement.follow(null)
  studies.changed.add((study) => placement.follow(study))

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
    for (const text of packed.notices) publisher.toast('warning', text)
  }

  return {
    'terrain.import': async ({ files }) => {
      const open = project.require()
      const area = terrainBoxOf(await studies.current())
      const packed = await jobs.run(notice('terrain.reading'), (control) =>
        worker.run('readTerrain', { files, area }, control),
      )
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
      const { exporting } = study.manifest
      const settings = { ...exporting, language: exporting.language ?? language }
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
      for (const text of warnings) publisher.toast('warning', text)
    },
    'placement.propose': async () => {
      // The click on the button may also have left a field, whose change is still being saved.
      await project.require().settled()
      return placement.start(await studies.current(), placementResult)
    },
    'placement.set': (patch) => project.require().update((draft) => Object.assign(draft.placement, patch)),
  }
}
