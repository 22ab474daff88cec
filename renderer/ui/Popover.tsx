import { createContext, useContext, useId, type ReactNode } from 'react'
import { Button, type ButtonProps } from './Button'

const PopoverId = createContext<string | undefined>(undefined)

/** A button that opens a small panel beside it. Escape or a click elsewhere closes the panel. */
export function Popover({ button, children }: { button: ButtonProps; children: ReactNode }) {
  const id = useId()
  return (
    <>
      <Button {...button} popoverTarget={id} />
      <div id={id} className="popover floating" popover="auto">
        <PopoverId value={id}>{children}</PopoverId>
      </div>
    </>
  )
}

/** A full-width button that also closes the popover it is in. */
export function MenuItem(props: ButtonProps) {
  const id = useContext(PopoverId)
  return (
    <Button kind="quiet" className="menu-item" popoverTarget={id} popoverTargetAction="hide" {...props} />
  )
}
