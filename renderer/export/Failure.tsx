import { Button } from '../ui/Button'
import { Callout } from '../ui/Callout'
import { useT } from '../useT'
import type { Answer } from '../bridge/useAnswer'

/** Why there is no answer, if there is a reason. */
export function Failure({ of: { failure, retry } }: { of: Answer<unknown> }) {
  const t = useT()
  if (!failure) return null
  return (
    <Callout level="warning" action={<Button onClick={retry}>{t('shell.retry')}</Button>}>
      {t.of(failure)}
    </Callout>
  )
}
