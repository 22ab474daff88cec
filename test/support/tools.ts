import { execFileSync, spawnSync } from 'node:child_process'

/** What another program prints. */
export function tool(name, args, input?) {
  return execFileSync(name, args, { input, encoding: 'utf8', maxBuffer: 2 ** 28 })
}

/** For a test that reads our output with another program, such as `gdalinfo` or `pdftotext`. */
export function skipWithout(program, context) {
  context.skip(spawnSync(program, ['-v']).error !== undefined, `${program} is not installed`)
}
