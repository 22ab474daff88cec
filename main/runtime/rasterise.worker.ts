// Runs as a process, not a thread: a panic in resvg aborts every thread of its process.
import { Resvg } from '@resvg/resvg-js'
import type { RasterAnswer, RasterJob } from './Rasteriser'

function draw({ svg, width, raw }: RasterJob): RasterAnswer {
  try {
    const fitTo = { mode: 'width', value: width } as const
    const options = { fitTo, font: { loadSystemFonts: false }, ...(!raw && { background: 'white' }) }
    const image = new Resvg(svg, options).render()
    return { bytes: raw ? image.pixels : image.asPng() }
  } catch (error) {
    return { failure: String(error) }
  }
}

// Only Electron's utility processes have this port.
const port = process.parentPort as Electron.ParentPort | undefined
if (port) port.on('message', ({ data }) => port.postMessage(draw(data as RasterJob)))
else process.on('message', (job: RasterJob) => process.send?.(draw(job)))
