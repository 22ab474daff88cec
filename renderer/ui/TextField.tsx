import { useId, useState, type KeyboardEvent } from 'react'
import { Field, type ControlProps } from './Field'
import { useDraft } from './useDraft'

export interface TextFieldProps extends ControlProps<string> {
  placeholder?: string
  unit?: string
  /** Says what is wrong with a text, or gives null to accept it. */
  check?: (text: string) => string | null
  /** The text that an up (+1) or down (−1) arrow key turns this one into. */
  nudge?: (text: string, direction: 1 | -1) => string
}

/** Commits on Enter or on leaving, never half-typed. Escape restores the saved value. */
export function TextField({ label, layout, value, onChange, unit, check, nudge, ...input }: TextFieldProps) {
  const id = useId()
  const [saved, save, refusal] = useDraft(value, onChange)
  const [typing, setTyping] = useState<{ text: string; error: string | null; over: string } | null>(null)
  // A refused text gives way once the value is set by other means, such as a preset or a click on the map.
  const edit = typing?.error && typing.over !== saved ? null : typing
  const text = edit?.text ?? saved
  const problem = edit ? edit.error : refusal

  function commit(next: string): void {
    const error = next === saved ? null : (check?.(next) ?? null)
    setTyping(error ? { text: next, error, over: saved } : null)
    if (!error && next !== saved) save(next)
  }

  function onKeyDown(event: KeyboardEvent): void {
    // While an input method is composing, Enter and the arrows choose among its candidates.
    if (event.nativeEvent.isComposing) return
    if (event.key === 'Enter') commit(text)
    else if (event.key === 'Escape') setTyping(null)
    else if (nudge && (event.key === 'ArrowUp' || event.key === 'ArrowDown')) {
      event.preventDefault()
      commit(nudge(text, event.key === 'ArrowUp' ? 1 : -1))
    }
  }

  return (
    <Field id={id} label={label} layout={layout} error={problem}>
      <div className="row">
        <input
          id={id}
          className="input"
          aria-label={layout === 'bare' ? label : undefined}
          aria-invalid={Boolean(edit?.error)}
          data-saved={edit ? undefined : ''}
          autoComplete="off"
          spellCheck={false}
          value={text}
          onChange={(event) => setTyping({ text: event.target.value, error: null, over: saved })}
          onBlur={() => commit(text)}
          onKeyDown={onKeyDown}
          {...input}
        />
        {unit && <span className="unit">{unit}</span>}
      </div>
    </Field>
  )
}
