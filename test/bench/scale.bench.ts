// From a simulated city survey's file to a 500×500 GeoTIFF of estimate and sd, by the thesis method.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { STATION } from '../analysis/support/surveys'
import { cityCsv } from './support/inputs'
import { benchFolder, CLI, printHeading, printTable, timeNode, verdict } from './support/measure'

const [LIMIT_SECONDS, LIMIT_MB, LIMIT_GROWTH] = [20, 1500, 12]

const folder = benchFolder()
const survey = [join(folder, 'city.csv'), '--station', `${STATION.lat},${STATION.lon}`, '--method', 'thesis']

printHeading('From a file to a 500x500 map')
const [small, large] = [100_000, 1_000_000].map((packets) => {
  writeFileSync(survey[0], cityCsv(packets))
  const { cells } = JSON.parse(timeNode(CLI, 'fit', ...survey, '--json').stdout)
  return {
    packets,
    cells,
    ...timeNode(CLI, 'map', ...survey, '--grid', '500', '--out', join(folder, 'city.tif')),
  }
})
printTable(
  [small, large].map(({ packets, cells, seconds, cpuSeconds, peakMb }) => ({
    Packets: packets,
    Cells: cells,
    Time: `${seconds.toFixed(1)} s`,
    Processor: `${cpuSeconds.toFixed(1)} s`,
    Peak: `${peakMb.toFixed(0)} MB`,
  })),
)
const growth = large.seconds / small.seconds
console.log(
  `A million in ${LIMIT_SECONDS} s and ${LIMIT_MB} MB: ${verdict(large.seconds <= LIMIT_SECONDS && large.peakMb < LIMIT_MB)}`,
)
console.log(
  `Ten times the packets took ${growth.toFixed(1)} times as long, of ${LIMIT_GROWTH} allowed: ${verdict(growth <= LIMIT_GROWTH)}`,
)
