import { join } from 'node:path'
import { expect, test } from 'vitest'
import { Project } from '../../main/survey/project/Project'
import { projectWith, walk } from '../sharing/projects'
import { scratchFolder } from '../support/scratch'
import { chooseFiles, download, openWindow } from '../support/window'

test('a project exported from the window is merged in another, where a damaged copy is refused', async () => {
  const inMenu = async (page, name) => {
    await page.locator('.project-name').click()
    await page.getByRole('button', { name }).click()
  }
  const field = await openWindow({ project: (await projectWith([walk(-70), walk(-80)])).folder })
  const { name, bytes } = await download(field.page, () => inMenu(field.page, 'Export project as one file'))
  expect(name).toBe('Campus.kagepack')
  await field.page.close()

  const { page } = await openWindow({ project: (await projectWith([walk(-80)])).folder })
  const give = (item, buffer) =>
    chooseFiles(page, () => inMenu(page, item), { name, buffer, mimeType: 'application/zip' })
  await give('Merge a project or send log', bytes.subarray(0, 300))
  await page.getByText('"Campus.kagepack" is damaged').waitFor()
  // As when it is dropped on the window or opened from the system.
  await give('Add survey', bytes)
  await page.getByRole('button', { name: 'Merge', exact: true }).click()
  await page.getByText('1 new survey. 1 survey was already here.').waitFor()
  expect(await page.getByText('is damaged').count()).toBe(0)
  await page.locator('.side-panel').getByText('歩行 70').first().waitFor()
  await page.getByRole('button', { name: 'Undo: Merge "Campus.kagepack"' }).click()
  await page.locator('.side-panel').getByText('歩行 70').first().waitFor({ state: 'detached' })
})

test('any project in the folder can be opened, and an error does not follow into the next', async () => {
  const home = scratchFolder()
  for (const letter of 'ABCDEFGHIJKL') await Project.create(join(home, 'projects', letter), `Walk ${letter}`)
  const { page, button } = await openWindow({ home })
  await button('Walk L').filter({ visible: true }).click()
  await page.locator('.project-name').getByText('Walk L').click()
  const file = { name: 'cut.kagepack', buffer: Buffer.from('PK'), mimeType: 'application/zip' }
  await chooseFiles(page, () => button('Merge a project or send log…').click(), file)
  await page.getByText('is damaged').waitFor()
  await page.locator('.project-name').click()
  await page.locator('.popover').getByRole('button', { name: 'Walk K' }).click()
  await page.locator('.project-name').getByText('Walk K').waitFor()
  expect(await page.getByText('is damaged').count()).toBe(0)
})
