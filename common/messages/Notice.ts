import type { catalogue, MessageKey } from './catalogue'

/** A number is shown with thousands separators; pass a string to show it as it is. */
export type Parameter = string | number | Notice

/** Text not yet put into a language. It is plain data, so it crosses workers and the bridge. */
export interface Notice {
  key: MessageKey
  params?: Record<string, Parameter>
}

type Placeholders<Text> = Text extends `${string}{${infer Inner}}${infer Rest}`
  ? (Inner extends `${infer Name}|${string}` ? Name : Inner) | Placeholders<Rest>
  : never
type Names<Key extends MessageKey> = Placeholders<(typeof catalogue)[Key][keyof (typeof catalogue)[Key]]>

/** The parameters that a message needs, as an argument list. */
export type ParametersOf<Key extends MessageKey> = [Names<Key>] extends [never]
  ? []
  : [params: Record<Names<Key>, Parameter>]

/** Those of the messages that need none. */
export type PlainKey = { [Key in MessageKey]: ParametersOf<Key> extends [] ? Key : never }[MessageKey]

export function notice<Key extends MessageKey>(key: Key, ...[params]: ParametersOf<Key>): Notice {
  return params ? { key, params } : { key }
}
