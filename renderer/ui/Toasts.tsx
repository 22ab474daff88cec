import { X } from 'lucide-react'
import { useEffect, useRef } from 'react'
import { useT } from '../appearance'
import { IconButton } from './Button'
import { Callout } from './Callout'
import { dismissToast, useToasts } from './toastStore'

export function Toasts() {
  const t = useT()
  const { toasts } = useToasts()
  const layer = useRef<HTMLDivElement>(null)
  // Showing the popover anew lifts it above any dialog that has opened since.
  useEffect(() => {
    layer.current?.togglePopover(false)
    layer.current?.togglePopover(toasts.length > 0)
  }, [toasts])

  return (
    <div
      ref={layer}
      className="toasts"
      popover="manual"
      onPointerEnter={() => useToasts.setState({ held: true })}
      onPointerLeave={() => useToasts.setState({ held: false })}
    >
      {toasts.map(({ id, level, text }) => (
        <Callout
          key={id}
          level={level}
          action={<IconButton icon={X} label={t('shell.dismiss')} onClick={() => dismissToast(text)} />}
        >
          {t.of(text)}
        </Callout>
      ))}
    </div>
  )
}
