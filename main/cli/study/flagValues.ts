import { parseTypedNumber } from '../../../common/format'
import { notice, type Notice } from '../../../common/messages/Notice'
import { userError } from '../../../common/messages/UserError'

export function badFlag(flag: string, value: string, expected: Notice): Error {
  return userError('flag.bad', { flag, value, expected })
}

/** NaN unless the whole text is a decimal number. Full-width digits and a typeset minus count. */
export function numberOf(text: string): number {
  return parseTypedNumber(text) ?? NaN
}

export function numberBetween(flag: string, text: string, min: number, max: number): number {
  const value = numberOf(text)
  if (!(value >= min && value <= max)) throw badFlag(flag, text, notice('flag.number', { min, max }))
  return value
}

export function oneOf<Choice extends string>(flag: string, text: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((each) => each === text.trim().toLowerCase())
  if (!choice) throw badFlag(flag, text, notice('flag.choice', { choices: choices.join(', ') }))
  return choice
}
