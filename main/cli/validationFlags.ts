import type { Command } from 'commander'
import { validationSettingsSchema, type ValidationSettings } from '../../common/stored/model'
import type { Study } from '../workbench/study/Study'
import { addFlags, fieldFlags, readFlags, type Flag } from './flags'

const field = fieldFlags(validationSettingsSchema)

const VALIDATION_FLAGS: Flag<ValidationSettings>[] = [
  field(
    'blockM',
    '--block <metres>',
    'side of the hidden blocks (default: the project’s, or 6 cells, or fewer in a small survey)',
  ),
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
