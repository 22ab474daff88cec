import { readFileSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { expect, test } from 'vitest'
import { wasOnAir } from '../../../common/radio/beacon'
import { Project } from '../../../main/survey/project/Project'
import { addSendLog, readSendLogs } from '../../../main/survey/sendLog/projectSendLogs'
import { parseSendLog, SendLogWriter } from '../../../main/survey/sendLog/sendLog'
import { scratchFolder } from '../../support/scratch'

const SAMPLE = readFileSync(resolve(import.meta.dirname, '../../samples/formats/send-log-v1.jsonl'))
const { header, sends } = parseSendLog(SAMPLE, 'sample')
const edited = (from, to) => Buffer.from(SAMPLE.toString().replace(from, to))

test('a version 1 send log opens, and says which beacons were on the air', () => {
  expect(header).toMatchObject({ run: 'QXZA', profile: { sf: 10, intervalS: 1 } })
  expect(sends.filter(({ outcome }) => wasOnAir(outcome)).map(({ seq }) => seq)).toEqual([0, 2])
})

test('a log cut off anywhere after its header opens with every complete send', () => {
  for (let length = SAMPLE.indexOf('\n'); length <= SAMPLE.length; length++) {
    const torn = SAMPLE.subarray(0, length)
    const complete = torn.toString().match(/"outcome":"\w+"}/g)?.length ?? 0
    expect(parseSendLog(torn, 'torn')).toMatchObject({ sends: sends.slice(0, complete), warnings: [] })
  }
})

test('a damaged line is reported, and a newer version or another file is refused by name', () => {
  expect(parseSendLog(edited('"busy"', '"bu'), 'log').warnings).toMatchObject([{ params: { count: 1 } }])
  expect(() => parseSendLog(edited('"version":1', '"version":99'), 'log')).toThrow(
    'kagemap-send-log version 99',
  )
  expect(() => parseSendLog(Buffer.from('lat,lon'), 'walk.csv')).toThrow('not a Kagemap send log')
})

test('a project keeps the longest copy of a run, and an unreadable log only warns', async () => {
  const project = await Project.create(scratchFolder())
  const early = SAMPLE.subarray(0, SAMPLE.indexOf('{"seq":2'))
  for (const bytes of [early, SAMPLE, early]) await addSendLog(project, { name: 'copy.jsonl', bytes })
  writeFileSync(project.path('sendlogs/stray.jsonl'), '')
  expect(await readSendLogs(project)).toMatchObject({
    logs: [{ sends }],
    warnings: [{ key: 'sendLog.notSendLog' }],
  })
})

test('what is written today is the version 3 sample, byte for byte, and queued is not on the air', async () => {
  const sample = readFileSync(resolve(import.meta.dirname, '../../samples/formats/send-log-v3.jsonl'))
  const { header, sends } = parseSendLog(sample, 'sample')
  expect(sends.map(({ outcome }) => wasOnAir(outcome))).toEqual([false, true, false])
  const writer = await SendLogWriter.create(scratchFolder(), header)
  for (const send of sends) await writer.append(send)
  await writer.close()
  expect(readFileSync(writer.path, 'utf8')).toBe(sample.toString())
})

test('the sample of version 2 opens', () => {
  const sample = readFileSync(resolve(import.meta.dirname, '../../samples/formats/send-log-v2.jsonl'))
  const { header, sends } = parseSendLog(sample, 'sample')
  expect([header.profile.driver, sends.length]).toEqual(['meshtastic', 3])
})
