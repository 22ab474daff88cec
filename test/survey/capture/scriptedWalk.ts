import { DEFAULT_PROFILE } from '../../../common/radio/RadioProfile'
import { lineOf } from '../../../main/survey/capture/CaptureLog'
import { replay, scanCaptureLog } from '../../../main/survey/capture/parseCaptureLog'
import { Recorder } from '../../../main/survey/capture/Recorder'

export const HEADER = {
  format: 'kagemap-capture-log',
  version: 1,
  simulated: false,
  station: null,
  profile: DEFAULT_PROFILE,
} as const
export const GNSS_START_MS = Date.parse('2031-03-04T23:59:50Z')

/** The walker goes north by 1e-5° a second, so that a latitude tells the second at which it was fixed. */
const placeAt = (second) => ({ lat: 35 + second * 1e-5, lon: 136 })
export const secondOf = (lat) => Math.round((lat - 35) * 1e5)

/** A real recorder under the test's clock. Each second has a fix at its start and a beacon 400 ms later. */
export function scriptedWalk() {
  const records = []
  const state = { ms: 0, hasFix: true, run: 'AAAA', seq: 0, step: 1, source: 1 }
  const recorder = new Recorder(
    () => state.ms,
    (record) => records.push(record),
  )
  const radio = (name) => recorder.status('radio', { state: name, port: 'COM3', detail: null, problem: null })
  radio('ready')

  /** `beacon` is `heard`, `missed` (it takes a number) or `none`. */
  function seconds(count, beacon = 'heard') {
    for (let left = count; left > 0; left--) {
      const second = Math.floor(state.ms / 1000) + 1
      state.ms = 1000 * second
      if (state.hasFix) {
        recorder.fix({
          timeMs: GNSS_START_MS + state.ms,
          position: placeAt(second),
          hdop: 0.9,
          satellites: 9,
        })
      }
      state.ms += 400
      recorder.now()
      const { run, seq, source } = state
      if (beacon === 'heard') recorder.packet({ rssi: -80, snr: null, payload: 'text', source, run, seq })
      if (beacon !== 'none' && seq !== null) state.seq += state.step
    }
  }

  const text = () => [HEADER, ...records].map(lineOf).join('')
  function read(sendLogs = []) {
    const walk = replay(scanCaptureLog(Buffer.from(text()), 'log'), sendLogs)
    walk.finish()
    return { ...walk.counts, lostAt: walk.losses.map(({ lat }) => secondOf(lat)), walk }
  }
  const packets = () => records.filter(({ type }) => type === 'packet')
  return { state, recorder, radio, seconds, records, packets, text, read }
}
