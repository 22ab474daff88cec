import { existsSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { expect, test } from 'vitest'
import { statusOf } from '../../../common/bridge/importing'
import { applyChoice } from '../../../common/survey/ImportPreview'
import { addSurveys, startWorkbench } from '../../support/workbench'
import { fileOf, lines, PLAIN, WALK } from '../../survey/import/helpers'
import { chirpStackV4 } from '../../survey/import/networkEvents'

const sample = (name) =>
  fileOf(new Uint8Array(readFileSync(resolve(import.meta.dirname, '../../samples/inputs', name))), name)
const twoLevels = (name, shift) =>
  fileOf(
    lines('lat,lon,up rssi,down rssi', ({ lat, lon, rssi }) => `${lat},${lon},${rssi + shift},-70`),
    name,
  )

function start(host?) {
  const bench = startWorkbench(host)
  const drafts = () => bench.topic('importDrafts')
  async function answer(draft, index = 0) {
    const recipe = applyChoice(draft.recipe, draft.preview.problem.choices[index])
    await bench.call('importing.revise', { id: draft.id, recipe, trackId: draft.trackId })
  }
  return {
    ...bench,
    drafts,
    answer,
    choose: (column, value) =>
      bench.call('importing.revise', {
        id: drafts()[0].id,
        recipe: { ...drafts()[0].recipe, where: [{ column, value }] },
        trackId: null,
      }),
    statuses: () => drafts().map(statusOf),
    open: (...files) => bench.call('importing.open', { files }),
  }
}

test('nothing enters a project until it is committed, and then its bytes and its track are kept unchanged', async () => {
  const { open, call, topic, statuses, context } = start()
  const [log, track] = [sample('rssi-only.csv'), sample('walk.gpx')]
  await open(log, track, fileOf('lat,lon,snr\n34.7,136.5,4'))
  expect(statuses()).toEqual(['ready', 'track', 'problem'])
  expect(topic('project')).toBeNull()

  await call('importing.commit')
  const { folder, manifest } = topic('project')
  const [entry] = manifest.surveys
  expect(entry.recipe.columns).toMatchObject({ time: 'time', rssi: 'rssi', lat: null })
  expect([entry.file, entry.track].map((file) => new Uint8Array(readFileSync(join(folder, file))))).toEqual([
    log.bytes,
    track.bytes,
  ])
  expect((await context.studies.current()).packets.lat).toHaveLength(24)
  expect(statuses()).toContain('problem')
})

test('a file is not added twice under any name, but one gateway of it is a new survey', async () => {
  const { open, call, topic, drafts, statuses, choose } = start()
  const file = sample('two-gateways.csv')
  await open(file, { ...file, name: 'copy.csv' })
  expect(drafts()).toMatchObject([
    { preview: { problem: null, stations: [{ name: 'gw-roof' }, { name: 'gw-tower' }] } },
  ])
  await call('importing.commit')

  await open({ ...file, name: 'again.csv' })
  expect(statuses()).toEqual(['duplicate'])
  await choose('gateway_id', 'gw-tower')
  await call('importing.commit')
  expect(topic('project').manifest.surveys.map(({ name }) => name)).toEqual([
    'two-gateways',
    'again (gw-tower)',
  ])
})

test('files of one uplink each are one draft and one survey', async () => {
  const { open, call, topic, drafts } = start()
  await open(...WALK.map((packet) => fileOf(JSON.stringify(chirpStackV4(packet)), `up-${packet.seq}.json`)))
  expect(drafts()).toMatchObject([{ name: 'up-0…up-11.zip', preview: { kept: 12 } }])
  await call('importing.commit')
  expect(topic('project').manifest.surveys).toHaveLength(1)
})

test('a file with only SNR is offered as that', async () => {
  const { open, drafts, statuses, answer } = start()
  await open(sample('meshtastic-snr-only.csv'))
  await answer(drafts()[0])
  expect(statuses()).toEqual(['ready'])
})

test('one answer settles every open file of that shape, and is remembered after a restart', async () => {
  const first = start()
  await first.open(twoLevels('a.csv', 0), twoLevels('b.csv', 1))
  await first.answer(first.drafts()[0])
  expect(first.statuses()).toEqual(['ready', 'ready'])
  await first.call('importing.commit')

  const second = start({ preferences: { load: () => first.machine.preferences, save() {} } })
  await second.open(twoLevels('c.csv', 2))
  expect(second.drafts()[0]).toMatchObject({
    remembered: true,
    preview: { kept: 12, columns: { rssi: 'up rssi' } },
  })
})

test('a remembered gateway that a new file lacks is not insisted on', async () => {
  const { open, call, choose, statuses } = start()
  const heardBy = (...gateways) =>
    fileOf(
      lines('gateway,lat,lon,rssi', ({ lat, lon, rssi }) =>
        gateways.map((name) => `${name},${lat},${lon},${rssi}`),
      ),
    )
  await open(heardBy('a', 'b'))
  await choose('gateway', 'a')
  await call('importing.commit')
  await open(heardBy('c'))
  expect(statuses()).toEqual(['ready'])
})

test('of several tracks, a log takes the one that covers it, and is left without when that is discarded', async () => {
  const { open, call, drafts, statuses } = start()
  const track = sample('walk.gpx')
  const otherDay = fileOf(new TextDecoder().decode(track.bytes).replaceAll('05-14', '05-15'), 'other.gpx')
  await open(sample('rssi-only.csv'), otherDay, track)
  expect(drafts()[0].trackId).toBe(drafts()[2].id)
  await call('importing.discard', { id: drafts()[2].id })
  expect(statuses()).toEqual(['problem', 'track'])
})

test('cancelling the reading of a file drops it without an error', async () => {
  const { open, context, workbench, drafts, toasts } = start()
  workbench.subscribe((event) => {
    if ('topic' in event && event.topic === 'jobs' && event.value[0]?.fraction)
      context.jobs.cancel(event.value[0].id)
  })
  await open(fileOf(PLAIN + PLAIN.replace(/.*\n/, '').repeat(100_000)))
  expect({ drafts: drafts(), toasts }).toEqual({ drafts: [], toasts: [] })
})

test('a file is kept under a safe name, and removing a survey leaves its file', async () => {
  const { call, topic } = start()
  const [id] = await addSurveys(call, [fileOf(PLAIN, '../../測定: 1.csv')])
  const { folder, manifest } = topic('project')
  expect(manifest.surveys[0].file).toBe(`surveys/${id}/_.._測定_ 1.csv`)
  await call('importing.remove', { id })
  expect(topic('project').manifest.surveys).toEqual([])
  expect(existsSync(join(folder, manifest.surveys[0].file))).toBe(true)
})

test("Kagemap's own logs need no dialog, and a longer copy of a capture takes over from a shorter", async () => {
  const { open, drafts, topic, context, toasts } = start()
  const format = (path) => readFileSync(resolve(import.meta.dirname, '../../samples/formats', path), 'utf8')
  const capture = format('capture-log-1.jsonl')
  const sendLog = format('send-log-v1.jsonl')
  await open(fileOf(capture.slice(0, capture.length / 2), 'short.jsonl'), fileOf(sendLog, 'sent.jsonl'))
  await open(fileOf(capture, 'spare.jsonl'), fileOf(capture, 'again.jsonl'))
  expect(drafts()).toEqual([])
  expect(toasts.map(({ text }) => text.key)).toEqual([
    'importing.addedCapture',
    'importing.addedSendLog',
    'importing.addedLongerCapture',
    'importing.duplicate',
  ])
  expect(topic('project').manifest.surveys).toMatchObject([
    { name: 'short', included: false },
    { name: 'spare', kind: 'captured', included: true },
  ])
  expect((await context.studies.current()).packets.lat.length).toBeGreaterThan(0)
})

test('a file that would take the project over the limit on stations stays out, alone or after another', async () => {
  const { open, call, drafts, statuses, topic } = start()
  const network = (prefix, count) => {
    const rows = Array.from(
      { length: 2 * count },
      (_, at) => `${34.7 + at / 1e4},136.5,-90,${prefix}${at >> 1}`,
    )
    return fileOf(['lat,lon,rssi,gateway', ...rows].join('\n'), `${prefix}.csv`)
  }
  await open(network('a', 251), network('b', 2), network('c', 249))
  expect(statuses()).toEqual(['problem', 'ready', 'ready'])

  await call('importing.commit')
  expect(topic('project').manifest.surveys.map(({ name }) => name)).toEqual(['b'])
  const refusal = { key: 'project.tooManyStations', params: { count: 251, limit: 250 } }
  expect(drafts().map(({ preview }) => preview.problem.text)).toMatchObject([refusal, refusal])
})
