// Compiles the AssemblyScript kernels to out/wasm/kernels.wasm, unless it was built from these very sources.
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'

const SOURCES = 'main/analysis/geostat/kernels/assembly'
const OUTPUT = 'out/wasm/kernels.wasm'
const STAMP = 'out/wasm/kernels.sha256'

const OPTIONS = [
  [`${SOURCES}/index.ts`, '--outFile', OUTPUT],
  ['--optimizeLevel', '3', '--shrinkLevel', '0', '--noAssert', '--runtime', 'stub', '--use', 'abort='],
  ['--enable', 'simd,threads', '--importMemory', '--sharedMemory', '--noExportMemory'],
  // 112 warns of vectors in exported signatures, but only the sources export those, not the module.
  ['--disableWarning', '112'],
  ['--initialMemory', '1', '--maximumMemory', '32767'],
].flat()

const hash = createHash('sha256').update(OPTIONS.join(' '))
for (const file of readdirSync(SOURCES).sort()) hash.update(readFileSync(`${SOURCES}/${file}`))
const digest = hash.digest('hex')

if (!existsSync(OUTPUT) || !existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== digest) {
  const { main } = await import('assemblyscript/asc')
  mkdirSync('out/wasm', { recursive: true })
  const { error } = await main(OPTIONS, { stdout: process.stderr, stderr: process.stderr })
  if (error) throw error
  writeFileSync(STAMP, digest)
}
