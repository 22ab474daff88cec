// Runs benchmarks, each in a process of its own so that peak memory is its own.
// `node test/bench/run.js NAME [ARGS]` runs NAME.bench.ts; with no name, every speed benchmark runs.
import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { build } from 'vite'

const [chosen, ...args] = process.argv.slice(2)
const all = readdirSync('test/bench').flatMap((file) => /^(.+)\.bench\.ts$/.exec(file)?.[1] ?? [])
if (chosen && !all.includes(chosen)) {
  console.error(`There is no benchmark "${chosen}". Choose from: ${all.join(', ')}.`)
  process.exit(1)
}

await import('../../main/scripts/build.js')
for (const name of chosen ? [chosen] : all.filter((each) => each !== 'accuracy')) {
  await build({
    configFile: false,
    logLevel: 'error',
    build: { ssr: `test/bench/${name}.bench.ts`, outDir: 'out/bench', emptyOutDir: false, target: 'node20' },
  })
  const { status } = spawnSync(process.execPath, [`out/bench/${name}.bench.js`, ...args], {
    stdio: 'inherit',
  })
  if (status !== 0) process.exitCode = 1
}
