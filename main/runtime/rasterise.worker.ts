// Runs as a process, not a thread: a panic in resvg aborts every thread of its process.
import { Resvg } from '@resvg/resvg-js'
import { encodePngOnWhite } from './png'
import type { RasterAnswer, RasterJob } from './Rasteriser'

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

// Only Electron's utility processes have this port.
const port = process.parentPort as Electron.ParentPort | undefined
if (port) port.on('message', ({ data }) => port.postMessage(draw(data as RasterJob)))
else process.on('message', (job: RasterJob) => process.send?.(draw(job)))
