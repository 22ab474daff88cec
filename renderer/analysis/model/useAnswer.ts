import { useEffect, useState } from 'react'
import type { Notice } from '../../../common/messages/Notice'
import { noticeOf } from '../../../common/messages/UserError'

export interface Answer<Value> {
  /** The last answer stays until the next one comes, so that nothing jumps. */
  value: Value | null
  failure: Notice | null
  busy: boolean
}

/** Asks the workbench, and again whenever `question` or `about` is another object. Memoise both. */
export function useAnswer<Value>(question: (() => Promise<Value>) | null, about: unknown): Answer<Value> {
  const [last, setLast] = useState<{
    question: unknown
    about: unknown
    value: Value | null
    failure: Notice | null
  } | null>(null)

  useEffect(() => {
    let wanted = true
    const answer = (value: Value | null, failure: Notice | null) => {
      if (wanted) setLast({ question, about, value, failure })
    }
    question?.().then(
      (value) => answer(value, null),
      (error: unknown) => answer(null, noticeOf(error)),
    )
    return () => void (wanted = false)
  }, [question, about])

  if (!question) return { value: null, failure: null, busy: false }
  const busy = last?.question !== question || last.about !== about
  return { value: last?.value ?? null, failure: busy ? null : last.failure, busy }
}
