/** By their decimals. Making one takes a hundred times as long as using it. */
const formats: Intl.NumberFormat[] = []

/** A measurement for people to read: fixed decimals, a true minus sign, and a dash for no value. */
export function formatNumber(value: number | null | undefined, decimals = 0): string {
  if (value === null || value === undefined || !Number.isFinite(value)) return '–'
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals }
  const text = (formats[decimals] ??= new Intl.NumberFormat('en-US', digits)).format(Math.abs(value))
  return value < 0 && /[1-9]/.test(text) ? `−${text}` : text
}

/** A level as it was set, with no padding decimals and a true minus sign. */
export function formatLevel(value: number): string {
  return String(value).replace('-', '−')
}

export function formatDistance(metres: number): string {
  const [value, unit] = metres >= 1000 ? [metres / 1000, 'km'] : [metres, 'm']
  return `${Number(value.toPrecision(3))} ${unit}`
}

/** A typed number, also as a Japanese input method writes it. Null if the text is anything else. */
export function parseTypedNumber(text: string): number | null {
  const plain = text
    .normalize('NFKC')
    .replace(/[−ー‐–]/g, '-')
    .replace(/。/g, '.')
    .trim()
  const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : NaN
  return Number.isFinite(value) ? value : null
}

/** As `H:MM:SS`. */
export function formatElapsed(seconds: number): string {
  const two = (value: number) => String(Math.floor(value) % 60).padStart(2, '0')
  return `${Math.floor(seconds / 3600)}:${two(seconds / 60)}:${two(seconds)}`
}

/** Local time with the year first, as Swedish writes it, which no reader can mistake. */
export function formatLocalTime(timeMs: number, timeStyle?: 'short' | 'medium'): string {
  return new Date(timeMs).toLocaleString('sv-SE', { dateStyle: 'short', timeStyle })
}
