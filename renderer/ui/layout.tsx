import { Fragment, type ReactNode } from 'react'

interface AreaProps {
  label: string
  children: ReactNode
}

/** Controls, left of the map. A `wide` one holds the results too. */
export function SidePanel({ label, wide, children }: AreaProps & { wide?: boolean }) {
  return (
    <section className={wide ? 'side-panel wide' : 'side-panel'} aria-label={label}>
      {children}
    </section>
  )
}

/** Charts and tables, right of the map. */
export function Dock({ label, children }: AreaProps) {
  return (
    // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- it scrolls, and may hold no control
    <section className="dock" aria-label={label} tabIndex={0}>
      {children}
    </section>
  )
}

/** Takes the map's place. */
export function Stage({ label, children }: AreaProps) {
  return (
    <section className="stage" aria-label={label}>
      {children}
    </section>
  )
}

/** Floats over the top of the map, which stays usable around it. */
export function MapOverlay({ children }: { children: ReactNode }) {
  return <div className="map-overlay">{children}</div>
}

export function Section({
  title,
  actions,
  children,
}: {
  title: string
  actions?: ReactNode
  children: ReactNode
}) {
  return (
    <div className="section">
      <div className="section-head row">
        <h2 className="grow">{title}</h2>
        {actions}
      </div>
      {children}
    </div>
  )
}

/** Settings that most users never need. */
export function Disclosure({ title, children }: { title: string; children: ReactNode }) {
  return (
    <details className="disclosure">
      <summary>{title}</summary>
      <div className="stack">{children}</div>
    </details>
  )
}

export function Facts({ rows }: { rows: [label: string, value: ReactNode][] }) {
  return (
    <dl className="facts">
      {rows.map(([label, value]) => (
        <Fragment key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </Fragment>
      ))}
    </dl>
  )
}
