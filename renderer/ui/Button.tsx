import type { LucideIcon } from 'lucide-react'
import type { ComponentProps, MouseEvent, PointerEvent } from 'react'
import { attempt } from './toastStore'

export interface ButtonProps extends Omit<ComponentProps<'button'>, 'onClick'> {
  kind?: 'plain' | 'primary' | 'quiet' | 'danger'
  icon?: LucideIcon
  /** May be async. Whatever it throws is shown to the user. */
  onClick?: () => unknown
  /** Takes both clicks of a double click, where other buttons act once. */
  repeats?: boolean
}

/** Further than this, the pointer is being dragged off to take the press back. */
const STILL_PIXELS = 6

/**
 * Pressing a button commits the field that was being edited, which may add or remove a message and so move the
 * button from under the pointer. A pointer that stays still clicks it all the same.
 */
function holdPress({
  currentTarget: button,
  pointerId,
  clientX,
  clientY,
}: PointerEvent<HTMLButtonElement>): void {
  function letGoIfMoved(now: globalThis.PointerEvent): void {
    if (Math.hypot(now.clientX - clientX, now.clientY - clientY) > STILL_PIXELS)
      button.releasePointerCapture(pointerId)
  }
  button.setPointerCapture(pointerId)
  button.addEventListener('pointermove', letGoIfMoved)
  button.addEventListener(
    'lostpointercapture',
    () => button.removeEventListener('pointermove', letGoIfMoved),
    { once: true },
  )
}

export function Button({
  kind = 'plain',
  icon: Icon,
  onClick,
  repeats,
  className = '',
  children,
  ...rest
}: ButtonProps) {
  function click(event: MouseEvent): void {
    // A dialog would otherwise go on with the value that a field had before its text was refused.
    const refused =
      kind === 'primary' &&
      event.currentTarget.closest('dialog')?.querySelector<HTMLElement>('[aria-invalid="true"]')
    if (refused) refused.focus()
    else if (event.detail < 2 || repeats) attempt(onClick!)
  }
  return (
    <button
      type="button"
      className={`button ${kind} ${className}`}
      onClick={onClick && click}
      onPointerDown={holdPress}
      {...rest}
    >
      {Icon && <Icon aria-hidden />}
      {children}
    </button>
  )
}

export function IconButton({ label, ...rest }: ButtonProps & { icon: LucideIcon; label: string }) {
  return <Button kind="quiet" className="icon" aria-label={label} title={label} {...rest} />
}
