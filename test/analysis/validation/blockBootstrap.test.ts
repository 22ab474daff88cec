import { expect, test } from 'vitest'
import { Random } from '../../../common/maths/random'
import {
  differenceInterval,
  rmseInterval,
  spatialBlocks,
} from '../../../main/analysis/validation/blockBootstrap'
import { intervalCoverage } from './intervalTrials'

const random = new Random(1)
const normals = (length) => Float64Array.from({ length }, () => random.normal())
const blocksOf = (length) => spatialBlocks({ east: normals(length), north: normals(length) })

test.each([12, 61, 1000])('%i places are each in one block, and the blocks are of one size', (count) => {
  const blocks = blocksOf(count)
  expect(new Set(blocks.flatMap((block) => [...block])).size).toBe(count)
  for (const { length } of blocks) expect(Math.abs(length - count / blocks.length)).toBeLessThan(1.5)
})

test('too few places give no interval, and exact estimates give one of no width', () => {
  expect(rmseInterval(normals(11), blocksOf(11))).toBeNull()
  expect(differenceInterval(normals(11), normals(11), blocksOf(11))).toBeNull()
  expect(rmseInterval(new Float64Array(50), blocksOf(50))).toEqual({ low: 0, high: 0 })
})

test('pairing tells a small, steady difference that the two intervals alone would hide', () => {
  const [errors, blocks] = [normals(200), blocksOf(200)]
  const worse = errors.map((error) => 1.02 * error)
  expect(rmseInterval(worse, blocks).low).toBeLessThan(rmseInterval(errors, blocks).high)
  expect(differenceInterval(worse, errors, blocks).low).toBeGreaterThan(0)
})

test('on simulated walks, intervals of an RMSE and of a difference hold about 95%', () => {
  const { rmse, difference } = intervalCoverage(['nearest', 'idw-residual'], 80, { beacons: 900 })
  for (const share of [...rmse, ...difference]) {
    expect(share).toBeGreaterThanOrEqual(0.88)
    expect(share).toBeLessThan(1)
  }
})
