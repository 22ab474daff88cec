import { useEffect, useState } from 'react'
import type { PortInfo } from '../../common/radio/devices'
import { call } from '../bridge/workbench'

const REFRESH_MS = 2000

/** The machine's serial ports, kept up to date while `watching`. Null until the first list arrives. */
export function usePorts(watching: boolean): PortInfo[] | null {
  const [ports, setPorts] = useState<PortInfo[] | null>(null)
  useEffect(() => {
    if (!watching) return undefined
    let timer: number | undefined
    let stopped = false
    async function refresh(): Promise<void> {
      // A port can still be typed where the system will not list them.
      const listed = await call('radio.listPorts').catch(() => [])
      if (stopped) return
      // An open menu would flicker if its options were replaced by equal ones.
      setPorts((shown) => (JSON.stringify(shown) === JSON.stringify(listed) ? shown : listed))
      timer = window.setTimeout(() => void refresh(), REFRESH_MS)
    }
    void refresh()
    return () => {
      stopped = true
      clearTimeout(timer)
    }
  }, [watching])
  return ports
}
