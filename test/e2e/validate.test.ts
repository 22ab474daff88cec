import { expect, test } from 'vitest'
import { Project } from '../../main/survey/project/Project'
import { addSurveyFile } from '../../main/workbench/project/importing/addSurveyFile'
import { simulatedWalk, STATION } from '../analysis/estimators/auto/simulatedWalk'
import { scratchFolder } from '../support/scratch'
import { openWindow, seriousViolations } from '../support/window'

test('the Validate tab compares the methods, maps their errors, and says when it is out of date', async () => {
  const project = await Project.create(scratchFolder())
  const { lat, lon, rssi } = simulatedWalk({ beacons: 600 }).source.packets
  // Every fiftieth beacon is lost.
  const rows = Array.from(
    rssi,
    (level, at) => `${lat[at]},${lon[at]},${at % 50 === 49 ? ',1' : `${level},0`}`,
  )
  const bytes = Buffer.from(['lat,lon,rssi,lost', ...rows].join('\n'))
  await addSurveyFile(project, { name: 'walk.csv', bytes })
  await project.update((manifest) => (manifest.station = STATION))
  const { page } = await openWindow({ project: project.folder })

  await page.getByRole('navigation').getByRole('button', { name: 'Validate' }).click()
  const panel = page.locator('.side-panel')
  await panel.getByText('Auto averages its krigings').waitFor()
  await panel.getByRole('textbox', { name: 'Block size' }).fill('50')
  await panel.getByRole('button', { name: 'Validate' }).click()

  const scores = await page.getByRole('table', { name: 'Block cross-validation' }).innerText()
  expect(scores).toMatch(
    /Hata urban†[^]*Log-distance fit\s+\d\.\d\d[^]*IDW of residuals[^]*\(auto\)\s+\d\.\d\d/,
  )
  expect(await page.locator('.dock').innerText()).toMatch(
    /50 m blocks[^]*Wide gaps[^]*short walk[^]*optimistic/i,
  )
  await panel.getByRole('combobox', { name: 'Method' }).selectOption({ label: 'IDW of residuals' })
  await expect.poll(() => page.locator('.legend').innerText()).toContain('Estimated − measured')
  expect(await seriousViolations(page)).toEqual([])

  await panel.getByRole('button', { name: 'Use it for the map' }).click()
  await expect
    .poll(async () => (await Project.open(project.folder)).manifest.model.method)
    .toBe('idw-residual')

  expect(await panel.getByRole('checkbox', { name: 'Shadows of buildings' }).count()).toBe(0)
  await panel.getByRole('checkbox', { name: 'Lost packets' }).uncheck()
  await page.getByText('have changed since this validation').waitFor()
  expect((await Project.open(project.folder)).manifest.model.useLosses).toBe(false)
})
