import { expect, test } from 'vitest'
import { Random } from '../../../common/maths/random'
import { splitDelimited } from '../../../main/survey/import/records/splitDelimited'
import { isoReader } from '../../../main/survey/import/values/times'

test('a number read in place is the one that its cell spells, or is left to the parsers', () => {
  const random = new Random(1)
  const cell = () =>
    Array.from({ length: random.below(18) }, () => '01234567899-. "e'[random.below(16)]).join('')
  const rows = Array.from({ length: 3000 }, () => [cell(), cell(), cell()].slice(random.below(2)).join(','))
  for (const end of ['\n', '\r\n']) {
    const raw = splitDelimited(rows.join(end), ',')
    const all = new Uint32Array(raw.rows).map((_, row) => row)
    const read = [0, 1, 2]
      .flatMap((column) =>
        Array.from(raw.digits(column, all), (digits, row) => [digits, Number(raw.cell(row, column) || NaN)]),
      )
      .filter(([digits]) => !Number.isNaN(digits))
    expect(read.length).toBeGreaterThan(500)
    expect(read.filter(([digits, spelt]) => digits !== spelt)).toEqual([])
  }
})

test('server times are read as Date reads them, whatever the row before held', () => {
  const random = new Random(2)
  const read = isoReader()
  const stamps = Array.from({ length: 500 }, () =>
    new Date(Date.UTC(2024, 1, 28) + random.below(3 * 86_400_000))
      .toISOString()
      .replace('Z', ['Z', '+09:00', '-03:30'][random.below(3)]),
  )
  expect(stamps.map(read)).toEqual(stamps.map(Date.parse))
  expect(['2023-02-29T00:00:00Z', '2023-02-28T24:10:00Z', '2023-02-28 01:00:00'].map(read)).toEqual([
    NaN,
    NaN,
    NaN,
  ])
})
