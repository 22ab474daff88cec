import { expect, test } from 'vitest'
import { projectWith, walk } from '../sharing/projects'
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
  await page.locator('.side-panel').getByText('歩行 70').first().waitFor()
})
