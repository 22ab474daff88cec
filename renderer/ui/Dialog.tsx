import { X } from 'lucide-react'
import { useEffect, useId, useRef, type ReactNode } from 'react'
import { useT } from '../appearance'
import { Button, IconButton, type ButtonProps } from './Button'

interface DialogProps {
  title: string
  onClose: () => void
  /** Buttons along the bottom, the main one last. */
  actions?: ReactNode
  /** In their place: Cancel, and this as the main button. */
  confirm?: ButtonProps
  wide?: boolean
  children: ReactNode
}

/** Modal for as long as it is mounted. Focus starts on the element marked `data-autofocus`, if any. */
export function Dialog({ title, onClose, actions, confirm, wide, children }: DialogProps) {
  const t = useT()
  const id = useId()
  const dialog = useRef<HTMLDialogElement>(null)
  useEffect(() => {
    const opener = document.activeElement
    dialog.current?.showModal()
    dialog.current?.querySelector<HTMLElement>('[data-autofocus]')?.focus()
    return () => {
      if (opener instanceof HTMLElement) opener.focus()
    }
  }, [])

  return (
    <dialog
      ref={dialog}
      className={`dialog floating ${wide ? 'wide' : ''}`}
      aria-labelledby={id}
      onClose={onClose}
    >
      <div className="dialog-head row">
        <h2 id={id} className="grow ellipsis">
          {title}
        </h2>
        <IconButton icon={X} label={t('shell.close')} onClick={onClose} />
      </div>
      <div className="dialog-body stack">{children}</div>
      <div className="dialog-actions row">
        {actions}
        {confirm && <Button onClick={onClose}>{t('shell.cancel')}</Button>}
        {confirm && <Button kind="primary" {...confirm} />}
      </div>
    </dialog>
  )
}
