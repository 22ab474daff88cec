import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { Project } from '../../main/survey/project/Project'
import { SavedResults } from '../../main/workbench/core/SavedResults'
import { addSurveyFile } from '../../main/workbench/project/importing/addSurveyFile'
import { csvOf, smallSurvey, STATION } from '../support/smallSurvey'
import { scratchFile, scratchFolder } from '../support/scratch'
import { startWorkbench } from '../support/workbench'

const WAIT = { timeout: 100_000 }

/** Opens a project in a new workbench, and closes that once the map is finished. */
async function visit(folder, cacheFolder) {
  const { workbench, context, topic } = startWorkbench({ cacheFolder })
  const jobs = new Set()
  workbench.subscribe(
    (event) => event.topic === 'jobs' && event.value.forEach(({ title }) => jobs.add(title.key)),
  )
  await context.project.open(folder)
  await vi.waitFor(() => expect(topic('model')?.status).toBe('ready'), WAIT)
  const map = topic('surface')
  await workbench.close()
  return { map, computed: [...jobs].filter((key) => /^model\.|^network\.job/.test(key)) }
}

test('an unchanged project opens with its finished map and no fit, and a changed or damaged one is fitted again', async () => {
  const [project, cache] = [await Project.create(join(scratchFolder(), 'project')), scratchFolder()]
  await addSurveyFile(project, { name: 'walk.csv', bytes: Buffer.from(csvOf(smallSurvey().slice(0, 288))) })
  await project.update((draft) => void (draft.station = STATION))
  const first = await visit(project.folder, cache)
  expect(first.computed).toContain('model.fitting')
  expect(await visit(project.folder, cache)).toEqual({ map: first.map, computed: [] })

  for (const name of readdirSync(join(cache, 'results'))) {
    const bytes = readFileSync(join(cache, 'results', name))
    bytes[bytes.length >> 1] ^= 1
    writeFileSync(join(cache, 'results', name), bytes)
  }
  const mended = await visit(project.folder, cache)
  expect(mended.computed).toContain('model.fitting')
  expect(mended.map).toEqual(first.map)

  await project.update((draft) => void (draft.model.cellM = 20))
  expect((await visit(project.folder, cache)).map).not.toEqual(first.map)
})

test('what one build saved is unknown to another, only the latest are kept, and a cache that cannot be written does no harm', async () => {
  const cache = scratchFolder()
  const saved = new SavedResults(cache, 'one')
  for (let key = 0; key < 45; key++) {
    saved.save([[String(key), { name: 'model', value: Float64Array.of(key, NaN) }]])
    await saved.flush()
  }
  expect(readdirSync(join(cache, 'results'))).toHaveLength(40)
  expect(await new SavedResults(cache, 'one').load('44')).toEqual({ value: Float64Array.of(44, NaN) })
  expect(new SavedResults(cache, 'another').has('44')).toBe(false)

  const blocked = new SavedResults(scratchFile('not a folder', ''), 'one')
  blocked.save([['key', { name: 'model', value: 1 }]])
  await blocked.flush()
  expect(blocked.has('key')).toBe(false)
})
