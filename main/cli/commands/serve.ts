import { InvalidArgumentError, type Command } from 'commander'
import { z } from 'zod'
import { notice } from '../../../common/messages/Notice'
import { isLoopback } from '../../serve/Gate'
import { parseGiven } from '../flags'
import { inform, untilInterrupted, warn } from '../terminal'

const EXAMPLES = `
Prints the address to open. It holds a token that is new at each launch.
KAGEMAP_HOME moves the preferences, the tile cache and the projects folder.

Examples:
  kagemap serve
  kagemap serve campus --port 8920
  kagemap serve campus --host 0.0.0.0    on a Raspberry Pi, for a phone on the same Wi-Fi`

export function define(command: Command): void {
  command
    .summary('show the window in a web browser')
    .description('Show the Kagemap window in a web browser, until Ctrl-C.')
    .argument('[project]', 'a project folder; the window can then open no other')
    .option('--port <number>', 'the port to listen on (default: any free port)')
    .option('--host <address>', 'the address to listen on; 0.0.0.0 is every network', parseHost, '127.0.0.1')
    .addHelpText('after', EXAMPLES)
    .action(async (project: string | undefined, flags: { host: string; port?: string }) => {
      const { host } = flags
      const port = parseGiven(z.int().min(0).max(65_535), '--port', flags.port) ?? 0
      const { serve } = await import('../../serve/serve')
      const interrupted = untilInterrupted()
      const server = await serve(project, { host, port })
      if (!isLoopback(host)) warn(notice('serve.unencrypted'))
      inform(notice('serve.ready'))
      console.log(server.urls.join('\n'))
      await interrupted
      await server.close()
    })
}

/** To Node, an empty host means every network. */
function parseHost(text: string): string {
  if (text.trim() !== '') return text
  throw new InvalidArgumentError('Give an address of this machine, or 0.0.0.0 for all of them.')
}
