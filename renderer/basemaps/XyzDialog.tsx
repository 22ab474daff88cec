import { useState } from 'react'
import { isTileTemplate } from '../../common/basemaps/tileUrl'
import { xyzSchema } from '../../common/stored/basemaps'
import { call, useTopic } from '../bridge/workbench'
import { bindFields } from '../ui/bindFields'
import { Dialog } from '../ui/Dialog'
import { Field } from '../ui/Field'
import { NumberField } from '../ui/NumberField'
import { attempt } from '../ui/toastStore'
import { useT } from '../appearance'

export function XyzDialog({ onClose }: { onClose: () => void }) {
  const t = useT()
  const saved = useTopic('preferences')?.basemaps.xyz
  const [xyz, setXyz] = useState(saved ?? { url: '', credit: '', maxZoom: 18 })
  const [tried, setTried] = useState(false)
  const field = bindFields(xyzSchema, xyz, (patch) => setXyz({ ...xyz, ...patch }))
  const url = xyz.url.trim()
  const error = tried && !isTileTemplate(url) ? t('basemaps.xyzInvalid', { parts: '{z}, {x}, {y}' }) : null

  async function submit(): Promise<void> {
    setTried(true)
    if (!isTileTemplate(url)) return
    await call('basemaps.useXyz', { ...xyz, url, credit: xyz.credit.trim() })
    onClose()
  }

  const confirm = { type: 'submit', form: 'xyz', children: t('basemaps.xyzUse') } as const
  return (
    <Dialog title={t('basemaps.xyzTitle')} onClose={onClose} confirm={confirm}>
      <form
        id="xyz"
        className="stack"
        onSubmit={(event) => {
          event.preventDefault()
          attempt(submit)
        }}
      >
        <Field id="xyz-url" label={t('basemaps.xyzUrl')} layout="stacked" error={error}>
          <input
            id="xyz-url"
            className="input"
            data-autofocus
            placeholder="https://tiles.example/{z}/{x}/{y}.png"
            spellCheck={false}
            aria-invalid={error !== null}
            value={xyz.url}
            onChange={(event) => setXyz({ ...xyz, url: event.target.value })}
          />
        </Field>
        <Field id="xyz-credit" label={t('basemaps.xyzCredit')} layout="stacked">
          <input
            id="xyz-credit"
            className="input"
            maxLength={300}
            value={xyz.credit}
            onChange={(event) => setXyz({ ...xyz, credit: event.target.value })}
          />
        </Field>
      </form>
      <NumberField label={t('basemaps.xyzMaxZoom')} {...field.number('maxZoom')} />
      <p className="hint">{t('basemaps.xyzHint')}</p>
    </Dialog>
  )
}
