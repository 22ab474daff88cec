import { CircleAlert, Info, TriangleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Notice } from '../../common/messages/Notice'
import { useT } from '../appearance'
import { Button } from './Button'
import type { Level } from './toastStore'

const ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert }

export function Callout({
  level = 'info',
  action,
  children,
}: {
  level?: Level
  action?: ReactNode
  children: ReactNode
}) {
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

/** Why there is no answer, if there is a reason. */
export function FailedAnswer({
  answer: { failure, retry },
}: {
  answer: { failure?: Notice; retry: () => void }
}) {
  const t = useT()
  if (!failure) return null
  return (
    <Callout level="warning" action={<Button onClick={retry}>{t('shell.retry')}</Button>}>
      {t.of(failure)}
    </Callout>
  )
}
