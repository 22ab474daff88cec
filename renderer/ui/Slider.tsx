import { useId } from 'react'
import { Field, type ControlProps } from './Field'
import { useDraft } from './useDraft'

interface SliderProps extends ControlProps<number> {
  min: number
  max: number
  step?: number
  /** The value as text beside the slider. Leave it out where a number field shows it. */
  format?: (value: number) => string
}

export function Slider({ label, layout, disabled, value, onChange, format, ...range }: SliderProps) {
  const id = useId()
  const [shown, change, error] = useDraft(value, onChange)
  return (
    <Field id={id} label={label} layout={layout} error={error}>
      <div className="row">
        <input
          id={id}
          className="slider"
          type="range"
          aria-label={layout === 'bare' ? label : undefined}
          aria-valuetext={format?.(shown)}
          disabled={disabled}
          value={shown}
          onChange={(event) => change(event.target.valueAsNumber)}
          {...range}
        />
        {format && <span className="slider-value">{format(shown)}</span>}
      </div>
    </Field>
  )
}

export function OpacitySlider(props: ControlProps<number>) {
  return <Slider min={0.1} max={1} step={0.05} format={(share) => `${Math.round(share * 100)}%`} {...props} />
}
