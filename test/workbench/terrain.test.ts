import { existsSync, readdirSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { elevationAt } from '../../common/geo/Terrain'
import { importIntoProject } from '../../main/workbench/project/importing/importIntoProject'
import { mergeIntoProject, packProject } from '../../main/workbench/project/sharing/shareFiles'
import { loadStudy } from '../../main/workbench/study/loadStudy'
import { scratchFile, scratchFolder } from '../support/scratch'
import { csvOf, smallProject, smallSurvey, STATION } from '../support/smallSurvey'
import { hgtTile } from '../support/terrain'
import { plainPicture, startTileServer } from '../support/tiles'
import { startWorkbench } from '../support/workbench'

const slope = (east) => 100 + Math.max(-50, Math.min(500, east / 10))
const heightAtStation = ({ terrain }) => elevationAt(terrain, STATION.lat, STATION.lon)
const keysOf = (notices) => notices.map(({ key }) => key)

test('a project keeps the part of a terrain that it needs, through an archive and a merge', async () => {
  const [folder, copy, archive] = ['kept', 'copy', 'all.kagepack'].map((name) => join(scratchFolder(), name))
  const survey = scratchFile('walk.csv', csvOf(smallSurvey()))
  const withHole = scratchFile(
    ...hgtTile((east, north) => (Math.hypot(east - 220, north - 80) < 130 ? NaN : slope(east))),
  )
  const { warnings } = await importIntoProject([survey], folder, {
    station: STATION,
    terrainFiles: [withHole],
  })
  expect(keysOf(warnings)).toEqual(['terrainFiles.voids', 'terrain.packetsOff'])

  await packProject(folder, archive)
  await mergeIntoProject(copy, [archive])
  const other = await smallProject()
  expect((await mergeIntoProject(other, [archive]))[0].adopted).toContain('terrain')
  for (const path of [folder, copy, other]) {
    const study = await loadStudy([path])
    expect(Math.abs(heightAtStation(study) - 100)).toBeLessThan(1)
    expect(study.terrain.elevationsM.length).toBeLessThan(2000)
    expect(study.sources.at(-1).path).toBe(join(path, study.manifest.terrain.file))
    expect(keysOf(study.warnings)).toContain('terrain.packetsOff')
  }
})

test('the window asks for tiles only when told to, and a file then replaces them', async () => {
  // In Terrarium's encoding this colour is 50 m.
  const tiles = await startTileServer({ body: plainPicture('#803200') })
  const fetchLocally = (url, init) => fetch(new URL(new URL(url).pathname, tiles.url), init)
  const { context, call, topic } = startWorkbench({ fetch: fetchLocally })
  const folder = await smallProject()
  await context.project.open(folder)
  expect((await context.studies.current()).terrain).toBeNull()
  expect(tiles.requests).toEqual([])

  await call('terrain.fetch', { source: 'terrarium' })
  const fetched = await context.studies.current()
  expect(heightAtStation(fetched)).toBeCloseTo(50, 2)
  expect(fetched.manifest.terrain.credits[0]).toContain('Mapzen')
  await vi.waitFor(() => expect(topic('relief').heightsM[0]).toBeCloseTo(50, 2), 30_000)

  tiles.stop()
  await expect(call('terrain.fetch', { source: 'gsi' })).rejects.toMatchObject({
    notice: { key: 'terrainFiles.offline' },
  })
  expect((await context.studies.current()).terrain).toBe(fetched.terrain)

  const [name, bytes] = hgtTile(slope)
  await call('terrain.import', { files: [{ name, bytes }] })
  const { manifest } = await context.studies.current()
  const open = context.project.require()
  context.project.close()
  await open.settled()
  expect(readdirSync(join(folder, 'terrain'))).toEqual([basename(manifest.terrain.file)])

  await context.studies.current().catch(() => {})
  writeFileSync(join(folder, manifest.terrain.file), 'damaged')
  await context.project.open(folder)
  expect(keysOf((await context.studies.current()).warnings)).toContain('terrain.leftOut')
  await call('terrain.remove')
  await context.project.require().close()
  expect(existsSync(join(folder, manifest.terrain.file))).toBe(false)
})

test('a download can be cancelled, and leaves the project as it was', async () => {
  let onAsked
  const asked = new Promise((resolve) => (onAsked = resolve))
  const neverAnswers = (_, { signal }) => {
    onAsked()
    return new Promise((_resolve, reject) => signal.addEventListener('abort', reject))
  }
  const { context, call } = startWorkbench({ fetch: neverAnswers })
  await context.project.open(await smallProject())
  const fetching = call('terrain.fetch', { source: 'gsi' })
  await asked
  context.jobs.cancelAll()
  await expect(fetching).rejects.toMatchObject({ notice: { key: 'error.cancelled' } })
  expect(context.project.current.manifest.terrain).toBeNull()
})
