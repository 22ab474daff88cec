import type { Translator } from '../../common/messages/translate'
import { call, readTopic } from '../bridge/workbench'
import { goTo, goToPlan } from '../Screen'
import { askText } from '../ui/Question'

export async function createProject(t: Translator): Promise<void> {
  const name = await askText(
    t('shell.newProjectTitle'),
    t('shell.projectName'),
    t('shell.create'),
    t('project.untitled'),
  )
  if (name) await call('project.create', { name })
}

export async function renameProject(t: Translator, current: string): Promise<void> {
  const name = await askText(t('shell.renameTitle'), t('shell.projectName'), t('shell.renameAction'), current)
  if (name) await call('project.rename', { name })
}

export async function openExample({ language }: Translator, example: 'campus' | 'town'): Promise<void> {
  await call(example === 'town' ? 'project.openTown' : 'project.openExample', { language })
  goTo('analysis', 'map')
}

export async function startPlan(t: Translator): Promise<void> {
  if (!readTopic('project')) await call('project.create', { name: t('placement.projectName') })
  goToPlan('sites')
}
