import { expect, test } from 'vitest'
import { surveyEntrySchema } from '../../common/stored/surveys'
import { cellPackets } from '../../main/workbench/analysis/cellPackets'
import { lines, read, STATION, WALK } from '../survey/import/helpers'

const survey = read(
  lines('gateway,lat,lon,rssi', ({ lat, lon }) => [`roof,${lat},${lon},-70`, `hill,${lat},${lon},-110`]),
)

test.each([
  ['roof', null, [-70]],
  ['hill', null, [-110]],
  ['both', 'both', [-70, -110]],
])('a clicked cell of the station %s lists only what that station heard', (gateway, stationName, levels) => {
  const entry = surveyEntrySchema.parse({
    kind: 'imported',
    id: 'walk',
    name: 'walk',
    file: 'walk.csv',
    stationName,
  })
  const { packets } = cellPackets([{ entry, survey }], { origin: STATION, cellM: 10, gateway }, WALK[3])
  expect(packets.map(({ rssi }) => rssi)).toEqual(levels)
})
