// Redraws icon.png from icon.svg. electron-builder derives the Windows and macOS icons from the PNG.
import { readFileSync, writeFileSync } from 'node:fs'
import { Resvg } from '@resvg/resvg-js'

// Beside other apps' icons it needs a margin, which it does not have inside the window.
const svg = readFileSync('resources/icons/icon.svg', 'utf8').replace(
  /viewBox="[^"]*"/,
  'viewBox="0 0 1024 1024"',
)
writeFileSync('resources/icons/icon.png', new Resvg(svg).render().asPng())
