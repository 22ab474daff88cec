import type { Direction } from '../../common/bridge/project'

/** A `TextField` has `data-saved` while nothing has been typed into it since it was saved. */
const TYPING = 'dialog, textarea, input:not([type="checkbox"], [type="radio"], [type="range"], [data-saved])'

/** What a key press asks of an edit history. Dialogs, and text that is being typed, keep their own keys. */
export function undoKey(event: KeyboardEvent): Direction | null {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return null
  if (event.target instanceof Element && event.target.closest(TYPING)) return null
  const key = event.key.toLowerCase()
  if (key === 'z') return event.shiftKey ? 'redo' : 'undo'
  return key === 'y' ? 'redo' : null
}
