// Runs as a process, not a thread: a panic in resvg aborts every thread of its process.
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { createRequire } from 'node:module'
import type * as ResvgModule from '@resvg/resvg-js'
import { encodePngOnWhite } from './png'
import type { RasterAnswer, RasterJob } from './Rasteriser'

// resvg's allocator reads this as it loads. Giving memory back after each picture would triple the time of the next.
process.env.MIMALLOC_PURGE_DELAY = '-1'
const { Resvg } = createRequire(import.meta.url)('@resvg/resvg-js') as typeof ResvgModule

function draw({ svg, width, raw }: RasterJob): RasterAnswer {
  try {
    const fitTo = { mode: 'width', value: width } as const
    const image = new Resvg(svg, { fitTo, font: { loadSystemFonts: false } }).render()
    // resvg takes three times as long to paint the paper and to encode.
    return { bytes: raw ? image.pixels : encodePngOnWhite(image.pixels, image.width) }
  } catch (error) {
    return { failure: String(error) }
  }
}

// V8 does not know how large resvg's pictures are, and would let a gigabyte of them pile up.
setFlagsFromString('--expose-gc')
const collect = runInNewContext('gc') as () => void

/** Each collection also drops the encoder's compiled code. */
const PICTURES_BETWEEN_COLLECTIONS = 4
let pictures = 0

function answer(job: RasterJob, post: (answer: RasterAnswer) => void): void {
  post(draw(job))
  if (++pictures % PICTURES_BETWEEN_COLLECTIONS === 0) collect()
}

// Only Electron's utility processes have this port.
const port = process.parentPort as Electron.ParentPort | undefined
if (port) port.on('message', ({ data }) => answer(data as RasterJob, (drawn) => port.postMessage(drawn)))
else process.on('message', (job: RasterJob) => answer(job, (drawn) => process.send?.(drawn)))
