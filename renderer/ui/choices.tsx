import { useId, type ReactNode } from 'react'
import { Field, FieldError, type ControlProps } from './Field'
import { useDraft } from './useDraft'

interface ChoiceProps<Value> extends ControlProps<Value> {
  options: readonly { value: Value; label: string }[]
}

/** `placeholder` shows while the value is none of the options. */
export function Select<Value>({
  label,
  layout,
  options,
  disabled,
  value,
  onChange,
  placeholder = '–',
}: ChoiceProps<Value> & { placeholder?: string }) {
  const id = useId()
  const [shown, change, error] = useDraft(value, onChange)
  const chosen = options.findIndex((option) => option.value === shown)
  return (
    <Field id={id} label={label} layout={layout} error={error}>
      <select
        id={id}
        className="input"
        aria-label={layout === 'bare' ? label : undefined}
        disabled={disabled}
        value={chosen}
        onChange={(event) => change(options[Number(event.target.value)]!.value)}
      >
        {chosen < 0 && (
          <option value={-1} hidden>
            {placeholder}
          </option>
        )}
        {options.map((option, index) => (
          <option key={index} value={index}>
            {option.label}
          </option>
        ))}
      </select>
    </Field>
  )
}

function Radios<Value>(props: ChoiceProps<Value> & { groupClass: string; optionClass?: string }) {
  const { label, options, disabled, groupClass, optionClass } = props
  const name = useId()
  const [shown, change, error] = useDraft(props.value, props.onChange)
  return (
    <>
      <div className={groupClass} role="radiogroup" aria-label={label}>
        {options.map((option, index) => (
          <label key={index} className={optionClass}>
            <input
              type="radio"
              name={name}
              disabled={disabled}
              checked={option.value === shown}
              onChange={() => change(option.value)}
            />
            {option.label}
          </label>
        ))}
      </div>
      <FieldError error={error} />
    </>
  )
}

/** Two to four short choices, side by side. */
export function Segmented<Value>(props: ChoiceProps<Value>) {
  return (
    <Field label={props.label} layout={props.layout}>
      <Radios {...props} groupClass="segmented" />
    </Field>
  )
}

/** Choices one above the other, under a heading that names them. */
export function RadioList<Value>(props: Omit<ChoiceProps<Value>, 'layout'>) {
  return <Radios {...props} groupClass="radio-list" optionClass="checkbox" />
}

export function Checkbox({
  label,
  disabled,
  value,
  onChange,
}: Omit<ControlProps<boolean>, 'label' | 'layout'> & { label: ReactNode }) {
  const [shown, change, error] = useDraft(value, onChange)
  return (
    <>
      <label className="checkbox">
        <input
          type="checkbox"
          disabled={disabled}
          checked={shown}
          onChange={(event) => change(event.target.checked)}
        />
        {label}
      </label>
      <FieldError error={error} />
    </>
  )
}
