import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { ensureFolder, ensureFolderSync, writeAtomically } from '../../main/runtime/files'
import { serverHost } from '../../main/serve/serve'
import { reportFolder } from '../../main/workbench/exporting/writeReport'
import { scratchFile, scratchFolder } from '../support/scratch'

/** Windows answers EPERM to `mkdir` on a drive's root, recursive or not. Here a scratch folder plays the root. */
const drive = vi.hoisted(() => ({
  root: '',
  refusing: (mkdir) => (path, options) => {
    if (path === drive.root) throw Object.assign(new Error('operation not permitted'), { code: 'EPERM' })
    return mkdir(path, options)
  },
}))
vi.mock('node:fs', async (original) => {
  const fs = await original()
  return { ...fs, mkdirSync: drive.refusing(fs.mkdirSync) }
})
vi.mock('node:fs/promises', async (original) => {
  const fs = await original()
  return { ...fs, mkdir: drive.refusing(fs.mkdir) }
})

test("a file, a report and the preferences are saved at a drive's root", async () => {
  drive.root = scratchFolder()
  await writeAtomically(join(drive.root, 'map.csv'), 'map')
  await (
    await reportFolder(drive.root)
  )('index.html', Buffer.from('report'))
  vi.stubEnv('KAGEMAP_HOME', drive.root)
  onTestFinished(() => void vi.unstubAllEnvs())
  serverHost({ confined: false }).preferences.save(7)
  const saved = ['map.csv', 'index.html', 'preferences.json'].map((name) =>
    readFileSync(join(drive.root, name), 'utf8'),
  )
  expect(saved).toEqual(['map', 'report', '7\n'])
})

test('a drive that is not plugged in, or a file in the way, is still an error', async () => {
  drive.root = join(scratchFolder(), 'absent')
  for (const path of [drive.root, scratchFile('file', '')]) {
    await expect(ensureFolder(path)).rejects.toHaveProperty('code')
    expect(() => ensureFolderSync(path)).toThrow(/permitted|EEXIST/)
  }
  expect(existsSync(drive.root)).toBe(false)
})
