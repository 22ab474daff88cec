import { statSync } from 'node:fs'
import { notice } from '../../common/messages/Notice'
import { userError } from '../../common/messages/UserError'
import { writeAtomically } from '../runtime/files'
import type { Study } from '../workbench/study/Study'
import { inform } from './terminal'

/** Refuses an output file that is one of those the study was read from. */
export function checkNotInput(out: string | undefined, { sources }: Study): void {
  if (out !== undefined && sources.some(({ path }) => sameFile(path, out)))
    throw userError('exporting.outIsInput', { path: out })
}

/** Whatever links, or differences of case, lie between the two paths. */
function sameFile(existing: string, path: string): boolean {
  try {
    const [a, b] = [statSync(existing, { bigint: true }), statSync(path, { bigint: true })]
    return a.dev === b.dev && a.ino === b.ino
  } catch {
    return false
  }
}

/** Refuses, before any work is done, an output file whose name promises another format. */
export function formatOf<Format extends string>(path: string | undefined, formats: readonly Format[]) {
  const format = formats.find((each) => path?.toLowerCase().endsWith(`.${each}`))
  if (path === undefined || format) return format
  const endings = formats.map((each) => `.${each}`)
  const ending = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(endings)
  throw userError('planning.badEnding', { path, ending })
}

export async function writeOut(path: string, bytes: Uint8Array): Promise<void> {
  await writeAtomically(path, bytes)
  inform(notice('exporting.wrote', { path }))
}
