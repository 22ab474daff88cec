import type { PortInfo } from './devices'

/** What tells a port's device from others, such as `FTDI 0403:6001 A50285BI`. It may be empty. */
export function describePort({ manufacturer, vendorId, productId = '', serialNumber }: PortInfo): string {
  const parts = [manufacturer, vendorId && `${vendorId}:${productId}`, serialNumber]
  return parts
    .filter(Boolean)
    .join(' ')
    .replace(/\p{Cc}/gu, '')
}
