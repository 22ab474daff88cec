export const LANGUAGES = ['en', 'ja'] as const
export type Language = (typeof LANGUAGES)[number]

/**
 * One piece of interface text. `{name}` takes a parameter, and `{name|cell|cells}` the English word that
 * agrees with it. `cli` replaces `en` on the command line, where a remedy is a flag and not a control.
 */
export type Message = Record<Language, string> & { cli?: string }
export type Messages = Record<string, Message>
