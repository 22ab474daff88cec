import { expect, test } from 'vitest'
import { ColumnCache } from '../../../main/survey/capture/surveyOfWalk'

test('a column grows with its rows, and leaves earlier copies and other lists as they were', () => {
  const cache = new ColumnCache()
  const rows = [{ lat: 1, lon: 2 }]
  const first = cache.column(rows, 'lat')
  rows.push({ lat: 3, lon: 4 })
  const columns = [
    first,
    cache.column(rows, 'lat'),
    cache.column(rows, 'lon'),
    cache.column([{ lat: 9 }], 'lat'),
  ]
  expect(columns.map((column) => [...column])).toEqual([[1], [1, 3], [2, 4], [9]])
})
