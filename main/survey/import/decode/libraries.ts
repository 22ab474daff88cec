import { createRequire } from 'node:module'
import type * as Fflate from 'fflate'
import type * as Htmlparser2 from 'htmlparser2'
import type Proj4 from 'proj4'

const load = createRequire(import.meta.url)

/**
 * Libraries that few files need. Loading them all takes a fifth of a second, which every command would pay, and
 * reading is synchronous, so each is required when it is first used.
 */
export const libraries = {
  get fflate() {
    return load('fflate') as typeof Fflate
  },
  get htmlparser2() {
    return load('htmlparser2') as typeof Htmlparser2
  },
  get proj4() {
    return load('proj4') as typeof Proj4
  },
}
