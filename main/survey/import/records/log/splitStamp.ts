const DATE = String.raw`\d{1,4}[-/.]\d\d?[-/.]\d{1,4}[T _,]|(?:[A-Z][a-z]{2} +){1,2}\d\d? `
const CLOCK = String.raw`\d\d?:\d\d:\d\d(?:[.:]\d+|,\d{3}(?!\d))?(?:Z| ?[-+]\d\d:?\d\d| UTC| JST)?`
const EPOCH = String.raw`1\d{9}(?:\d{3})?(?:\.\d+)?(?!\w)`
const STAMPED = new RegExp(
  String.raw`^(?:\[([^\]]{0,40}\d:\d[^\]]{0,40}|${EPOCH})\]|((?:${DATE})?${CLOCK}|${EPOCH}))[\s,;:>|-]*`,
)

/** Parts a log line from the time that Tera Term, the Arduino monitor, minicom or `ts` put in front of it. */
export function splitStamp(line: string): { stamp: string; body: string } {
  const [prefix = '', bracketed, bare] = STAMPED.exec(line) ?? []
  return { stamp: bracketed ?? bare ?? '', body: line.slice(prefix.length) }
}
