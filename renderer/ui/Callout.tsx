import { CircleAlert, Info, TriangleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Notice } from '../../common/messages/Notice'
import { useT } from '../appearance'
import { Button } from './Button'
import type { Level } from './toastStore'

const ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert }

interface CalloutProps {
  level?: Level
  action?: ReactNode
  children: ReactNode
}

export function Callout({ level = 'info', action, children }: CalloutProps) {
  const Icon = ICONS[level]
  return (
    <div className={`callout ${level}`} role={level === 'error' ? 'alert' : 'status'}>
      <Icon aria-hidden />
      <div className="grow">{children}</div>
      {action}
    </div>
  )
}

export function Warnings({ of }: { of: Notice[] | undefined }) {
  const t = useT()
  return of?.map((warning, index) => (
    <Callout key={index} level="warning">
      {t.of(warning)}
    </Callout>
  ))
}

/** Why something failed, if it did, and the way to try it again, if there is one. */
export function Failure(props: { failure?: Notice | null; retry?: false | (() => unknown); level?: Level }) {
  const { failure, retry, level = 'warning' } = props
  const t = useT()
  const again = retry && <Button onClick={retry}>{t('shell.retry')}</Button>
  return (
    failure && (
      <Callout level={level} action={again}>
        {t.of(failure)}
      </Callout>
    )
  )
}
