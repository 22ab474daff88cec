import { expect, test } from 'vitest'
import { fadeOf } from '../../../common/results/Surface'
import { makeSurface, printedPixels } from '../../../main/analysis/coverage/makeSurface'
import { modelGrid, reachOver } from '../../../main/analysis/coverage/MapArea'
import { createPredictor, fitModel } from '../../../main/analysis/estimators/estimators'
import { settingsOf, simulatedWalk } from '../estimators/auto/simulatedWalk'

test('a surface for print has the whole surface’s values wherever it shows and just around, and none far out', () => {
  const model = fitModel(simulatedWalk({ beacons: 500 }).training, settingsOf({ neighbours: 16 }))
  const grid = modelGrid(model, 80)
  const reach = reachOver(model, grid)
  const [whole, printed] = [undefined, printedPixels(reach)].map((pixels) =>
    makeSurface(createPredictor(model), reach, { sd: true, pixels }),
  )
  const opacity = fadeOf(whole)
  const around = [-1, 0, 1].flatMap((down) => [-1, 0, 1].map((across) => down * grid.columns + across))
  const needed = [...opacity.keys()].filter((pixel) => around.some((step) => opacity[pixel + step] >= 0.5))
  for (const band of ['rssi', 'sd', 'shadowing'])
    expect(needed.filter((pixel) => !(Math.abs(printed[band][pixel] - whole[band][pixel]) < 1e-4))).toEqual(
      [],
    )
  expect(printed.rssi.filter(Number.isNaN).length).toBe(opacity.length - needed.length)
  expect(needed.length).toBeLessThan(0.9 * opacity.length)
})
