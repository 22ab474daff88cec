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

/** The text in lines no wider than `width`, broken at its spaces. */
export function wrapText(text: string, width: number): string[] {
  const lines: string[] = []
  for (const word of text.split(/\s+/)) {
    const joined = `${lines.at(-1)} ${word}`
    if (lines.length > 0 && textWidth(joined) <= width) lines[lines.length - 1] = joined
    else lines.push(word)
  }
  return lines
}
