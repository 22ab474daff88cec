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
