import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { optionsOf } from '../../../../main/cli/studyOptions'
import { appFile } from '../../../../main/runtime/appFiles'
import { Results } from '../../../../main/workbench/core/Results'
import { modelResult } from '../../../../main/workbench/results/model'
import { predictionResult } from '../../../../main/workbench/results/prediction'
import { loadPoints } from '../../../../main/workbench/study/importFiles'
import { loadStudy } from '../../../../main/workbench/study/loadStudy'
import { largestDifference } from '../../support/reference'

// make.R wrote these files, so agreement with gstat is checked with or without ../shared.
const sample = (name) => appFile('test', 'samples', 'gstat', name)
const expected = JSON.parse(readFileSync(sample('expected.json'), 'utf8'))

function studyWith(flags = {}) {
  const options = optionsOf({ station: '34.746,136.525', method: 'thesis', minPackets: '2', ...flags })
  return loadStudy([sample('simulated-survey.csv')], options)
}

test('the cells, the trend and the bins of a simulated survey are those of gstat', async () => {
  const { summary } = await new Results().get(modelResult(await studyWith()))
  const near = (values) =>
    Object.fromEntries(Object.entries(values).map(([name, value]) => [name, expect.closeTo(value, 4)]))
  expect(summary).toMatchObject({
    cells: expected.cells,
    trend: near(expected.trend),
    variogram: { bins: expected.bins.map(near) },
  })
})

test.each(expected.predictions)(
  '$variogram from $neighbours neighbours kriges as gstat does',
  async ({ rssi, sd, ...flags }) => {
    const { points } = await loadPoints(sample('points.csv'))
    const predicted = await new Results().get(predictionResult(await studyWith(flags), points))
    expect(largestDifference(rssi, predicted.rssi)).toBeLessThan(0.001)
    expect(largestDifference(sd, predicted.sd)).toBeLessThan(0.001)
  },
)
