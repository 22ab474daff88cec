// Whether terrain helps to predict a real station that is left out and planned. It needs the public surveys.
import { writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { mean, Z_95 } from '../../common/maths/statistics'
import { Results } from '../../main/workbench/core/Results'
import { networkPredictionResult } from '../../main/workbench/results/links'
import { loadStudy } from '../../main/workbench/study/loadStudy'
import { positionsOf } from '../../common/geo/Points'
import { hasPublicNetworks, readNetwork } from './network/publicNetworks'
import { benchFolder, printHeading, printTable } from './support/measure'

async function leaveOut({ header, rows, stationsFile }, name: string) {
  const others = rows.filter(({ station }) => station !== name)
  const file = join(benchFolder(), 'others.csv')
  writeFileSync(file, [header, ...others.map(({ line }) => line)].join('\n'))
  const study = await loadStudy([file], {
    stationsFile,
    terrainFiles: [join(dirname(stationsFile), 'ulm.terrain.tif')],
  })
  const own = rows.filter(({ station }) => station === name)
  const received = new Set(own.map(({ packet }) => packet))
  const sent = [...new Map(others.map((row) => [row.packet, row])).values()]
  const index = study.stations.findIndex((station) => station.name === name)
  const scoresWith = async (terrain) => {
    const {
      arrived: level,
      arrivedSd: sd,
      heard,
    } = await new Results().get(
      networkPredictionResult({ ...study, terrain }, positionsOf([...own, ...sent])),
    )
    const at = (place) => place * study.stations.length + index
    const errors = own.map(({ rssi }, place) => level[at(place)] - rssi)
    return {
      rmse: Math.sqrt(mean(errors.map((error) => error ** 2))),
      inside: mean(errors.map((error, place) => Number(Math.abs(error) <= Z_95 * sd[at(place)]))),
      brier: mean(
        sent.map(({ packet }, place) => (heard[at(own.length + place)] - Number(received.has(packet))) ** 2),
      ),
    }
  }
  return { name, level: await scoresWith(null), terrain: await scoresWith(study.terrain) }
}

if (hasPublicNetworks) {
  const network = readNetwork('ulm')
  const scores = []
  for (const { name, packets } of network.stations)
    if (packets > 150) scores.push(await leaveOut(network, name))
  const rowOf = (station, those) => ({
    station,
    ...Object.fromEntries(
      ['rmse', 'inside', 'brier'].map((score) => [
        score,
        ['level', 'terrain']
          .map((ground) => mean(those.map((each) => each[ground][score])).toFixed(3))
          .join(' → '),
      ]),
    ),
  })
  printHeading('Each busy station of Ulm as a planned one: without terrain → with it')
  printTable([...scores.map((each) => rowOf(each.name, [each])), rowOf('mean', scores)])
} else console.log('The public surveys are absent.')
