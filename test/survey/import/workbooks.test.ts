import { strToU8, zipSync } from 'fflate'
import { expect, test } from 'vitest'
import writeExcelFile from 'write-excel-file/node'
import { expectWalk, PLAIN, read, sheetOf, WALK, workbookOf } from './helpers'

const ROWS = [['lat', 'lon', 'rssi'], ...WALK.map(({ lat, lon, rssi }) => [lat, lon, rssi])]

test("a library's workbook gives its packets, and its dates once their zone is stated", async () => {
  const local = ({ time }) => ({
    value: new Date(Date.parse(time) + 9 * 3600e3),
    format: 'yyyy/mm/dd hh:mm:ss',
  })
  const rows = WALK.map((packet) => [local(packet), packet.lat, packet.lon, packet.rssi])
  const bytes = await writeExcelFile([
    ['測定結果'],
    [],
    ['日時', '緯度', '経度', '受信電力[dBm]'],
    ...rows,
  ]).toBuffer()
  expectWalk(read(bytes))
  expect(read(bytes, { timeZone: 'Asia/Tokyo' }).times).toEqual(WALK.map(({ time }) => time))
})

test('the survey is found on any sheet, among notes and a list of stations', () => {
  const survey = read(
    workbookOf({
      Notes: sheetOf([['Walked at noon']]),
      Sites: sheetOf([
        ['lat', 'lon'],
        [35, 137],
      ]),
      測定: sheetOf(ROWS),
      Empty: '',
    }),
  )
  expectWalk(survey)
  expect(survey.resolved.sheet).toBe('測定')
})

test('two sheets of packets are listed, and one is chosen by name or number', () => {
  const bytes = workbookOf({ Monday: sheetOf(ROWS.slice(0, 4)), Tuesday: sheetOf(ROWS) })
  expect(() => read(bytes)).toThrow('"Monday", "Tuesday"')
  expectWalk(read(bytes, { sheet: 'tuesday' }))
  expectWalk(read(bytes, { sheet: '2' }))
  expect(() => read(bytes, { sheet: 'Friday' })).toThrow('no sheet "Friday"')
})

test('the readings that Japanese Excel keeps with kanji do not join the headings', () => {
  const strings = ['緯度', '経度', '値']
    .map((text) => `<si><r><t>${text}</t></r><rPh><t>ヨミ</t></rPh></si>`)
    .join('')
  const header = `<row>${[0, 1, 2].map((index) => `<c t="s"><v>${index}</v></c>`).join('')}</row>`
  expectWalk(
    read(
      workbookOf({ A: header + sheetOf(ROWS.slice(1)) }, { 'xl/sharedStrings.xml': `<sst>${strings}</sst>` }),
    ),
  )
})

test('an error cell costs its row, which is named, and a stray far cell costs nothing', () => {
  const error =
    '<row r="20"><c r="A20"><v>34.7</v></c><c r="B20"><v>136.5</v></c><c r="C20" t="e"><f>X</f><v>#REF!</v></c></row>'
  const stray = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'
  const survey = read(workbookOf({ A: sheetOf(ROWS) + error + stray }))
  expectWalk(survey)
  expect(survey.said).toContain('(row 20)')
})

test('CSV that was pasted into one column is split', () => {
  expectWalk(
    read(
      workbookOf({
        A: sheetOf(
          PLAIN.trim()
            .split('\n')
            .map((line) => [line]),
        ),
      }),
    ),
  )
})

test('another kind of zip file, and a cut workbook, are refused', () => {
  expect(() => read(zipSync({ 'walk.csv': strToU8(PLAIN) }))).toThrow('Unpack it')
  expect(() => read(workbookOf({ A: sheetOf(ROWS) }).subarray(0, 400))).toThrow('cut short')
})
