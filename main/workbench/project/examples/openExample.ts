import { readdir, stat } from 'node:fs/promises'
import { join } from 'node:path'
import type { Language } from '../../../../common/messages/Message'
import { appFile } from '../../../runtime/appFiles'
import { readBytes, writeAtomically } from '../../../runtime/files'
import { Project } from '../../../survey/project/Project'
import type { OpenProject } from '../../core/OpenProject'

/** The folders under `resources`, and the names of their projects. */
export const EXAMPLE_NAMES = { example: 'Example campus (simulated)', town: 'Example town (simulated)' }

/** The examples ship in English. A copy for a Japanese user takes these names, which are then the user's own. */
const JAPANESE_NAMES: Record<string, string> = {
  [EXAMPLE_NAMES.example]: 'サンプルのキャンパス (模擬)',
  'Simulated walk': '徒歩での模擬測定',
  Engineering: '工学部棟',
  Library: '図書館',
  Science: '理学部棟',
  'Lecture Hall': '講義棟',
  Administration: '本部棟',
  Cafeteria: '食堂',
  Gymnasium: '体育館',
  Hospital: '病院',
  Dormitory: '学生寮',
  Workshop: '実習工場',
  'Behind the library': '図書館の裏',
  'Sports ground': 'グラウンド',
  'Library lawn': '図書館裏の芝生',
  'Hospital yard': '病院の庭',
  [EXAMPLE_NAMES.town]: 'サンプルの町 (模擬)',
  'Simulated drive, May': '5 月の模擬走行',
  'Simulated drive, June': '6 月の模擬走行',
  'Town hall': '役場',
  School: '学校',
  'Water tower': '給水塔',
  Depot: '車庫',
  Clinic: '診療所',
  Market: '市場',
  'Sluice gate': '水門',
  Orchard: '果樹園',
}

const inJapanese = (name: string) => JAPANESE_NAMES[name] ?? name

/** Opens a copy, so that the shipped example stays as it is. */
export async function openExample(
  open: OpenProject,
  example: keyof typeof EXAMPLE_NAMES,
  language: Language = 'en',
): Promise<void> {
  const name = EXAMPLE_NAMES[example]
  const folder = open.freeFolder(language === 'ja' ? inJapanese(name) : name)
  await copyFolder(appFile('resources', example), folder)
  if (language === 'ja') await nameInJapanese(await Project.open(folder))
  await open.open(folder)
}

/** Unlike `cp`, it works from inside an asar archive. */
async function copyFolder(from: string, to: string): Promise<void> {
  for (const name of await readdir(from)) {
    const source = join(from, name)
    if ((await stat(source)).isDirectory()) await copyFolder(source, join(to, name))
    else await writeAtomically(join(to, name), await readBytes(source))
  }
}

async function nameInJapanese(project: Project): Promise<void> {
  const { stations, surveys } = project.manifest
  // A station is known by the name in its surveys' rows.
  for (const { file } of stations.length > 0 ? surveys : []) {
    const csv = new TextDecoder().decode(await readBytes(project.path(file)))
    await writeAtomically(project.path(file), csv.replace(/(?<=,)[A-Z][a-z ]+(?=,)/g, inJapanese))
  }
  await project.update((draft) => {
    const { planning, experiments } = draft
    const regions = experiments.list.flatMap((experiment) => experiment.regions)
    const lists = [
      draft.surveys,
      draft.stations,
      planning.buildings,
      planning.sites,
      experiments.list,
      regions,
    ]
    for (const named of [draft, ...lists.flat()]) named.name = inJapanese(named.name)
  })
}
