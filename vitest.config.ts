import { resolve } from 'node:path'
import { defineConfig } from 'vitest/config'
import { BaseSequencer, type TestSpecification } from 'vitest/node'

/** These replace modules, so each needs a worker of its own. The rest share theirs, and load the source once. */
const ISOLATED = [
  'test/desktop/**/*.test.ts',
  'test/e2e/desktopWindow.test.ts',
  'test/runtime/driveRoot.test.ts',
  'test/runtime/rasterise.test.ts',
  'test/survey/capture/SurveyWriter.test.ts',
]

/** The folders whose files take longest come first, so that no worker is left to finish one of those alone. */
class LongFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    const rank = ({ moduleId }: TestSpecification) =>
      -['workbench', 'e2e'].findIndex((folder) => moduleId.includes(`/test/${folder}/`))
    return (await super.sort(files)).sort(
      (a, b) => Number(b.project.config.isolate) - Number(a.project.config.isolate) || rank(a) - rank(b),
    )
  }
}

export default defineConfig({
  test: {
    projects: [
      {
        extends: true,
        test: { name: 'shared', include: ['test/**/*.test.ts'], exclude: ISOLATED, isolate: false },
      },
      { extends: true, test: { name: 'isolated', include: ISOLATED } },
    ],
    sequence: { sequencer: LongFirst },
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
