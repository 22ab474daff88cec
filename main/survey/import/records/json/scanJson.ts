import type { Progress } from '../../../../../common/Progress'
import { LIMITS, overLimit } from '../../limits'
import { parseJson, type Json } from './parseJson'

/** One outermost value. It is undefined where it is damaged. */
export interface Found {
  value: Json | undefined
  line: number
}

/**
 * The outermost objects of a text, whatever lies between them: the brackets and commas of an array, or the
 * MQTT topic, `data:` or timestamp that a logger put in front. One damaged object costs only itself.
 */
export function* scanJson(text: string, progress: Progress): Generator<Found> {
  let [line, nextNewline] = [1, text.indexOf('\n')]
  for (let start = text.indexOf('{'); start >= 0;) {
    progress(start / text.length)
    for (; nextNewline >= 0 && nextNewline < start; line++) nextNewline = text.indexOf('\n', nextNewline + 1)
    const end = endOfValue(text, start)
    yield { value: end < 0 ? undefined : parseJson(text.slice(start, end)), line }
    start = end < 0 ? nextSibling(text, start) : text.indexOf('{', end)
  }
}

/** Just past the bracket that closes the one at `start`, or -1 if the value breaks off. */
export function endOfValue(text: string, start: number): number {
  const open: string[] = []
  let last = ''
  for (let at = start; at < text.length; at++) {
    const character = text.charAt(at)
    if (character <= ' ') continue
    if (character === '"' || character === "'") {
      at = endOfString(text, at)
      if (at < 0) return -1
    } else if (character === '/' && text[at + 1] === '/') {
      while (at < text.length && text[at] !== '\n') at++
      continue
    } else if (character === '{' || character === '[') {
      const mayOpen = open.at(-1) === '{' ? last === ':' : open.length === 0 || last === ',' || last === '['
      if (!mayOpen) return -1
      if (open.push(character) > LIMITS.nesting) throw overLimit('nesting')
    } else if (character === '}' || character === ']') {
      open.pop()
      if (open.length === 0) return at + 1
    }
    last = character
  }
  return -1
}

function endOfString(text: string, start: number): number {
  const quote = text[start]
  for (let at = start + 1; at < text.length && text[at] !== '\n'; at++) {
    if (text[at] === quote) return at
    if (text[at] === '\\') at++
  }
  return -1
}

/** The insides of a damaged object are never read: a gateway's entry would pass for a packet. */
function nextSibling(text: string, start: number): number {
  let lineStart = start
  while (lineStart > 0 && start - lineStart < 200 && text[lineStart - 1] !== '\n') lineStart--
  const indent = text.slice(lineStart, start + 1).search(/\S/)
  const sibling = new RegExp(`\\n[ \\t]{0,${indent}}(?:[^\\s{"][^{\\n]{0,300})?\\{`, 'g')
  sibling.lastIndex = start
  return sibling.test(text) ? sibling.lastIndex - 1 : -1
}
