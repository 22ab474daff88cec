import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { onTestFinished, test } from 'vitest'
import { Pty, PtySimulation } from '../../main/devices/emulator/PtySimulation'
import { scratchFolder } from './scratch'

const hasPtys = process.platform !== 'win32' && !spawnSync('socat', ['-V']).error

/** A test through real serialport on pseudo-terminals. */
export function ptyTest(name, body) {
  // oxlint-disable-next-line vitest/expect-expect, vitest/valid-title -- the caller gives title and assertions
  test(name, (context) => {
    context.skip(!hasPtys, 'pseudo-terminals need socat, on Linux or macOS')
    return body(context)
  })
}

/** A port whose device the test plays. What it sends before `inUse()` is true is dropped, as on a real port. */
export async function openPty(path = join(scratchFolder(), 'port')) {
  const pty = new Pty(path)
  let written = ''
  let inUse = false
  pty.data.add((bytes) => (written += bytes.toString('latin1')))
  pty.inUse.add((value) => (inUse = value))
  onTestFinished(() => pty.unplug())
  await pty.plug()
  return {
    pty,
    path,
    inUse: () => inUse,
    /** Everything that the program has written. */
    written: () => written,
    send: (text) => pty.write(Buffer.from(text, 'latin1')),
  }
}

/** The simulated devices on ptys, and every packet that has been on their air (`rssi` is null if it was lost). */
export async function simulatedPtys(options = {}) {
  const ptys = await PtySimulation.start(scratchFolder(), options)
  onTestFinished(() => ptys.close())
  const transmissions = []
  ptys.simulation.air.transmissions.add((transmission) => transmissions.push(transmission))
  return { ptys, paths: ptys.paths, simulation: ptys.simulation, transmissions }
}
