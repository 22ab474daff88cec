#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8'
import { Command, Help } from 'commander'
import { noticeOf, UserError } from '../../common/messages/UserError'
import { appVersion } from '../runtime/appFiles'
import { guardStdout, printError } from './terminal'

/** Each file in commands/ defines the command of its name. Only the one asked for is loaded. */
const definitions = import.meta.glob<(command: Command) => void>('./commands/*.ts', { import: 'define' })

const GROUPS = {
  'In the field:': ['ports', 'transmit', 'log', 'simulate', 'serve', 'doctor'],
  'Analysis:': ['import', 'check', 'fit', 'predict', 'experiment', 'validate', 'buildings', 'compare'],
  'Planning:': ['network', 'coverage', 'delivery', 'sites', 'next', 'profile', 'place'],
  'Output:': ['map', 'figure', 'report', 'pack', 'merge'],
}

// Node.js 20 has no quick optimising compiler, and would spend a quarter of a command on code that is about to finish.
const FRUGAL_COMPILER =
  '--interrupt-budget=400000 --max-inlined-bytecode-size=80 --max-inlined-bytecode-size-cumulative=150'
if (process.versions.v8.startsWith('11.')) setFlagsFromString(FRUGAL_COMPILER)

/** The shared options are added first, and so would be listed first. */
const ownOptionsFirst: Help['groupItems'] = function (this: Help, ...items) {
  const rankOf = (heading: string) =>
    heading.startsWith('Options') ? 0 : heading.startsWith('Figure') ? 1 : 2
  const groups = [...Help.prototype.groupItems.apply(this, items as never)]
  return new Map(groups.sort(([a], [b]) => rankOf(a) - rankOf(b))) as never
}

const program = new Command('kagemap')
  .description('Radio surveys: transmit, log, and map signal strength by kriging.')
  .version(appVersion())
  .commandsGroup('Help:')
  .helpCommand(true)
  .configureHelp({ subcommandTerm: (command) => command.name(), groupItems: ownOptionsFirst })
  .addHelpText('after', '\nRun "kagemap COMMAND --help" for its options and examples.')
  .showHelpAfterError('Add --help to see the options and an example.')

guardStdout()

const all = Object.entries(GROUPS).flatMap(([group, names]) => names.map((name) => ({ group, name })))

if (process.platform === 'win32') {
  const { expandWildcards } = await import('./wildcards')
  // The arguments that take several values are all lists of files.
  program.hook('preAction', (_, command) => {
    command.processedArgs = command.processedArgs.map((value) =>
      Array.isArray(value) ? value.flatMap(expandWildcards) : value,
    )
  })
}

const asked = all.filter(({ name }) => name === process.argv[2])
try {
  for (const { group, name } of asked.length > 0 ? asked : all) {
    const define = await definitions[`./commands/${name}.ts`]!()
    define(program.command(name).helpGroup(group))
  }
  await program.parseAsync()
} catch (error) {
  printError(noticeOf(error))
  if (process.env.KAGEMAP_DEBUG && !(error instanceof UserError)) console.error(error)
  process.exitCode = 1
}
