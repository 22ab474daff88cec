// Builds everything under out/: the kernels, the command line, the workers, the desktop bundles and the window.
import { chmodSync } from 'node:fs'
import { build } from 'electron-vite'

await import('./buildKernels.js')
await build({ logLevel: 'error', ignoreConfigWarning: true })
chmodSync('out/main/cli.js', 0o755)
