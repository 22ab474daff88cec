import { expect, test } from 'vitest'
import { read } from './helpers'

const timesOf = (cells, recipe = {}, header = 'time') =>
  read(`${header};lat;lon;rssi\n${cells.map((cell) => `${cell};34.7;136.5;-90`).join('\n')}`, recipe)
const INSTANT = '2024-05-14T03:20:05.000Z'

test.for([
  '2024-05-14T03:20:05Z',
  '2024-05-14 03:20:05+00',
  '2024-05-14T08:50:05.000000+0530',
  '2024-05-14 03:20:05 +0000 UTC',
  '2024/5/14 12:20:05 JST',
  '20240514T032005Z',
  'Tue, 14 May 2024 03:20:05 GMT',
  'Tue May 14 2024 12:20:05 GMT+0900 (日本標準時)',
  'Tue May 14 03:20:05 UTC 2024',
  '1715656805',
  '1715656805000',
  '1715656805000000000',
])('%s needs no time zone', (cell) => expect(timesOf([cell]).times).toEqual([INSTANT]))

test.for([
  '2024/05/14 12:20:05',
  '2024年5月14日(火) 午後0時20分05秒',
  '２０２４／０５／１４　１２：２０：０５',
  '5/14/2024 12:20:05 PM',
  '14.05.2024, 12:20:05',
  '14-May-2024 12:20:05',
  '2024.05.14_12.20.05',
  '20240514122005',
])('%s is left out until its zone is stated', (cell) => {
  expect(timesOf([cell])).toMatchObject({ times: undefined, said: expect.stringContaining('--time-zone') })
  expect(timesOf([cell], { timeZone: '+09:00' }).times).toEqual([INSTANT])
})

test('a heading can state the zone, and date and time can have a column each', () => {
  expect(timesOf(['2024-05-14;12:20:05'], {}, 'date;time (JST)').times).toEqual([INSTANT])
})

test('day and month are asked about only while no date settles them', () => {
  const recipe = { timeZone: 'UTC' }
  expect(timesOf(['05/06/2024 10:00'], recipe).said).toContain('--date-order')
  expect(timesOf(['05/06/2024 10:00'], { ...recipe, dateOrder: 'dmy' }).times).toEqual([
    '2024-06-05T10:00:00.000Z',
  ])
  expect(timesOf(['05/06/2024 10:00', '05/13/2024 10:00'], recipe).times[0]).toBe('2024-05-06T10:00:00.000Z')
  expect(timesOf(['24/05/14 10:00'], recipe).said).toContain('dmy, ymd')
})

test('summer time is followed, and an hour that the clocks skip or repeat is not guessed', () => {
  const cells = ['2024-03-31 01:30:00', '2024-03-31 02:30:00', '2024-03-31 03:30:00', '2024-10-27 02:30:00']
  expect(timesOf(cells, { timeZone: 'Europe/Brussels' }).times).toEqual([
    '2024-03-31T00:30:00.000Z',
    null,
    '2024-03-31T01:30:00.000Z',
    null,
  ])
})

test("a logger's uptime is not a time, and 30 February is not a date", () => {
  expect(timesOf(['120500', '121500']).times).toBeUndefined()
  expect(timesOf([INSTANT, INSTANT, '2024-02-30T00:00:00Z']).times).toEqual([INSTANT, INSTANT, null])
})

test('an unknown or ambiguous zone is refused, even where no time needs it', () => {
  expect(() => timesOf([INSTANT], { timeZone: 'CST' })).toThrow('not a known time zone')
  expect(() => timesOf(['7'], { timeZone: 'Asia/Atlantis' })).toThrow('not a known time zone')
})
