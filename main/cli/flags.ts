import { Option } from 'commander'
import type { Command } from 'commander'
import { z } from 'zod'
import { parseTypedNumber } from '../../common/format'
import { notice, type Notice } from '../../common/messages/Notice'
import { userError } from '../../common/messages/UserError'

/** An option that changes some settings. */
export interface Flag<Settings> {
  usage: string
  help: string
  /** It may be given more than once, and `earlier` holds what came before. */
  repeats?: boolean
  read: (text: string, flag: string, earlier: Partial<Settings>) => Partial<Settings>
}

export function badFlag(flag: string, value: string, expected: Notice): Error {
  return userError('flag.bad', { flag, value, expected })
}

/** An option's text as the value that its schema allows. Full-width digits and a typeset minus count. */
export function parseFlag<Schema extends z.ZodType>(
  schema: Schema,
  flag: string,
  text: string,
): z.output<Schema> {
  const readings = [parseTypedNumber(text), text.trim(), text.trim().toLowerCase()].filter(
    (each) => each !== null,
  )
  const result = readings.map((each) => schema.safeParse(each)).find(({ success }) => success)
  if (!result) throw badFlag(flag, text, expectedBy(schema))
  return result.data!
}

/** For an option that may be absent. */
export function parseGiven<Schema extends z.ZodType>(schema: Schema, flag: string, text: string | undefined) {
  return text === undefined ? undefined : parseFlag(schema, flag, text)
}

function expectedBy(schema: z.core.$ZodType): Notice {
  if (schema instanceof z.ZodDefault || schema instanceof z.ZodNullable) return expectedBy(schema.unwrap())
  if (schema instanceof z.ZodEnum) return notice('flag.choice', { choices: schema.options.join(', ') })
  if (schema instanceof z.ZodUnion) {
    const words = schema.options.flatMap((each) => (each instanceof z.ZodEnum ? each.options : []))
    return notice('flag.orWords', { number: expectedBy(schema.options[0]!), words: words.join(', ') })
  }
  if (!(schema instanceof z.ZodNumber)) return notice('flag.text')
  const [min, max] = [schema.minValue!, schema.maxValue!]
  const unbounded = max >= Number.MAX_SAFE_INTEGER
  if (schema.format)
    return unbounded ? notice('flag.count', { min }) : notice('flag.wholeNumber', { min, max })
  if (schema.safeParse(min).success) return notice('flag.number', { min, max })
  return unbounded ? notice('flag.above', { min }) : notice('flag.aboveUpTo', { min, max })
}

/** Makes the options that each set one field of a schema. Their help ends with the field's default, if it has one. */
export function fieldFlags<Shape extends Record<string, z.ZodType>>({ shape }: z.ZodObject<Shape>) {
  type Settings = z.output<z.ZodObject<Shape>>
  return (field: keyof Shape & string, usage: string, help: string): Flag<Settings> => {
    const usual = shape[field]!.safeParse(undefined).data as string | number | null | undefined
    return {
      usage,
      help:
        usual === null || usual === undefined || help.includes('default')
          ? help
          : `${help} (default: ${usual})`,
      read: (text, flag) => ({ [field]: parseFlag(shape[field]!, flag, text) }) as Partial<Settings>,
    }
  }
}

/** No option gets a default of commander's, so that a project's own settings show through. */
export function addFlags<Settings>(command: Command, flags: Flag<Settings>[], heading = 'Options:'): Command {
  command.optionsGroup(heading)
  for (const { usage, help, repeats } of flags) {
    if (repeats) command.option(usage, help, (text, earlier?: string[]) => [...(earlier ?? []), text])
    else command.option(usage, help)
  }
  return command.optionsGroup('Options:')
}

/** Only what was given, in the order of `flags`. */
export function readFlags<Settings>(flags: Flag<Settings>[], given: object): Partial<Settings> {
  const settings: Partial<Settings> = {}
  for (const { usage, read } of flags) {
    const option = new Option(usage)
    const value = (given as Record<string, unknown>)[option.attributeName()] as
      string | string[] | boolean | undefined
    if (value === undefined || value === option.negate) continue
    for (const text of [value].flat()) Object.assign(settings, read(String(text), option.long!, settings))
  }
  return settings
}
