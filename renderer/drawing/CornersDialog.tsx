import { useState } from 'react'
import { formatCorners, parseCorners } from '../../common/geo/corners'
import type { Polygon } from '../../common/geo/polygons'
import { noticeOf } from '../../common/messages/UserError'
import { Callout } from '../ui/Callout'
import { Dialog } from '../ui/Dialog'
import { useT } from '../appearance'
import './drawing.css'

interface CornersDialogProps {
  title: string
  polygons: Polygon[]
  /** May be async. The dialog stays open and shows whatever it throws. */
  onSave: (polygons: Polygon[]) => unknown
  onClose: () => void
}

/** The corners of some polygons as text: exact, and with no need of a mouse or of the map. */
export function CornersDialog({ title, polygons, onSave, onClose }: CornersDialogProps) {
  const t = useT()
  const [text, setText] = useState(() => formatCorners(polygons))
  const [error, setError] = useState<string | null>(null)

  async function save(): Promise<void> {
    try {
      await onSave(parseCorners(text))
      onClose()
    } catch (cause) {
      setError(t.of(noticeOf(cause)))
    }
  }

  return (
    <Dialog title={title} onClose={onClose} confirm={{ onClick: save, children: t('drawing.apply') }}>
      <label className="stack">
        {t('drawing.cornersHow')}
        <textarea
          className="input corners"
          data-autofocus
          spellCheck={false}
          aria-invalid={error !== null}
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
      </label>
      {error && <Callout level="error">{error}</Callout>}
    </Dialog>
  )
}
