import { readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { expect, test } from 'vitest'
import { Project } from '../../main/survey/project/Project'
import { loadStudy } from '../../main/workbench/study/loadStudy'
import { startWorkbench } from '../support/workbench'

// These samples are never edited. Their settings differ from the defaults, so a lost one shows.
const sample = (...parts) => resolve(import.meta.dirname, '../samples/formats', ...parts)
const stored = (path) => JSON.parse(readFileSync(path, 'utf8'))

test('a version 1 project opens with every field and its packets', async () => {
  const folder = sample('project-v1')
  expect((await Project.open(folder)).manifest).toMatchObject(stored(join(folder, 'project.kagemap')))
  expect([...(await loadStudy([folder])).packets.rssi]).toEqual([-71, -96])
})

test('version 1 preferences open with every field', () => {
  const preferences = stored(sample('preferences-v1.json'))
  const { topic } = startWorkbench({ preferences: { load: () => preferences, save() {} } })
  expect(topic('preferences')).toMatchObject(preferences)
})
