import { resolve } from 'node:path'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // In plain Node the real module starts a download. electron-store is inlined so that it gets the stand-in too.
    alias: [{ find: /^electron$/, replacement: resolve('test/support/electron/standIn.ts') }],
    server: { deps: { inline: ['electron-store'] } },
    // Generous, because a timeout here only catches a hang: speed is measured in test/bench.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 60_000 } },
    maxWorkers: 2,
  },
})
