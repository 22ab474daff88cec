import { readdirSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import react from '@vitejs/plugin-react'
import { defineConfig } from 'electron-vite'

/** Every `main/**\/NAME.worker.ts` becomes `out/main/NAME.worker.js`, where `workerFile` looks for it. */
const workers = Object.fromEntries(
  readdirSync('main', { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.worker.ts'))
    .map((file) => [basename(file, '.ts'), resolve(join('main', file))]),
)

/** Libraries of many small files, or of which little is used. Loading them as they are would double a command's start-up. */
const BUNDLED = [
  'zod',
  'commander',
  '@observablehq/plot',
  'linkedom',
  'ml-matrix',
  'flatbush',
  'kdbush',
  'quickselect',
  'd3-color',
  'd3-contour',
  'd3-polygon',
  'd3-scale-chromatic',
  'd3-shape',
]

/**
 * Each of these modules is one file with all that it imports, less what an earlier one took. Left to itself, the
 * bundler makes 160 files of them, and Node.js spends a millisecond on finding each.
 */
const CHUNKS = {
  // What the helper threads and the rasteriser need, since they must start at once.
  threads: /runtime.(png|appFiles)\.ts|kernels.(JobBoard|Kernels)\.ts/,
  messages: /messages.UserError\.ts/,
  study: /study.loadStudy\.ts|results.(findings|model)\.ts|core.Results\.ts/,
  results: /results.studyResults\.ts/,
}

export default defineConfig({
  main: {
    build: {
      target: 'node20',
      externalizeDeps: { exclude: BUNDLED },
      rollupOptions: {
        input: { index: resolve('main/index.ts'), cli: resolve('main/cli/index.ts'), ...workers },
        output: {
          // Names are kept for the sake of stack traces.
          minify: { compress: false, mangle: false },
          comments: { legal: true, jsdoc: false, annotation: false },
          codeSplitting: { groups: Object.entries(CHUNKS).map(([name, test]) => ({ name, test })) },
        },
      },
    },
  },
  // A sandboxed preload script is one CommonJS file that can require nothing but electron.
  preload: {
    build: {
      externalizeDeps: false,
      rollupOptions: {
        input: resolve('preload/index.ts'),
        output: { format: 'cjs', entryFileNames: 'index.cjs' },
      },
    },
  },
  renderer: {
    root: 'renderer',
    plugins: [react()],
    worker: { format: 'es' },
    build: { minify: true, rollupOptions: { input: resolve('renderer/index.html') } },
  },
})
