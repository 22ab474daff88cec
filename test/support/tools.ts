import { execFileSync, spawnSync } from 'node:child_process'
import { test } from 'vitest'

/** What another program prints. */
export function tool(name, args, input?) {
  return execFileSync(name, args, { input, encoding: 'utf8', maxBuffer: 2 ** 28 })
}

/** A test that reads our output with another program, such as `gdalinfo` or `pdftotext`. */
export function toolTest(program, name, body) {
  // oxlint-disable-next-line vitest/expect-expect, vitest/valid-title -- the caller gives title and assertions
  test(name, (context) => {
    context.skip(spawnSync(program, ['-v']).error !== undefined, `${program} is not installed`)
    return body(context)
  })
}
