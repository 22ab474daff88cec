import type { Handlers } from '../../../common/bridge/call'
import type { projectCalls } from '../../../common/bridge/project'
import { userError } from '../../../common/messages/UserError'
import { editStation, type Manifest } from '../../../common/stored/manifest'
import { placesRecipeIn } from '../../survey/import/importPoints'
import type { Context } from '../Context'
import { findingsResult } from '../results/findings'
import { pinArea } from '../study/planArea'
import { applyStationsFile } from '../study/studyOptions'
import { openExample } from './examples/openExample'
import { knownProjects, rememberProject } from './knownProjects'

export function projectHandlers(context: Context): Handlers<typeof projectCalls> {
  const { host, project, publisher, preferences, jobs, history, studies, results } = context
  const update = (edit: (draft: Manifest) => void) => project.require().update(edit)

  let listed: string | undefined
  function publish(): void {
    const { current } = project
    publisher.publish('project', current && { folder: current.folder, manifest: current.manifest })
    const identity = current ? `${current.folder}\n${current.manifest.name}` : ''
    if (identity === listed) return
    listed = identity
    if (current) rememberProject(context, current)
    void knownProjects(context).then((known) => publisher.publish('knownProjects', known))
  }

  project.changed.add(publish)
  publish()

  return {
    'history.move': ({ direction }) => history.move(direction),
    'project.create': async ({ name }) => {
      await project.create(name)
    },
    'project.choose': async () => {
      const path = await host.desktop?.chooseProject()
      if (path) await project.open(path)
    },
    'project.openKnown': async ({ folder }) => {
      const known = await knownProjects(context)
      publisher.publish('knownProjects', known)
      if (!known.some((each) => each.folder === folder)) throw userError('project.notListed')
      await project.open(folder)
    },
    'project.openExample': (asked) => openExample(project, 'example', asked?.language),
    'project.openTown': (asked) => openExample(project, 'town', asked?.language),
    'project.close': () => project.close(),
    'project.reveal': () => host.desktop?.reveal(project.require().folder),
    'project.rename': ({ name }) => update((draft) => (draft.name = name)),
    'project.setStation': (station) => update((draft) => (draft.station = station)),
    'project.editStation': ({ name, patch }) =>
      update((draft) => {
        if (patch.position) pinArea(draft, name === '' ? null : patch.position)
        editStation(draft, name, patch)
      }),
    'project.removeStation': ({ name }) =>
      update((draft) => (draft.stations = draft.stations.filter((each) => each.name !== name))),
    'project.importStations': async (file) => {
      const surveyed = (await studies.current()).stations.flatMap(
        ({ name, planned, station, estimated, origins }) =>
          planned || !(station || origins.length > 0) ? [] : { name, placed: station !== null && !estimated },
      )
      await update((draft) => {
        for (const warning of applyStationsFile(draft, file, surveyed, placesRecipeIn(draft)))
          publisher.toast('warning', warning)
      })
    },
    'project.setLink': (patch) => update((draft) => Object.assign(draft.link, patch)),
    // A size that the user gives is kept, whatever the survey.
    'project.setModel': (patch) =>
      update((draft) => Object.assign(draft.model, patch.cellM && { cellChoice: 'fixed' }, patch)),
    'project.setView': (patch) => update((draft) => Object.assign(draft.view, patch)),
    'project.setSurvey': ({ id, filter, ...fields }) =>
      update((draft) => {
        const survey = draft.surveys.find((each) => each.id === id)
        if (!survey) return
        Object.assign(survey, fields, { filter: { ...survey.filter, ...filter } })
        if ((filter?.fromMs ?? filter?.toMs ?? null) === null) return
        // An open end is the survey's own, unless that is still being recorded.
        const [first, last] =
          publisher.get('study')?.surveys.find((each) => each.id === id)?.timeRangeMs ?? []
        const end = publisher.get('capture')?.surveyId === id ? Infinity : last
        const { fromMs, toMs } = survey.filter
        if ((toMs ?? end ?? Infinity) < (fromMs ?? first ?? -Infinity))
          throw userError('project.endsBeforeStart')
      }),
    'project.levelSurvey': async ({ id, sender, station }) => {
      const open = project.require()
      for (const { remedy, station: own } of await results.get(findingsResult(await studies.current()))) {
        if (remedy?.kind === 'offset' && remedy.survey === id && remedy.sender === sender && own === station)
          await open.update(({ surveys }) =>
            surveys.find((each) => each.id === id)?.offsets.push({ sender, db: remedy.db }),
          )
      }
    },
    'preferences.set': (patch) => preferences.update((draft) => Object.assign(draft, patch)),
    'preferences.setLocale': (locale) => void (preferences.locale = locale),
    'jobs.cancel': ({ id }) => jobs.cancel(id),
    'host.saveFile': (file) => host.desktop?.saveFile(file) ?? null,
  }
}
