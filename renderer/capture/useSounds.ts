import { useEffect, useRef } from 'react'
import { create } from 'zustand'
import { fillingOf, type Alarm, type LiveCapture } from '../../common/bridge/capture'
import { usePreferences } from './preferences'

const ALARM_EVERY_MS = 8000
const TONE_S = 0.14
/** One rises and one falls, so that they are told apart with the laptop in a bag. */
const TUNES = { full: [1320, 1760], alarm: [880, 590, 880, 590] }

/** The alarms that the user has silenced. Each sounds again if it ends and comes back. */
export const useMuted = create<Alarm['kind'][]>(() => [])

let audio: AudioContext | undefined

export function play(tune: keyof typeof TUNES): void {
  const context = (audio ??= new AudioContext())
  // A browser keeps a reloaded page silent until it is touched, and would then play all that was held back.
  if (context.state === 'suspended' && !navigator.userActivation.hasBeenActive) return
  void context.resume()
  TUNES[tune].forEach((frequency, index) => {
    const start = context.currentTime + index * TONE_S
    const tone = new OscillatorNode(context, { type: 'triangle', frequency })
    const volume = new GainNode(context, { gain: 0.6 })
    volume.gain.setTargetAtTime(0, start + 0.7 * TONE_S, 0.01)
    tone.connect(volume).connect(context.destination)
    tone.start(start)
    tone.stop(start + TONE_S)
  })
}

export function useSounds(capture: LiveCapture): void {
  const { beep, alarmSound, packetTarget } = usePreferences()
  const muted = useMuted()
  const loud = capture.alarms.filter((alarm) => alarm.loud).map(({ kind }) => kind)
  const sounding = alarmSound ? loud.filter((kind) => !muted.includes(kind)).join() : ''
  const stillMuted = muted.filter((kind) => loud.includes(kind))
  const filling = fillingOf(capture)
  const before = useRef(filling)

  useEffect(() => {
    if (stillMuted.length < muted.length) useMuted.setState(stillMuted, true)
  })

  useEffect(() => {
    if (!sounding) return undefined
    play('alarm')
    const timer = setInterval(() => play('alarm'), ALARM_EVERY_MS)
    return () => clearInterval(timer)
  }, [sounding])

  useEffect(() => {
    const last = before.current
    before.current = filling
    if (!beep || !last || last.packets >= packetTarget) return
    // With GNSS, a spot gives way to its cell at the very packet that completes it.
    const now = last.isSpot ? capture.mark : last.key === filling?.key ? filling : null
    if (now && now.packets >= packetTarget) play('full')
  })
}
