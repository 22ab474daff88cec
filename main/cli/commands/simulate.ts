import { createInterface } from 'node:readline'
import type { Command } from 'commander'
import { z } from 'zod'
import { notice } from '../../../common/messages/Notice'
import { noticeOf, userError } from '../../../common/messages/UserError'
import { showBytes } from '../../../common/radio/devices'
import { DEFAULT_PROFILE, DRIVERS, MESH_WAYS } from '../../../common/radio/RadioProfile'
import { experimentSchema } from '../../../common/stored/experiments'
import { parseFlag, parseGiven } from '../flags'
import { alongside, warnIdle } from '../idleFlags'
import { inform, untilInterrupted, warn } from '../terminal'

const HELP = `
It prints the path of each port and the station's position. Ports need socat, on Linux or macOS. On every
system, "transmit" and "log" also take the ports simulated:transmitter, simulated:receiver and simulated:gnss.

While it runs, type a fault (DEVICE is transmitter, receiver or gnss):
  unplug DEVICE, plug DEVICE, reset DEVICE
  busy N, drop N             the next N sends find the channel busy, or are lost
  fix on|off, noise on|off   the GNSS fix; binary messages between the sentences
  station on|off|restart     the built-in transmitter

Examples:
  kagemap simulate --dir ports --speed 10
  kagemap log --radio ports/receiver --gnss ports/gnss --station 39.9712,140.0046 --out trial
  kagemap simulate --project example
  kagemap simulate --project town --example town`

interface Flags {
  project?: string
  example?: string
  dir?: string
  seed?: string
  speed: string
  driver: string
  mesh: string
  station: boolean
  trace?: boolean
}

export function define(command: Command): void {
  command
    .summary('run simulated radios and GNSS, or write a simulated project')
    .description('Emulate two radios and a GNSS receiver on a walk round a simulated campus, until Ctrl-C.')
    .option('--dir <folder>', 'where the ports appear (default: a temporary folder)')
    .option('--driver <name>', `the radios: ${DRIVERS.join(', ')}`, DEFAULT_PROFILE.driver)
    .option(
      '--mesh <way>',
      'Meshtastic: the receiver is on the "walk" and hears three fixed nodes, or at the "station"',
      'walk',
    )
    .option('--speed <factor>', 'simulated seconds in each real one', '1')
    .option('--no-station', 'no built-in beacons: only what is sent through the transmitter’s port is heard')
    .option('--trace', 'print each packet on the air, and its RSSI or "lost"')
    .option('--seed <n>', 'another shadowing field and walk (default: the example’s)')
    .option('--project <folder>', 'instead, write a whole simulated survey as a new project')
    .option('--example <name>', 'with --project: campus (the default), or town, which has five gateways')
    .addHelpText('after', HELP)
    .action(async (flags: Flags) => {
      const seed = parseGiven(experimentSchema.shape.seed, '--seed', flags.seed)
      const example = parseFlag(z.enum(['campus', 'town']), '--example', flags.example ?? 'campus')
      if (flags.project === undefined && flags.example !== undefined)
        throw userError('network.exampleNeedsProject')
      if (flags.project === undefined) return runDevices(flags, seed)
      warnIdle(
        command,
        ['--dir', '--driver', '--mesh', '--speed', '--no-station', '--trace'],
        alongside('--project'),
      )
      const { writeExample, writeTown } = await import('../../workbench/project/examples/writeExample')
      console.log((await (example === 'town' ? writeTown : writeExample)(flags.project, seed)).folder)
    })
}

async function runDevices({ dir, station, trace, ...flags }: Flags, seed: number | undefined): Promise<void> {
  const { FAULTS, SimulatedBench } = await import('../../workbench/field/devices/SimulatedBench')
  const speed = parseFlag(z.number().min(0.1).max(1000), '--speed', flags.speed)
  const radios = {
    driver: parseFlag(z.enum(DRIVERS), '--driver', flags.driver),
    mesh: parseFlag(z.enum(MESH_WAYS), '--mesh', flags.mesh),
  }
  const interrupted = untilInterrupted()
  const bench = await SimulatedBench.start(dir, { seed, speed, station, radios })
  for (const [name, value] of Object.entries(bench.layout)) console.log(`${name.padEnd(12)}${value}`)
  if (trace)
    bench.onTransmission(({ payload, rssi }) => console.log(`${showBytes(payload)} ${rssi ?? 'lost'}`))
  inform(notice('simulation.running', { faults: FAULTS }))

  const faults = createInterface({ input: process.stdin }).on('line', (fault) => {
    if (fault.trim()) bench.inflict(fault).catch((error: unknown) => warn(noticeOf(error)))
  })
  // With every device unplugged and no input, nothing else would keep the process alive.
  const alive = setInterval(() => {}, 60_000)
  await interrupted
  clearInterval(alive)
  faults.close()
  await bench.close()
}
