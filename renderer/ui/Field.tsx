import { useEffect, useRef, type ReactNode } from 'react'
import { notice, type Notice } from '../../common/messages/Notice'
import { useT } from '../appearance'
import { dismissToast, toast } from './toastStore'

export interface ControlProps<Value> {
  label: string
  value: Value
  /** May be async; the control shows the new value until it settles. */
  onChange: (value: Value) => unknown
  disabled?: boolean
  /** `stacked` puts the label above; `bare` keeps it for screen readers only. */
  layout?: 'beside' | 'stacked' | 'bare'
}

interface FieldProps extends Pick<ControlProps<unknown>, 'label' | 'layout'> {
  /** The id of the input that the label names. */
  id?: string
  error?: Notice | string | null
  children: ReactNode
}

export function Field({ label, layout = 'beside', id, error, children }: FieldProps) {
  return (
    <div className={layout === 'beside' ? 'field' : 'field stacked'}>
      {layout !== 'bare' && (
        <label className="field-label" htmlFor={id}>
          {label}
        </label>
      )}
      {children}
      <FieldError error={error} />
    </div>
  )
}

/** Where it is hidden, as in a menu that the user has just left, a toast says it for as long as it lasts. */
export function FieldError({ error }: Pick<FieldProps, 'error'>) {
  const t = useT()
  const element = useRef<HTMLParagraphElement>(null)
  useEffect(() => {
    if (!error) return undefined
    const text = notice('shell.notApplied', { reason: error })
    const observer = new IntersectionObserver(([entry]) =>
      entry!.target.checkVisibility() ? dismissToast(text) : toast('error', text),
    )
    observer.observe(element.current!)
    return () => {
      observer.disconnect()
      dismissToast(text)
    }
  }, [error])
  if (!error) return null
  return (
    <p ref={element} className="field-error" role="alert">
      {t.of(error)}
    </p>
  )
}
