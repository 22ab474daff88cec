import { notice, type Notice } from '../../../common/messages/Notice'

/** serialport's errors carry no code, only the system's words. */
export function explainOpenError(message: string, port: string): Notice {
  const words = message.replace(port, '')
  // Windows has no permissions on ports: there, "Access denied" means that another program has it.
  if (/cannot lock port|resource busy|access denied|error code (32|170)$/i.test(words)) {
    return notice('port.busy', { port })
  }
  if (/permission denied|not permitted/i.test(words)) return notice('port.denied', { port })
  if (/no such (file|device)|file not found|error code (3|433|1167)$/i.test(words)) {
    return notice('port.missing', { port })
  }
  if (/inappropriate ioctl|GetCommState/i.test(words)) return notice('port.notSerial', { port })
  return notice('port.failed', { port, detail: message })
}
