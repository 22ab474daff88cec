// Redraws icon.png from icon.svg. electron-builder derives the Windows and macOS icons from the PNG.
import { readFileSync, writeFileSync } from 'node:fs'
import { Resvg } from '@resvg/resvg-js'

const drawing = new Resvg(readFileSync('resources/icons/icon.svg'), { fitTo: { mode: 'width', value: 1024 } })
writeFileSync('resources/icons/icon.png', drawing.render().asPng())
