import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { Project } from '../../main/survey/project/Project'
import { addSurveyFile } from '../../main/workbench/project/importing/addSurveyFile'
import { scratchFolder } from '../support/scratch'
import { plainPicture, pmtilesOf, squareVectorTile, startTileServer } from '../support/tiles'
import { chooseFiles, colouredShare, mapPoint, openWindow, seriousViolations } from '../support/window'

/** A window on a project with its data hidden, so that any colour on the map is the basemap's. */
async function openBareMap(options = {}) {
  const project = await Project.create(scratchFolder())
  await addSurveyFile(project, {
    name: 'a.csv',
    bytes: Buffer.from('lat,lon,rssi\n35.0005,139,-80\n34.9995,139,-90\n'),
  })
  await project.update((draft) => Object.assign(draft.view, { field: 'none', cells: 'none' }))
  const opened = await openWindow({ project: project.folder, ...options })
  const { button } = opened
  const inMenu = async (name) => {
    await button('Basemap').click()
    await button(name).click()
  }
  return { ...opened, project, inMenu }
}

const upload = (name, buffer) => ({ name, buffer, mimeType: 'application/octet-stream' })

test('a tile server is drawn with its credit, and after a restart without network it still is', async () => {
  const tiles = await startTileServer()
  const { page, home, button, inMenu } = await openBareMap()
  await button('OpenStreetMap').waitFor()
  await inMenu('Other tile server (XYZ)…')
  await page.getByLabel('Address').fill('tiles')
  await button('Use this server').click()
  await page.getByText('holds {z}, {x}, {y}').waitFor()
  expect(await seriousViolations(page)).toEqual([])
  await page.getByLabel('Address').fill(tiles.url)
  await page.getByLabel('Credit shown').fill('<b>Campus</b>')
  expect(tiles.requests).toEqual([])
  await button('Use this server').click()
  await expect.poll(() => colouredShare(page)).toBeGreaterThan(0.95)
  await expect.poll(() => page.locator('.map-credit').textContent()).toBe('<b>Campus</b>')
  expect(await button('OpenStreetMap').count()).toBe(0)

  tiles.stop()
  await page.close()
  const later = await openBareMap({ home })
  await expect.poll(() => colouredShare(later.page)).toBeGreaterThan(0.95)
  expect(await later.page.locator('.toasts .callout').count()).toBe(0)
  await later.button('Basemap').click()
  await later.page.getByRole('radio', { name: 'No basemap' }).click()
  await expect.poll(() => colouredShare(later.page)).toBeLessThan(0.05)
})

test('raster and vector PMTiles files are drawn', async () => {
  const { page, inMenu } = await openBareMap({ colorScheme: 'dark' })
  const open = (file) => chooseFiles(page, () => inMenu('Open PMTiles file…'), file)
  const vector = (id) =>
    upload(
      `${id}.pmtiles`,
      pmtilesOf(squareVectorTile(id), {
        vector: true,
        metadata: { vector_layers: [{ id }, { id: 'places' }] },
      }),
    )

  await open(upload('aerial.pmtiles', pmtilesOf(plainPicture('#c60'))))
  await expect.poll(() => colouredShare(page)).toBeGreaterThan(0.95)
  await open(vector('buildings'))
  await expect.poll(() => colouredShare(page)).toBeLessThan(0.05)
  await open(vector('water'))
  await expect.poll(() => colouredShare(page)).toBeGreaterThan(0.95)
})

test('a site plan is placed by one clicked and one typed control point, and is there after a reload', async () => {
  const { page, project, button, inMenu } = await openBareMap()
  await chooseFiles(
    page,
    () => inMenu('Add a site plan image…'),
    upload('構内図.png', plainPicture('#c60', 600, 400)),
  )
  const sheet = button('Add a control point on the plan')
  const saved = () =>
    JSON.parse(readFileSync(join(project.folder, 'project.kagemap'), 'utf8')).basemaps.sitePlan

  await sheet.click()
  await page.getByText('Click point 1 on the map').waitFor()
  await page.mouse.click(...(await mapPoint(page, 0.6, 0.6)))
  await expect.poll(() => saved().points[0].place?.lat).toBeCloseTo(35, 2)
  expect(saved().points[0]).toMatchObject({ x: expect.closeTo(300, -1), y: expect.closeTo(200, -1) })
  await sheet.click({ position: { x: 20, y: 124 } })
  await page.getByLabel('Point 2: latitude, longitude').fill('35, 138.99')
  await page.keyboard.press('Enter')
  await page.getByText('m per pixel').waitFor()
  expect(await seriousViolations(page)).toEqual([])

  await page.reload()
  await expect.poll(() => colouredShare(page)).toBeGreaterThan(0.95)
})
