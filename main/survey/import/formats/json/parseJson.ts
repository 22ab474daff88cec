import type { Progress } from '../../../../../common/Progress'
import { LIMITS, overLimit } from '../../Question'

export type Json = string | number | boolean | null | Json[] | JsonObject
export interface JsonObject {
  [key: string]: Json
}

export function isObject(value: Json | undefined): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

const LOOSE_TOKEN =
  /"(?:[^"\\\n]|\\.){0,100000}"|'((?:[^'\\\n]|\\.){0,100000})'|\/\/.*|,(?=\s*[}\]])|\d[\w.+-]*|-?[A-Za-z_$][\w$]*(\s?:)?/g

/**
 * Parses JSON, or the near-JSON that Python, JavaScript and people print: single quotes, bare keys, NaN,
 * None, comments, a last comma. Nothing missing is made up, so a value cut short is `undefined`.
 */
export function parseJson(text: string): Json | undefined {
  return parseStrictly(text) ?? parseStrictly(text.replace(LOOSE_TOKEN, strictToken))
}

function parseStrictly(text: string): Json | undefined {
  try {
    return JSON.parse(text) as Json
  } catch {
    return undefined
  }
}

function strictToken(token: string, singleQuoted?: string, colon?: string): string {
  if (singleQuoted !== undefined) return JSON.stringify(singleQuoted.replace(/\\(['\\])/g, '$1'))
  if (token === ',' || token.startsWith('//')) return ''
  if (/^["\d]/.test(token)) return token
  if (colon !== undefined) return `"${token.slice(0, -colon.length)}":`
  return /^(true|false)$/i.test(token)
    ? token.toLowerCase()
    : /^(null|none)$/i.test(token)
      ? 'null'
      : `"${token}"`
}

const MAX_PREFIX_CHARACTERS = 300

/** One outermost value. It is undefined where it is damaged. */
interface Found {
  value: Json | undefined
  line: number
  /** What stands before it on its line, if that is short. */
  prefix: string
}

/**
 * The outermost objects of a text, whatever lies between them: the brackets and commas of an array, or the
 * MQTT topic, `data:` or timestamp that a logger put in front. One damaged object costs only itself.
 */
export function* scanJson(text: string, progress: Progress): Generator<Found> {
  let [line, lineStart, nextNewline] = [1, 0, text.indexOf('\n')]
  for (let start = text.indexOf('{'); start >= 0;) {
    progress(start / text.length)
    for (; nextNewline >= 0 && nextNewline < start; line++) {
      lineStart = nextNewline + 1
      nextNewline = text.indexOf('\n', lineStart)
    }
    const prefix = start - lineStart < MAX_PREFIX_CHARACTERS ? text.slice(lineStart, start) : ''
    const end = endOfValue(text, start)
    yield { value: end < 0 ? undefined : parseJson(text.slice(start, end)), line, prefix }
    start = end < 0 ? nextSibling(text, start, `${prefix}{`.search(/\S/)) : text.indexOf('{', end)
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
function nextSibling(text: string, start: number, indent: number): number {
  const sibling = new RegExp(`\\n[ \\t]{0,${indent}}(?:[^\\s{"][^{\\n]{0,300})?\\{`, 'g')
  sibling.lastIndex = start
  return sibling.test(text) ? sibling.lastIndex - 1 : -1
}
