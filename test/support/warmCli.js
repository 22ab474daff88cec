// Runs the built command line again and again in one process, since starting Node and loading and compiling the
// program takes most of a short command's time. Its output goes through real pipes, and `process.exit` is real too.
import { pathToFileURL } from 'node:url'

const [node, , cli, endMark] = process.argv
let runs = 0

process.on('message', async ({ args, env, cwd }) => {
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
  await import(`${pathToFileURL(cli).href}?run=${runs++}`)
})
process.on('disconnect', () => process.exit())
