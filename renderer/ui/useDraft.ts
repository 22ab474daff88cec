import { useRef, useState } from 'react'
import { reportError } from './toastStore'

/**
 * Lets a control show a change at once, while the workbench is still saving it. One change is sent at a time
 * and only the newest waits, so dragging a slider builds no backlog.
 */
export function useDraft<Value>(
  value: Value,
  commit: (value: Value) => unknown,
): [Value, (next: Value) => void] {
  const [draft, setDraft] = useState<{ value: Value } | null>(null)
  const queue = useRef<{ sending: boolean; waiting: (() => unknown) | null }>({
    sending: false,
    waiting: null,
  })

  async function send(): Promise<void> {
    const state = queue.current
    state.sending = true
    while (state.waiting) {
      const next = state.waiting
      state.waiting = null
      try {
        await next()
      } catch (error) {
        reportError(error)
      }
    }
    state.sending = false
    setDraft(null)
  }

  function change(next: Value): void {
    setDraft({ value: next })
    queue.current.waiting = () => commit(next)
    if (!queue.current.sending) void send()
  }

  return [draft ? draft.value : value, change]
}
