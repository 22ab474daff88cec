// The figures of docs/accuracy.md. `npm run bench:accuracy -- losses speed` runs only those parts.
import { cpus } from 'node:os'
import { firstWalk, heardOnly, unsurveyed } from './accuracy/littleKnown'
import { buildings, realLosses, realTerrain, surveys, unknownStation } from './accuracy/sharedSurveys'
import {
  campuses,
  etaErrors,
  hills,
  intervals,
  losses,
  smallSurveys,
  whereNext,
} from './accuracy/simulations'
import { speed } from './accuracy/speed'

const PARTS = {
  surveys,
  unknownStation,
  buildings,
  hills,
  realTerrain,
  losses,
  realLosses,
  campuses,
  smallSurveys,
  heardOnly,
  unsurveyed,
  firstWalk,
  intervals,
  etaErrors,
  whereNext,
  speed,
}

const asked = process.argv.slice(2)
const unknown = asked.find((name) => !(name in PARTS))
if (unknown) {
  console.error(`There is no part "${unknown}". Choose from: ${Object.keys(PARTS).join(', ')}.`)
  process.exit(1)
}

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`)
for (const [name, run] of Object.entries(PARTS)) if (asked.length === 0 || asked.includes(name)) await run()
