#!/usr/bin/env node
import { Command } from 'commander'
import { translate } from '../../common/messages/translate'
import { noticeOf, UserError } from '../../common/messages/UserError'
import { appVersion } from '../runtime/appFiles'
import { errorCode } from '../runtime/files'

/** Each file in commands/ defines the command of its name. Only the one asked for is loaded. */
const commands = import.meta.glob<(command: Command) => void>('./commands/*.ts', { import: 'define' })

const program = new Command('kagemap')
  .description('Radio surveys: transmit, log, and map signal strength by kriging.')
  .version(appVersion())
  .showHelpAfterError('Add --help to see the options and an example.')

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on('error', (error) => process.exit(errorCode(error) === 'EPIPE' ? 0 : 1))

const named = Object.entries(commands).map(([file, load]) => ({ name: /(\w+)\.ts$/.exec(file)![1]!, load }))
const asked = named.filter(({ name }) => name === process.argv[2])
try {
  for (const { name, load } of asked.length > 0 ? asked : named) (await load())(program.command(name))
  await program.parseAsync()
} catch (error) {
  console.error(`error: ${translate(noticeOf(error), 'cli')}`)
  if (process.env.KAGEMAP_DEBUG && !(error instanceof UserError)) console.error(error)
  process.exitCode = 1
}
