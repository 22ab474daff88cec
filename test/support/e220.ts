import { Listeners } from '../../main/runtime/Listeners'
import { bytesOf } from './meshtastic'
import { openPty } from './pty'

const hexOf = (bytes) => Buffer.from(bytes, 'latin1').toString('hex').toUpperCase()

/** An E220 whose switches the test sets. It shares no code with the emulator. `replies` are by command, in hex. */
export function handSetE220(replies = {}) {
  let registers = '000070010003'
  const module = {
    baudRate: 9600,
    output: new Listeners<string>(),
    mode: 0,
    commands: [],
    onAir: [],
    say: (bytes) => bytes.split('').forEach((byte) => module.output.emit(byte)),
    input(bytes) {
      if (module.mode === 0) return void module.onAir.push(bytes)
      const command = hexOf(bytes)
      module.commands.push(command)
      if (command.startsWith('C00008')) registers = command.slice(6, 18)
      const usual =
        command === 'C10006'
          ? `C10006${registers}`
          : command.startsWith('C00008')
            ? `C1${command.slice(2)}`
            : 'FFFFFF'
      module.say(bytesOf(replies[command] ?? usual))
    },
    halt() {},
    boot() {},
  }
  return module
}

/** The same on a pty. */
export async function e220OnPty() {
  const [module, { pty, path, send }] = [handSetE220(), await openPty()]
  pty.data.add((bytes) => module.input(bytes.toString('latin1')))
  module.output.add(send)
  return { module, path }
}
