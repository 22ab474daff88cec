import { resolve } from 'node:path'
import { defineConfig } from 'vitest/config'

/** These replace modules, so each needs a worker of its own. The rest share theirs, and load the source once. */
const ISOLATED = [
  'test/desktop/**/*.test.ts',
  'test/e2e/desktopWindow.test.ts',
  'test/runtime/driveRoot.test.ts',
  'test/runtime/rasterise.test.ts',
  'test/survey/capture/SurveyWriter.test.ts',
]

export default defineConfig({
  test: {
    projects: [
      {
        extends: true,
        test: { name: 'shared', include: ['test/**/*.test.ts'], exclude: ISOLATED, isolate: false },
      },
      { extends: true, test: { name: 'isolated', include: ISOLATED } },
    ],
    unstubEnvs: true,
    // In plain Node the real module starts a download. electron-store is inlined so that it gets the stand-in too.
    alias: [{ find: /^electron$/, replacement: resolve('test/support/electron/standIn.ts') }],
    server: { deps: { inline: ['electron-store'] } },
    // Generous, because a timeout here only catches a hang: speed is measured in test/bench.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 60_000 } },
  },
})
