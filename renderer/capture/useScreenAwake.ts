import { useEffect } from 'react'

/** Keeps a browser's screen on, where it allows that. The desktop app asks the system itself. */
export function useScreenAwake(): void {
  useEffect(() => {
    if (!('wakeLock' in navigator)) return undefined
    let held: Promise<WakeLockSentinel | null> = Promise.resolve(null)
    // The browser lets go whenever the page is hidden.
    const hold = () => {
      if (!document.hidden) held = navigator.wakeLock.request().catch(() => null)
    }
    hold()
    document.addEventListener('visibilitychange', hold)
    return () => {
      document.removeEventListener('visibilitychange', hold)
      void held.then((lock) => lock?.release())
    }
  }, [])
}
