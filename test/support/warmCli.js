// Runs the built command line again and again in one process, since starting Node and loading and compiling the
// program takes most of a short command's time. Its output goes through real pipes, and `process.exit` is real too.
import { randomUUID } from 'node:crypto'
import { pathToFileURL } from 'node:url'

const [node, , cli, endMark] = process.argv

process.on('message', ({ args, env, cwd }) => {
  for (const name of Object.keys(process.env)) if (!(name in env)) delete process.env[name]
  Object.assign(process.env, env)
  process.chdir(cwd)
  process.argv = [node, cli, ...args]

  // A command is over when it would have exited: once nothing is left for the process to wait for.
  process.channel.unref()
  process.once('beforeExit', () => {
    process.channel.ref()
    process.stdout.removeAllListeners('error')
    for (const stream of [process.stdout, process.stderr])
      stream.write(`${endMark}${process.exitCode ?? 0}\n`)
    process.exitCode = undefined
  })
  void import(`${pathToFileURL(cli).href}?run=${randomUUID()}`)
})
process.on('disconnect', () => process.exit())
