import { useEffect, useEffectEvent, useRef, useState } from 'react'
import type { Notice } from '../../common/messages/Notice'
import { noticeOf } from '../../common/messages/UserError'

export interface Answer<Value> {
  /** The latest for this subject. It stays while a newer version is on its way. */
  value?: Value
  failure?: Notice
  busy: boolean
  retry: () => void
}

type Settled<Value> = Pick<Answer<Value>, 'value' | 'failure'> & { subject: string; version: string }

/**
 * Asks the workbench about a subject, or about none if that is null. A new subject is asked about at once.
 * A new version waits for the running question, so that a capture cannot keep any from finishing.
 */
export function useAnswer<Value>(
  subject: string | null,
  version: string,
  question: () => Promise<Value>,
): Answer<Value> {
  const [settled, setSettled] = useState<Settled<Value> | null>(null)
  const running = useRef<{ subject: string } | null>(null)
  const ask = useEffectEvent(question)
  const known = settled?.subject === subject ? settled : null
  const busy = subject !== null && known?.version !== version

  useEffect(() => {
    if (running.current?.subject === subject) return
    running.current = null
    if (subject === null || !busy) return
    const request = (running.current = { subject })
    const settle = (outcome: Pick<Answer<Value>, 'value' | 'failure'>) => {
      if (running.current !== request) return
      running.current = null
      setSettled({ subject, version, ...outcome })
    }
    ask().then(
      (value) => settle({ value }),
      (error: unknown) => settle({ failure: noticeOf(error) }),
    )
  }, [subject, version, busy, settled])

  return {
    value: known?.value,
    failure: busy ? undefined : known?.failure,
    busy,
    retry: () => setSettled(null),
  }
}
