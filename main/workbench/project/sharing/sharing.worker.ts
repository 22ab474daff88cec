import { serveTasks } from '../../../runtime/tasks'
import { Project } from '../../../survey/project/Project'
import { packArchive, unpackArchive } from './archive'
import { readBundle, type Bundle } from './Bundle'
import { stationsOfBoth } from './mergeBundle'

const tasks = {
  pack: async (folder: string) => packArchive(await readBundle(await Project.open(folder))),
  unpack: unpackArchive,
  stations: ({ folder, bundle }: { folder: string; bundle: Bundle }) => stationsOfBoth(folder, bundle),
}
export type SharingTasks = typeof tasks

serveTasks(tasks)
