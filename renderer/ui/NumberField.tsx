import { clamp } from '../../common/maths/statistics'
import { parseTypedNumber } from '../../common/format'
import { useT } from '../appearance'
import type { ControlProps } from './Field'
import { TextField } from './TextField'

interface NumberFieldProps extends Omit<ControlProps<number>, 'value'> {
  /** Null shows the placeholder. */
  value: number | null
  min: number
  max: number
  /** How far an arrow key moves the value. */
  step?: number
  whole?: boolean
  unit?: string
  placeholder?: string
  /** Lets the user empty the field, to mean "none" or "automatic". */
  onClear?: () => unknown
}

export function NumberField(props: NumberFieldProps) {
  const { value, onChange, onClear, min, max, step = 1, whole, ...field } = props
  const t = useT()

  function check(text: string): string | null {
    if (onClear && text.trim() === '') return null
    const typed = parseTypedNumber(text)
    if (typed !== null && typed >= min && typed <= max && (!whole || Number.isInteger(typed))) return null
    return t(whole ? 'shell.needWhole' : 'shell.needNumber', { min, max })
  }

  function nudge(text: string, direction: number): string {
    const moved = (parseTypedNumber(text) ?? value ?? min) + direction * step
    return String(Number(clamp(moved, min, max).toPrecision(10)))
  }

  function commit(text: string): unknown {
    const typed = parseTypedNumber(text)
    return typed === null ? onClear?.() : onChange(typed)
  }

  const text = value === null ? '' : String(Number(value.toPrecision(10)))
  return <TextField {...field} value={text} onChange={commit} check={check} nudge={nudge} />
}
