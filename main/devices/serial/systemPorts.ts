import { readdir, readFile, realpath } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import type { PortInfo } from '../../../common/radio/devices'
import type { Ports } from './Link'
import { SerialLink } from './SerialLink'

/** The machine's serial ports. Any may be a radio: the USB IDs of the modules' boards are not fixed. */
export const systemPorts: Ports = {
  open: (path, options) => SerialLink.open(path, options),

  async list() {
    const { SerialPort } = await import('serialport')
    const ports: PortInfo[] = await SerialPort.list().catch((error: unknown) => {
      if (process.platform !== 'linux') throw error
      return listWithoutUdev()
    })
    return ports
      .map(({ path, manufacturer, serialNumber, vendorId, productId }) => ({
        path,
        manufacturer,
        serialNumber,
        vendorId,
        productId,
      }))
      .sort(
        (a, b) =>
          Number(!a.vendorId) - Number(!b.vendorId) || a.path.localeCompare(b.path, 'en', { numeric: true }),
      )
  },
}

/** serialport lists through udevadm, which small systems and containers lack. */
export async function listWithoutUdev(ttyFolder = '/sys/class/tty'): Promise<PortInfo[]> {
  const names = await readdir(ttyFolder).catch(() => [])
  const serial = names.filter((name) => /^(tty(USB|ACM|AMA)|rfcomm)\d+$/.test(name))
  return Promise.all(
    serial.map(async (name) => ({
      path: `/dev/${name}`,
      ...(await usbIdentity(join(ttyFolder, name, 'device'))),
    })),
  )
}

/** The USB device lies one or two folders above its port. */
async function usbIdentity(device: string): Promise<Omit<PortInfo, 'path'>> {
  const parent = dirname(await realpath(device).catch(() => device))
  for (const folder of [parent, dirname(parent)]) {
    const read = (file: string) =>
      readFile(join(folder, file), 'utf8').then(
        (text) => text.trim(),
        () => undefined,
      )
    const [vendorId, productId, serialNumber, manufacturer] = await Promise.all(
      ['idVendor', 'idProduct', 'serial', 'manufacturer'].map(read),
    )
    if (vendorId) return { vendorId, productId, serialNumber, manufacturer }
  }
  return {}
}
