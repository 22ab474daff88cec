import { readdir, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { appFile } from '../../runtime/appFiles'
import { readBytes, writeAtomically } from '../../runtime/files'

/** Copies the example project, so that the shipped one stays as it is. Works from inside an asar archive. */
export async function copyExample(to: string, from = appFile('resources', 'example')): Promise<void> {
  for (const name of await readdir(from)) {
    const source = join(from, name)
    if ((await stat(source)).isDirectory()) await copyExample(join(to, name), source)
    else await writeAtomically(join(to, name), await readBytes(source))
  }
}
