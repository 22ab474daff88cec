import type { LucideIcon } from 'lucide-react'
import type { ComponentProps } from 'react'
import { attempt } from './toastStore'

export interface ButtonProps extends Omit<ComponentProps<'button'>, 'onClick'> {
  kind?: 'plain' | 'primary' | 'quiet' | 'danger'
  icon?: LucideIcon
  /** May be async. Whatever it throws is shown to the user. */
  onClick?: () => unknown
}

export function Button({
  kind = 'plain',
  icon: Icon,
  onClick,
  className = '',
  children,
  ...rest
}: ButtonProps) {
  return (
    <button
      type="button"
      className={`button ${kind} ${className}`}
      onClick={onClick && (() => attempt(onClick))}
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
