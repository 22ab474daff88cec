import type { Translator } from '../../common/messages/translate'
import { call, readTopic } from '../bridge/workbench'
import { goTo, goToPlan } from '../Screen'
import { askText } from '../ui/Question'

export async function createProject(t: Translator): Promise<void> {
  const wording = {
    title: t('shell.newProjectTitle'),
    text: t('shell.projectName'),
    action: t('shell.create'),
  }
  const name = await askText(wording, t('project.untitled'))
  if (name) await call('project.create', { name })
}

export async function renameProject(t: Translator, current: string): Promise<void> {
  const wording = {
    title: t('shell.renameTitle'),
    text: t('shell.projectName'),
    action: t('shell.renameAction'),
  }
  const name = await askText(wording, current)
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
