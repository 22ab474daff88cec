import { formatLocalTime } from '../../common/format'
import { formatLatLon, parseLatLon, type LatLon } from '../../common/geo/LatLon'
import { useT } from '../appearance'
import type { ControlProps } from './Field'
import { TextField, type TextFieldProps } from './TextField'

interface ParsedFieldProps<Value>
  extends ControlProps<Value | null>, Pick<TextFieldProps, 'placeholder' | 'unit'> {
  format: (value: Value) => string
  /** Gives null for a text that it cannot read. */
  parse: (text: string) => Value | null
  /** What the user is told of such a text. */
  problem: string
  /** Otherwise an empty field is null. */
  required?: boolean
}

/** A value that is typed as text. */
export function ParsedField<Value>(props: ParsedFieldProps<Value>) {
  const { value, onChange, format, parse, problem, required, ...field } = props
  return (
    <TextField
      {...field}
      value={value === null ? '' : format(value)}
      check={(text) => ((!required && text.trim() === '') || parse(text) !== null ? null : problem)}
      onChange={(text) => onChange(parse(text))}
    />
  )
}

export function PositionField(props: ControlProps<LatLon | null> & Partial<ParsedFieldProps<LatLon>>) {
  const t = useT()
  return <ParsedField format={formatLatLon} parse={parseLatLon} problem={t('map.needLatLon')} {...props} />
}

const formatTime = (ms: number) => formatLocalTime(ms, 'medium')

/** Reads `YYYY-MM-DD hh:mm[:ss]`, or a time alone on the day of `fallbackMs`. */
function parseTime(text: string, fallbackMs: number): number | null {
  const match = /^(\d{4}-\d\d-\d\d)?[ T]?(\d\d?):(\d\d)(:\d\d)?$/.exec(text.normalize('NFKC').trim())
  if (!match) return null
  const [, day = formatLocalTime(fallbackMs), hours, minutes, seconds = ':00'] = match
  const full = `${day} ${hours!.padStart(2, '0')}:${minutes}${seconds}`
  const ms = new Date(full.replace(' ', 'T')).getTime()
  // Date rolls 30 February over into March.
  return formatTime(ms) === full ? ms : null
}

/** A moment in this computer's time zone. Left empty it is null, and shows `fallbackMs` in grey. */
export function TimeField({ fallbackMs, ...field }: ControlProps<number | null> & { fallbackMs: number }) {
  const t = useT()
  const example = formatTime(fallbackMs)
  const reading = { format: formatTime, parse: (text: string) => parseTime(text, fallbackMs) }
  return (
    <ParsedField {...field} {...reading} placeholder={example} problem={t('shell.needTime', { example })} />
  )
}
