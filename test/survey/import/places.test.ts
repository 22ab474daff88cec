import { expect, test } from 'vitest'
import writeExcelFile from 'write-excel-file/node'
import { antennaSchema } from '../../../common/stored/stations'
import { patternLossDb } from '../../../main/analysis/propagation/antenna'
import { importPattern } from '../../../main/survey/import/importPattern'
import { importSites } from '../../../main/survey/import/importSites'
import { importStations } from '../../../main/survey/import/importStations'
import { readCandidates, withSitesOf } from '../../../main/workbench/study/readSites'
import { addSurveys, startWorkbench } from '../../support/workbench'
import { fileOf } from './helpers'

const keysOf = ({ warnings }) => warnings.map(({ params }) => params.text.key)

test('sites keep their devices, their own columns and a neighbour at the same position', () => {
  const file = fileOf(
    'name,lat,lon,Height (ft),install,loss_db,Tx power,gain_dbi,customer\nA,48.4,10,10,Cellar,3 dB,14,-2,007\nB,48.4,10,,,,,,x',
  )
  const { sites } = withSitesOf([], file)
  expect(sites).toMatchObject([
    {
      name: 'A',
      heightM: 3.048,
      install: 'basement',
      lossDb: 3,
      powerDbm: 14,
      gainDbi: -2,
      columns: [['customer', '007']],
    },
    { name: 'B', columns: [['customer', 'x']] },
  ])
  expect(withSitesOf(sites, file).sites).toEqual(sites)
  expect(withSitesOf(sites, fileOf('name,lat,lon\nC,48.4,10')).sites).toHaveLength(3)
})

test('a bad cell is refused by its line and column, and a power in other units is not read as dBm', () => {
  expect(() => importSites(fileOf('lat,lon,install\n48.4,10,roof'))).toThrow(
    /"roof" at line 2.*outdoor, indoor/,
  )
  expect(() => importSites(fileOf('lat,lon,loss_db\n48.4,10,-3'))).toThrow(/"loss_db".*0 to 100/)
  expect(() => readCandidates(fileOf('station,lat,lon,azimuth\na,48.4,10,east'))).toThrow('"azimuth"')
  expect(importSites(fileOf('lat,lon,Power (mW)\n48.4,10,25')).sites[0].powerDbm).toBeUndefined()
})

const cut = (lossAt) => Array.from({ length: 360 }, (_, angle) => `${angle}\t${lossAt(angle)}`).join('\r\n')
/** Loses a tenth of a dB for each degree clockwise, and peaks 4° down. */
const msi = (gain) =>
  `NAME test\r\nGAIN ${gain}\r\nTILT ELECTRICAL\r\nHORIZONTAL 360\r\n${cut((angle) => angle / 10)}\r\nVERTICAL 360\r\n${cut((angle) => Math.min(20, Math.abs(angle - 4)))}\r\n`

test('an MSI file’s gain is in dBd unless it says dBi, and its angles run clockwise and downwards', () => {
  expect(['10', '10 dBd', '10 dBi', '10dBi'].map((gain) => importPattern(fileOf(msi(gain))).gainDbi)).toEqual(
    [12.15, 12.15, 10, 10],
  )
  const antenna = antennaSchema.parse({ ...importPattern(fileOf(msi(10))), bearingDeg: 90 })
  expect(patternLossDb(antenna, 100, 0, 4)).toBeCloseTo(0)
  expect(patternLossDb(antenna, 0, -100, 6.5)).toBeCloseTo(9 + 2.5)
  expect(patternLossDb({ ...antenna, tiltDeg: 3 }, 100, 0, 7)).toBeCloseTo(0)
  expect(() => importPattern(fileOf(msi(10).slice(0, -500)))).toThrow('VERTICAL 360')
  expect(() => importPattern(fileOf(msi('high')))).toThrow('GAIN high')
})

test('stations keep their antennas, and what is not used is named', () => {
  const file = fileOf(
    'station,lat,lon,label,gain_dbi,cable_db,power_dbm,azimuth,beamwidth,tilt,pattern,owner\na,48.4,10,Roof,6,1.5,27,120,90,2,,x\nb,48.5,10,,,,,45,,,b.msi,',
  )
  const read = importStations({ ...file, beside: () => fileOf(msi('9 dBi')) })
  expect(read.stations).toMatchObject([
    {
      label: 'Roof',
      antenna: { gainDbi: 6, cableDb: 1.5, powerDbm: 27, bearingDeg: 120, beamWidthDeg: 90, tiltDeg: 2 },
    },
    { antenna: { gainDbi: 9, bearingDeg: 45, pattern: {} } },
  ])
  expect(keysOf(read)).toEqual(['places.unused'])
  expect(keysOf(importStations(file))).toContain('places.patternUnread')
})

test('one workbook holds the survey, the stations and the sites', async () => {
  const sheets = {
    Log: [
      ['station', 'lat', 'lon', 'rssi'],
      ['gw', 48.1, 10, -90],
    ],
    Gateways: [
      ['station', 'lat', 'lon'],
      ['gw', 48.2, 10],
    ],
    Meters: [
      ['name', 'lat', 'lon'],
      ['m', 48.3, 10],
    ],
  }
  const bytes = await writeExcelFile(
    Object.entries(sheets).map(([sheet, data]) => ({ sheet, data })),
  ).toBuffer()
  expect(importStations(fileOf(bytes)).stations[0].position.lat).toBe(48.2)
  expect(importSites(fileOf(bytes)).sites[0].lat).toBe(48.3)
})

test('a measured gateway takes a label, and a planned station may be called as if that one had moved', async () => {
  const { call, topic } = startWorkbench()
  await call('project.create', { name: 'town' })
  const rows = Array.from({ length: 5 }, (_, i) => `Clinic,48.40${i},10.001,-9${i}`)
  await addSurveys(call, [fileOf(['gateway,lat,lon,rssi', ...rows].join('\n'))])
  await call(
    'project.importStations',
    fileOf('station,lat,lon,label\nClinic,48.4,10,North roof\nClinic (2),48.41,10,'),
  )
  await expect
    .poll(() => topic('study')?.stations.map(({ label, planned }) => [label, planned]), { timeout: 60_000 })
    .toEqual([
      ['North roof', false],
      ['Clinic (2)', true],
    ])
})
