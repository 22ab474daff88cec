// Loaded with `node --import`, it makes the process print its peak memory and processor time as it ends.
import { existsSync, readFileSync, writeSync } from 'node:fs'

const STATUS = '/proc/self/status'

process.on('exit', () => {
  // On Linux `maxRSS` starts from the parent's memory, so the process's own figure is read instead.
  const own = existsSync(STATUS) && /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))?.[1]
  const { user, system } = process.cpuUsage()
  writeSync(2, `used ${own || process.resourceUsage().maxRSS} kB, ${user + system} us\n`)
})
