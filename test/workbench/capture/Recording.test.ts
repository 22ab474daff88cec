import { expect, onTestFinished, test, vi } from 'vitest'
import { LogDisplay } from '../../../main/cli/log/LogDisplay'
import { SurveyWriter } from '../../../main/survey/capture/SurveyWriter'
import { Project } from '../../../main/survey/project/Project'
import { readMessage } from '../../../main/workbench/field/capture/readMessage'
import { Recording } from '../../../main/workbench/field/capture/Recording'
import { scratchFolder } from '../../support/scratch'
import { thingsStackUplink } from '../../support/uplinks'
import { HEADER, scriptedWalk } from '../../survey/capture/scriptedWalk'

const READY = { state: 'ready', port: 'COM3', detail: null, problem: null }

async function startRecording(header = HEADER) {
  const writer = await SurveyWriter.create(await Project.create(scratchFolder()), 'walk', header, [])
  onTestFinished(() => writer.close())
  const walk = scriptedWalk()
  const recording = new Recording(writer, walk.recorder)
  const keepAll = () => {
    while (walk.records.length > 0) recording.keep(walk.records.shift())
  }
  /** How things stand after some seconds. */
  function after(seconds, beacon = 'heard') {
    for (let left = seconds; left > 0; left--) {
      walk.seconds(1, beacon)
      keepAll()
      recording.check({ radio: READY, gnss: READY })
    }
    keepAll()
    const state = recording.check({ radio: READY, gnss: READY })
    return { ...state, loud: state.alarms.filter(({ loud }) => loud).map(({ kind }) => kind) }
  }
  return { ...walk, recording, after }
}

test('walking out of range lowers the delivery rate at once, and raises an alarm until packets return', async () => {
  const { after } = await startRecording()
  expect(after(6)).toMatchObject({ delivery: 1, loud: [] })
  expect(after(5, 'missed')).toMatchObject({ delivery: 0.6, latest: { rssi: -80, ageS: 5 }, loud: [] })
  expect(after(5, 'missed').loud).toEqual(['noPackets'])
  expect(after(4)).toMatchObject({ delivery: 0.5, counts: { lost: 10 }, loud: [] })
})

test('losing the fix raises an alarm, and a pause silences all but its own reminder', async () => {
  const { after, state, recorder } = await startRecording()
  after(2)
  state.hasFix = false
  expect(after(6)).toMatchObject({ place: null, loud: ['noFix'] })
  recorder.setPaused(true)
  expect(after(20, 'missed')).toMatchObject({ delivery: 1, alarms: [{ kind: 'paused', loud: false }] })
})

test('a mark where nothing is heard ends by itself', async () => {
  const { after, state, recording } = await startRecording()
  state.hasFix = false
  recording.mark({ lat: 1, lon: 2 }, 2)
  expect(after(5, 'missed')).toMatchObject({ place: { position: { lat: 1 } }, mark: { done: false } })
  expect(after(1, 'missed')).toMatchObject({ place: null, mark: { packets: 0, done: true } })
})

test.each([0, 30])(
  'packets read %i ms apart in one rush do not make later ones look overdue',
  async (stepMs) => {
    const { after, state, recorder } = await startRecording()
    after(3)
    for (let count = 0; count < 100; count++) {
      state.ms += stepMs
      recorder.packet({ rssi: -80, snr: null, payload: '', source: 1, run: state.run, seq: state.seq++ })
    }
    expect(after(1, 'none').delivery).toBe(1)
  },
)

test('the status line gives counts and a rate that agree, and tells a silence apart', async () => {
  const { after } = await startRecording()
  after(200)
  const printed = vi.spyOn(console, 'error').mockImplementation(() => {})
  onTestFinished(() => printed.mockRestore())
  const state = after(70, 'missed')
  new LogDisplay().show(state)
  expect(state).toMatchObject({ delivery: 0, overdue: 60 })
  expect(printed.mock.lastCall[0]).toMatch(/received 200, lost 0, delivery 100%, .*silent for 70 s/)
})

async function startUplinks() {
  const walk = await startRecording({ ...HEADER, version: 2, profile: null, rssiKind: null })
  function uplink(counter, changes = {}) {
    const bytes = Buffer.from(JSON.stringify(thingsStackUplink(counter, changes)))
    walk.recorder.uplink(readMessage({ bytes, retained: false }))
  }
  return { ...walk, uplink }
}

test('uplinks that arrive in a rush keep the pace at which they were sent', async () => {
  const { after, state, uplink } = await startUplinks()
  for (let counter = 0; counter < 200; counter++) {
    state.ms += 30
    uplink(counter)
  }
  expect(after(12, 'none')).toMatchObject({ delivery: 1, overdue: 0, loud: [] })
})

test('a faster device raises no alarm beside the chosen one, until that falls silent', async () => {
  const { after, recorder, uplink } = await startUplinks()
  uplink(0)
  recorder.follow('tracker')
  uplink(1)
  uplink(2)
  let counter = 0
  function otherSendsFor(seconds) {
    for (let left = seconds; left > 0; left--) {
      after(1, 'none')
      uplink(counter++, { device: 'other' })
    }
    return after(0)
  }
  expect(otherSendsFor(30).alarms).toEqual([])
  expect(otherSendsFor(25).alarms).toMatchObject([
    { kind: 'deviceSilent', loud: true, advice: { key: 'mqtt.advice.deviceSilent' } },
  ])
  uplink(8)
  expect(after(1, 'none').alarms).toEqual([])
})

test('a device named before the first uplink keeps others out of the log, and a wrong name says so', async () => {
  const { after, recorder, recording, uplink } = await startUplinks()
  recorder.follow('trakcer')
  uplink(0)
  expect(after(1, 'none').alarms).toMatchObject([
    { loud: false, advice: { key: 'mqtt.advice.othersNotKept', params: { devices: 'tracker' } } },
  ])
  uplink(1)
  uplink(2)
  expect(after(1, 'none').loud).toEqual(['deviceSilent'])
  recorder.follow('tracker')
  uplink(3)
  uplink(0, { device: 'private' })
  expect(after(1, 'none')).toMatchObject({ counts: { received: 1 }, ignored: { otherDevice: 4 }, alarms: [] })
  expect(recording.writer.log.copy()).not.toContain('private')
})
