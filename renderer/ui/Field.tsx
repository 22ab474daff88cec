import type { ReactNode } from 'react'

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
  error?: string | null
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
      {error && (
        <p className="field-error" role="alert">
          {error}
        </p>
      )}
    </div>
  )
}
