import { renameSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { translate } from '../../../common/messages/translate'
import { addSurveys, startWorkbench } from '../../support/workbench'
import { fileOf, lines, PLAIN, START_MS, STATION, WALK } from '../../survey/import/helpers'

const detailed = (power) =>
  lines('time,lat,lon,rssi,hdop,lost,station_lat,station_lon,power_dbm', ({ time, seq, lat, lon, rssi }) =>
    [
      time,
      lat,
      lon,
      seq === 11 ? '' : rssi,
      seq === 2 ? 9 : 1,
      Number(seq === 11),
      STATION.lat,
      STATION.lon,
      power,
    ].join(),
  )

async function withSurveys(...contents) {
  const bench = startWorkbench()
  const ids = await addSurveys(
    bench.call,
    contents.map((content, at) => fileOf(content, `walk ${at}.csv`)),
  )
  return { ...bench, ids, study: () => bench.context.studies.current() }
}

test('surveys are pooled in order, and a pooled packet can be traced to its place before any filter', async () => {
  const { call, study, ids, topic, context } = await withSurveys(PLAIN, detailed(13))
  const filter = { fromMs: START_MS + 10_000, toMs: START_MS + 60_000, maxHdop: 5, excludedPackets: [4] }
  await call('project.setSurvey', { id: ids[1], filter })
  const pooled = await study()
  expect([...pooled.packets.rssi]).toEqual(
    [...WALK, ...[1, 3, 5, 6].map((seq) => WALK[seq])].map(({ rssi }) => rssi),
  )
  expect(pooled.packets.timeMs[0]).toBeNaN()
  expect(pooled.losses.lat).toHaveLength(0)
  const origins = pooled.origins.flatMap(({ id, indices }) => Array.from(indices, (index) => ({ id, index })))
  expect([origins[11], origins[13], origins.length]).toEqual([
    { id: ids[0], index: 11 },
    { id: ids[1], index: 3 },
    16,
  ])
  expect(topic('study').surveys[1]).toMatchObject({ packets: 11, kept: 4, lost: 1, hasHdop: true })
  expect((await context.studies.survey(ids[1])).packets.lat).toHaveLength(11)
})

test('the packets stay the same object until what they hold changes', async () => {
  const { call, study, ids } = await withSurveys(PLAIN, detailed(13))
  const { packets } = await study()
  await call('project.setModel', { cellM: 5 })
  await call('project.setSurvey', { id: ids[0], name: 'Renamed' })
  expect((await study()).packets).toBe(packets)
  await call('project.setSurvey', { id: ids[0], included: false })
  expect((await study()).packets.lat).toHaveLength(11)
})

test("the project's station comes before the surveys', and differing powers are warned of", async () => {
  const { call, study } = await withSurveys(detailed(13), detailed(20))
  const { station, warnings } = await study()
  expect(station).toEqual(STATION)
  expect(warnings.map((warning) => translate(warning, 'en'))).toEqual([
    expect.stringContaining('walk 0: 13, walk 1: 20'),
  ])
  await call('project.setStation', { lat: 35, lon: 137 })
  expect((await study()).station).toEqual({ lat: 35, lon: 137 })
})

test('a survey whose file is gone leaves the others in use, and returns with its file', async () => {
  const { study, topic, context } = await withSurveys(PLAIN, detailed(13))
  await study()
  const { folder, manifest } = topic('project')
  const path = join(folder, manifest.surveys[0].file)
  renameSync(path, `${path}.away`)
  context.studies.refresh()
  expect((await study()).packets.lat).toHaveLength(11)
  expect(topic('study').surveys[0].failure.key).toBe('project.surveyMissing')
  renameSync(`${path}.away`, path)
  context.studies.refresh()
  expect((await study()).packets.lat).toHaveLength(23)
})

test('a survey supplied in memory stands in for its file until it is withdrawn', async () => {
  const { study, ids, context, call, topic } = await withSurveys(PLAIN, detailed(13))
  context.studies.supply(ids[0], await context.studies.survey(ids[1]))
  expect((await study()).packets.lat).toHaveLength(22)
  context.studies.supply(ids[0], null)
  expect((await study()).packets.lat).toHaveLength(23)
  await call('project.close')
  await expect(study()).rejects.toThrow('No project is open')
  expect(topic('study')).toBeNull()
})

test('a growing survey has no estimated station at first, then keeps one for a while, and a finished one never does', async () => {
  const { study, ids, context } = await withSurveys(PLAIN)
  const { station: ofFile } = await study()
  const survey = await context.studies.survey(ids[0])
  async function stationWith(count) {
    const column = (value) => Float64Array.from({ length: count }, (_, row) => value(row))
    const [lat, lon] = [
      column((row) => 35 + 1e-5 * row * Math.sin(row)),
      column((row) => 136 + 1e-5 * row * Math.cos(row)),
    ]
    const rssi = column((row) => -40 - 30 * Math.log10(row + 1) + 9 * Math.sin(row * row))
    context.studies.supply(ids[0], { ...survey, station: null, losses: null, packets: { lat, lon, rssi } })
    return (await study()).station
  }
  expect([await stationWith(15), await stationWith(250)]).toEqual([null, null])
  const first = await stationWith(400)
  expect(await stationWith(439)).toBe(first)
  expect(await stationWith(450)).not.toEqual(first)
  await stationWith(12)
  context.studies.supply(ids[0], null)
  expect((await study()).station).toEqual(ofFile)
})
