import { create } from 'zustand'
import type { Signals } from '../../common/bridge/project'
import type { Notice } from '../../common/messages/Notice'
import { isCancelled, noticeOf } from '../../common/messages/UserError'

export type Level = Signals['toast']['level']

const INFO_SHOWN_MS = 6000
const MAX_SHOWN = 4

export const useToasts = create<{ toasts: { id: string; level: Level; text: Notice }[] }>(() => ({
  toasts: [],
}))

/** Warnings and errors stay until they are dismissed. The same text is never shown twice at once. */
export function toast(level: Level, text: Notice): void {
  const id = JSON.stringify(text)
  dismissToast(id)
  useToasts.setState(({ toasts }) => ({ toasts: [...toasts, { id, level, text }].slice(-MAX_SHOWN) }))
  if (level === 'info') setTimeout(() => dismissToast(id), INFO_SHOWN_MS)
}

export function dismissToast(id: string): void {
  useToasts.setState(({ toasts }) => ({ toasts: toasts.filter((each) => each.id !== id) }))
}

export function reportError(error: unknown): void {
  if (!isCancelled(error)) toast('error', noticeOf(error))
}

/** Runs a user's action, and shows them if it fails. */
export function attempt(action: () => unknown): void {
  new Promise((resolve) => resolve(action())).catch(reportError)
}
