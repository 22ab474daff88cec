import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { formatLatLon } from '../../common/geo/LatLon'
import { box } from '../support/buildings'
import { frame, region, smallProject } from '../support/smallSurvey'
import { chooseFiles, download, mapPoint, openWindow, seriousViolations, settle } from '../support/window'

async function openTab(name, regions?) {
  const project = await smallProject(regions && [{ id: 'one', name: 'Experiment 1', regions, seed: 1 }])
  const { page, button } = await openWindow({ project })
  await page.locator('.side-panel .facts').waitFor()
  await page.getByRole('button', { name: 'Zoom to the survey' }).waitFor()
  await page.locator('.rail').getByRole('button', { name }).click()
  await settle(page)

  const saved = () => JSON.parse(readFileSync(join(project, 'project.kagemap'), 'utf8'))
  return { page, button, saved }
}

/** The survey fills the middle of the map, so places are given in pixels from its centre. */
async function fromCentre(page, [right, down]): Promise<[number, number]> {
  const [x, y] = await mapPoint(page)
  return [x + right, y + down]
}

async function clickCorners(page, ...corners) {
  await page.locator('.map-hint.tool').waitFor()
  for (const corner of corners) await page.mouse.click(...(await fromCentre(page, corner)))
}

async function drawBox(page, left, top, right, bottom) {
  await clickCorners(page, [left, top], [right, top], [right, bottom], [left, bottom], [left, top])
}

async function drag(page, from, to) {
  await page.mouse.move(...(await fromCentre(page, from)))
  await page.mouse.down()
  await page.mouse.move(...(await fromCentre(page, to)), { steps: 3 })
  await page.mouse.up()
}

async function openExperiment(given?) {
  const tab = await openTab('Experiment', given)
  const { page, button, saved } = tab
  const row = (name) => page.locator('.region > button').and(page.getByTitle(name, { exact: true }))
  const results = page.locator('.results-table tbody tr')
  return {
    ...tab,
    row,
    results,
    regions: () => saved().experiments.list[0].regions,
    cellsOf: async (name) => Number(/(\d+) cells?$/.exec(await row(name).innerText())?.[1]),
    result: (name) =>
      results
        .filter({ has: button(name) })
        .locator('td')
        .allInnerTexts(),
    rename: async (from, to) => {
      await expect.poll(() => row(from).getAttribute('aria-expanded')).toBe('true')
      await page.getByLabel('Name', { exact: true }).fill(to)
      await page.keyboard.press('Enter')
      await row(to).waitFor()
    },
  }
}

const AWKWARD_REGIONS = [
  region('図書館裏', box(60, 60, 100, 100), 'evaluation'),
  region('<b>&', box(20, 20, 140, 140)),
  region('=1+1', box(200, 0, 210, 10)),
  { name: '../x', role: 'observation', polygons: [], union: ['<b>&', '=1+1'] },
]

test('regions are drawn by mouse and by keyboard, and joined in a union', async () => {
  const { page, button, rename, regions } = await openExperiment()
  expect(await button('Run experiment').isDisabled()).toBe(true)

  // One wrong corner is taken back.
  await button('Evaluation').click()
  await clickCorners(page, [-150, -50], [-50, -50], [-50, 50], [20, 120])
  await page.keyboard.press('Control+z')
  await clickCorners(page, [-150, 50], [-150, -50])
  await rename('Evaluation area', '図書館裏')
  expect(regions()[0].polygons[0][0]).toHaveLength(5)

  for (const name of ['<b>&', '=1+1']) {
    await button('Observation').press('Enter')
    await page.locator('.map-hint.tool').waitFor()
    for (const key of ['Space', 'ArrowRight', 'Space', 'ArrowDown', 'Space', 'Enter'])
      await page.keyboard.press(key)
    await rename('A', name)
  }
  await button('Union').click()
  for (const member of await page.getByRole('dialog').getByRole('checkbox').all()) await member.check()
  const name = page.getByRole('dialog').getByLabel('Name')
  await name.fill('=1+1')
  await name.press('Tab')
  await button('Create').click()
  await page.getByRole('dialog').getByRole('alert').waitFor()
  await name.fill('A')
  await name.press('Tab')
  await button('Create').click()
  await rename('A', '../x')
  expect(regions()).toHaveLength(4)
  expect(regions().at(-1).union.toSorted()).toEqual(['<b>&', '=1+1'])
  await expect.poll(() => button('Run experiment').isDisabled()).toBe(false)
})

test('a region’s count of cells follows a hole, dragged corners, undo and redo', async () => {
  const { page, button, cellsOf } = await openExperiment()
  await button('Observation').click()
  await drawBox(page, -280, -170, 20, 170)
  const counts = [await cellsOf('A')]
  async function expectCount(direction) {
    await expect.poll(async () => Math.sign((await cellsOf('A')) - counts.at(-1))).toBe(direction)
    counts.push(await cellsOf('A'))
  }
  await button('Cut a hole').click()
  await drawBox(page, -260, -150, -180, -70)
  await expectCount(-1)
  await button('Edit shape').click()
  await page.locator('.map-hint.tool').waitFor()
  await drag(page, [20, 170], [120, 200])
  await expectCount(1)
  await clickCorners(page, [-220, -110])
  await drag(page, [-180, -70], [-170, 60])
  await expectCount(-1)
  await page.keyboard.press('Control+z')
  await button('Undo: Reshape region "A"').click()
  await expect.poll(() => cellsOf('A')).toBe(counts[1])
  await button('Redo: Reshape region "A"').click()
  await expect.poll(() => cellsOf('A')).toBe(counts[2])
})

test('an experiment’s results survive a reload, are marked once a region changes, and are exported with the regions', async () => {
  const { page, button, saved, results, result, cellsOf } = await openExperiment(AWKWARD_REGIONS)
  await button('Run experiment').click()
  await expect.poll(() => results.count()).toBe(3)
  const scored = await result('<b>&')
  expect(Number(scored[0])).toBe(await cellsOf('<b>&'))
  expect(Number(scored[2])).toBeLessThan(3)
  expect((await result('=1+1'))[1]).toMatch(/Too few cells/)
  await page.locator('.error-maps').getByText('<b>&').click()
  await page.locator('.legend').getByText('Error from <b>& (dB)').waitFor()
  await button('Compute learning curve').click()
  await expect.poll(() => page.locator('.dock .chart > svg').count()).toBe(3)
  expect(await seriousViolations(page)).toEqual([])

  await page.reload()
  await expect.poll(() => result('<b>&')).toEqual(scored)
  expect(await page.locator('.region').count()).toBe(4)

  await button('Type the corners').click()
  const corners = [
    [20, 0],
    [200, 0],
    [200, 160],
    [20, 160],
  ].map(([east, north]) => frame.toLatLon(east, north))
  await page.getByRole('dialog').getByRole('textbox').fill(corners.map(formatLatLon).join('\n'))
  await button('Apply').click()
  await page.getByText('Out of date: the surveys').waitFor()
  await button('Run again').click()
  await expect.poll(async () => Number((await result('<b>&'))[0])).toBe(18 * 16 - (await cellsOf('図書館裏')))

  await button('Export figures').click()
  await page
    .locator('.exporting-item', { hasText: /error.*<b>&/i })
    .first()
    .click()
  const figure = await download(page, () => button('Save as SVG').click())
  expect(figure.name).toMatch(/^error-\w+\.svg$/)
  expect(figure.bytes.toString()).toContain('&lt;b&gt;&amp;')
  await button('Analyse').click()

  await button('Experiment menu').click()
  const file = await download(page, () => button('Export regions as GeoJSON').click())
  await chooseFiles(page, () => button('Import').click(), {
    name: file.name,
    mimeType: 'application/json',
    buffer: file.bytes,
  })
  await expect
    .poll(() => saved().experiments.list.map(({ name }) => name))
    .toEqual(['Experiment 1', 'Experiment 2'])
  expect(saved().experiments.list[1].regions.map(({ name }) => name)).toEqual(
    AWKWARD_REGIONS.map(({ name }) => name),
  )
})

test('the Model tab charts the fit, the estimate follows its settings, and a clicked packet can be excluded', async () => {
  const { page, button, saved } = await openTab('Model')
  await expect.poll(() => page.locator('.dock .chart > svg').count()).toBe(5)
  await page.mouse.click(...(await fromCentre(page, [6, 6])))
  await expect.poll(() => page.locator('.probe tbody tr').count()).toBe(6)
  const estimate = () => page.locator('.probe .facts').innerText()
  const fitted = await estimate()

  await page.getByLabel('By hand').check()
  await page.getByLabel('Range', { exact: true }).fill('20')
  await page.keyboard.press('Enter')
  await page.locator('.dock').getByText('Practical range 60.0 m').waitFor()
  await expect.poll(estimate).not.toBe(fitted)
  await button('Spherical').click()
  await expect.poll(() => saved().model).toMatchObject({ variogramModel: 'spherical', fixedVariogram: null })

  await page.locator('.packets').getByRole('checkbox').first().click()
  await page.getByText('3 of 4 used').waitFor()
  expect(saved().surveys[0].filter.excludedPackets).toHaveLength(1)
  await settle(page)
  expect(await seriousViolations(page)).toEqual([])
  await button('Restore all').click()
  await page.getByText('4 of 4 used').waitFor()
})
