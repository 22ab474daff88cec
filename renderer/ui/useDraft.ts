import { useEffect, useRef, useState } from 'react'
import { isCancelled, noticeOf } from '../../common/messages/UserError'
import type { Notice } from '../../common/messages/Notice'
import { sameJson } from '../../common/json'
import { reportError } from './toastStore'

/** A refusal may have its cause in another control, so a change to any of them clears it. */
let clearRefusal = () => {}

/**
 * Lets a control show a change at once, while the workbench is still saving it. One change is sent at a time
 * and only the newest waits, so dragging a slider builds no backlog. The third item is why the last change was
 * refused, until the value changes or the user changes something.
 */
export function useDraft<Value>(
  value: Value,
  commit: (value: Value) => unknown,
): [Value, (next: Value) => void, Notice | null] {
  const [refused, setRefused] = useState<{ over: Value; reason: Notice } | null>(null)
  if (refused && !sameJson(refused.over, value)) setRefused(null)
  const [draft, setDraft] = useState<{ value: Value } | null>(null)
  const queue = useRef<{ sending: boolean; waiting: (() => unknown) | null; gone?: boolean }>({
    sending: false,
    waiting: null,
  })
  useEffect(() => {
    const state = queue.current
    state.gone = false
    return () => void (state.gone = true)
  }, [])

  async function send(): Promise<void> {
    const state = queue.current
    state.sending = true
    while (state.waiting) {
      const next = state.waiting
      state.waiting = null
      try {
        await next()
      } catch (error) {
        clearRefusal = () => setRefused(null)
        if (state.gone) reportError(error)
        else if (!isCancelled(error)) setRefused({ over: value, reason: noticeOf(error) })
      }
    }
    state.sending = false
    setDraft(null)
  }

  function change(next: Value): void {
    clearRefusal()
    setDraft({ value: next })
    queue.current.waiting = () => commit(next)
    if (!queue.current.sending) void send()
  }

  return [draft ? draft.value : value, change, refused?.reason ?? null]
}
