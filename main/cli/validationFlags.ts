import type { Command } from 'commander'
import { z } from 'zod'
import { STANDARD_MODELS, validationSettingsSchema, type ValidationSettings } from '../../common/stored/model'
import type { Study } from '../workbench/study/Study'
import { addFlags, fieldFlags, parseFlag, readFlags, type Flag } from './flags'

const field = fieldFlags(validationSettingsSchema)

/** Names parted by commas, or `all` or `none` of them. */
export function parseNames<Name extends string>(names: readonly Name[], flag: string, text: string): Name[] {
  const given = text.split(',').map((each) => parseFlag(z.enum(['all', 'none', ...names]), flag, each))
  return [
    ...new Set(given.flatMap((each) => (each === 'all' ? names : names.filter((name) => name === each)))),
  ]
}

const VALIDATION_FLAGS: Flag<ValidationSettings>[] = [
  field(
    'blockM',
    '--block <metres>',
    'side of the hidden blocks (default: the project’s, or 6 cells, or fewer in a small survey)',
  ),
  {
    usage: '--standard-models <names>',
    help: 'those to compare the survey with, or all or none (default: the project’s, or free-space,hata-urban)',
    read: (text, flag) => ({ standardModels: parseNames(STANDARD_MODELS, flag, text) }),
  },
]

export const addValidationOptions = (command: Command) => addFlags(command, VALIDATION_FLAGS)

/** Checks the validation's options at once, and gives the function that applies them to a study. */
export function validationOptionsOf(flags: object): (study: Study) => Study {
  const chosen = readFlags(VALIDATION_FLAGS, flags)
  return ({ manifest, ...study }) => ({
    ...study,
    manifest: { ...manifest, validation: { ...manifest.validation, ...chosen } },
  })
}
