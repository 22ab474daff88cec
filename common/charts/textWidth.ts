import { FONT_SIZE } from './ChartStyle'

/** Rounded up from Arial. Anything else is taken as a full square, which suits Japanese. */
const EMS: [RegExp, number][] = [
  [/[ijl'|]/, 0.23],
  [/[ ftI.,:;/!]/, 0.28],
  [/[r()\-²]/, 0.34],
  [/[mwMW%@]/, 0.88],
  [/[A-Z&]/, 0.7],
  [/[\u0021-\u052f–−≥≤]/, 0.56],
]

/** About how wide a label will be, with no font at hand. */
export function textWidth(text: string, size = FONT_SIZE): number {
  let ems = 0
  for (const character of text) ems += EMS.find(([kind]) => kind.test(character))?.[1] ?? 1
  return ems * size
}

/** The text, cut short with an ellipsis if it is wider than `width`. */
export function fitText(text: string, width: number): string {
  const characters = Array.from(text.replace(/\s+/g, ' '))
  if (textWidth(characters.join('')) <= width) return characters.join('')
  while (characters.length > 1 && textWidth(`${characters.join('')}…`) > width) characters.pop()
  return `${characters.join('').trimEnd()}…`
}

/** A line may break after a space, and after any Japanese character that no closing mark follows. */
const WORDS = /[(（「]?(?:[!-\u052f\u2010-\u22ff]+|.)[、。）」)]* ?/gsu

export const wordsOf = (text: string) => text.replace(/\s+/g, ' ').match(WORDS) ?? []

/** The text in lines no wider than `width`. A word that is wider than a line, such as a path, is broken anywhere. */
export function wrapText(
  text: string,
  width: number,
  widthOf: (line: string) => number = textWidth,
): string[] {
  const fits = (line: string) => widthOf(line.trimEnd()) <= width + 0.01
  const lines = ['']
  for (const word of wordsOf(text).flatMap((each) => (fits(each) ? each : Array.from(each)))) {
    if (lines.at(-1) && !fits(lines.at(-1) + word)) lines.push('')
    lines[lines.length - 1] += word
  }
  return lines.map((line) => line.trimEnd())
}
