import { randomUUID } from 'node:crypto'
import { rm } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { imageType } from '../../../../common/basemaps/tileUrl'
import type { basemapsCalls } from '../../../../common/bridge/basemaps'
import type { Handlers, NamedFile } from '../../../../common/bridge/call'
import { userError } from '../../../../common/messages/UserError'
import { BYTES_PER_MB, sitePlanSchema } from '../../../../common/stored/basemaps'
import { readBytes, sha256, writeAtomically } from '../../../runtime/files'
import type { Context } from '../../Context'
import { BasemapFeed } from './BasemapFeed'

export function basemapsHandlers(context: Context): Handlers<typeof basemapsCalls> {
  const { host, preferences } = context
  const feed = new BasemapFeed(context)
  const copiesFolder = join(host.cacheFolder, 'pmtiles')

  async function showFile(name: string, path: string): Promise<void> {
    const previous = preferences.value.basemaps.pmtiles?.path
    await feed.choose({ choice: 'pmtiles', pmtiles: { name, path } })
    if (previous && previous !== path && dirname(previous) === copiesFolder)
      await rm(previous, { force: true })
  }

  /** A file that came as bytes has no path to remember, so we keep a copy until another replaces it. */
  async function showCopyOf({ name, bytes }: NamedFile): Promise<void> {
    const path = join(copiesFolder, `${randomUUID()}.pmtiles`)
    await writeAtomically(path, bytes)
    await showFile(name, path).catch(async (error: unknown) => {
      await rm(path, { force: true })
      throw error
    })
  }

  return {
    ...sitePlanHandlers(context),
    'basemaps.choose': (choice) => feed.choose({ choice }),
    'basemaps.useXyz': (xyz) => feed.choose({ choice: 'xyz', xyz }),
    'basemaps.usePmtiles': async (file) => {
      if (file) return showCopyOf(file)
      const path = await host.desktop?.chooseFile('pmtiles')
      if (path) await showFile(basename(path), path)
    },
    'basemaps.tile': (request) => feed.tile(request),
    'basemaps.cacheBytes': () => feed.cache.size(),
    'basemaps.limitCache': (limitMb) => {
      preferences.update((draft) => (draft.basemaps.cacheLimitMb = limitMb))
      return feed.cache.shrinkTo(limitMb * BYTES_PER_MB)
    },
    'basemaps.clearCache': () => feed.cache.shrinkTo(0),
  }
}

type SitePlanCalls = Pick<
  typeof basemapsCalls,
  `basemaps.${'addPlan' | 'planImage' | 'setPlan' | 'removePlan'}`
>

function sitePlanHandlers({ project }: Context): Handlers<SitePlanCalls> {
  return {
    'basemaps.addPlan': async ({ image: { name, bytes }, width, height }) => {
      const open = project.require()
      const extension = imageType(bytes)
      if (!extension) throw userError('sitePlan.notImage', { name })
      const file = `plans/${sha256(bytes).slice(0, 16)}.${extension}`
      await writeAtomically(open.path(file), bytes)
      await open.update(
        (draft) => (draft.basemaps.sitePlan = sitePlanSchema.parse({ name, file, width, height })),
      )
    },
    'basemaps.planImage': () => {
      const plan = project.current?.manifest.basemaps.sitePlan
      return plan ? readBytes(project.require().path(plan.file)) : null
    },
    'basemaps.setPlan': (patch) =>
      project.require().update(({ basemaps: { sitePlan } }) => sitePlan && Object.assign(sitePlan, patch)),
    'basemaps.removePlan': () => project.require().update((draft) => (draft.basemaps.sitePlan = null)),
  }
}
