import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { test } from 'vitest'

export const sharedFile = (...parts) => resolve(import.meta.dirname, '../../../shared', ...parts)

/** A test on third-party data, which is kept beside the checkout and never in it. */
export function sharedTest(name, body, timeout?) {
  function run(context) {
    context.skip(!existsSync(sharedFile('surveys')), 'the public surveys in ../shared are absent')
    return body(context)
  }
  // oxlint-disable-next-line vitest/expect-expect, vitest/valid-title -- the caller gives title and assertions
  test(name, run, timeout)
}
