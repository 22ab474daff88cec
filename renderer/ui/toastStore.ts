import { create } from 'zustand'
import type { Signals } from '../../common/bridge/project'
import { sameJson } from '../../common/json'
import type { Notice } from '../../common/messages/Notice'
import { isCancelled, noticeOf } from '../../common/messages/UserError'

export type Level = Signals['toast']['level']

/** A warning is about the project, and stays until it is dismissed or the project is left. */
const SHOWN_MS = { info: 6000, error: 20_000, warning: null }
const MAX_SHOWN = 4

interface Toast {
  id: string
  level: Level
  text: Notice
}

export const useToasts = create<{ toasts: Toast[]; held: boolean }>(() => ({ toasts: [], held: false }))

function dismiss(test: (toast: Toast) => boolean): void {
  const { toasts, held } = useToasts.getState()
  const rest = toasts.filter((each) => !test(each))
  if (rest.length < toasts.length) useToasts.setState({ toasts: rest, held: held && rest.length > 0 })
}

/** It replaces any toast with the same `id`. Its time does not run out under the pointer, or in a hidden window. */
export function toast(level: Level, text: Notice, id = JSON.stringify(text)): void {
  const shown = { id, level, text }
  useToasts.setState(({ toasts }) => ({
    toasts: [...toasts.filter((each) => each.id !== id), shown].slice(-MAX_SHOWN),
  }))
  const ms = SHOWN_MS[level]
  function expire(): void {
    if (useToasts.getState().held || document.hidden) setTimeout(expire, ms!)
    else dismiss((each) => each === shown)
  }
  if (ms) setTimeout(expire, ms)
}

export const dismissToast = (text: Notice) => dismiss((each) => sameJson(each.text, text))

export const dismissProblems = () => dismiss(({ level }) => level !== 'info')

export function reportError(error: unknown): void {
  if (!isCancelled(error)) toast('error', noticeOf(error))
}

/** Runs a user's action, and shows them if it fails. */
export function attempt(action: () => unknown): void {
  new Promise((resolve) => resolve(action())).catch(reportError)
}
