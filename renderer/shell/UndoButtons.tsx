import { Redo2, Undo2 } from 'lucide-react'
import { useEffect } from 'react'
import type { Direction } from '../../common/bridge/project'
import { notice } from '../../common/messages/Notice'
import { useT } from '../appearance'
import { call, useTopic } from '../bridge/workbench'
import { Button, IconButton } from '../ui/Button'
import { attempt, toast } from '../ui/toastStore'
import { undoKey } from '../ui/undoKey'

async function move(direction: Direction): Promise<void> {
  const step = await call('history.move', { direction })
  if (step) toast('info', notice(`history.${direction}Done`, { step }), 'history')
}

function onKeyDown(event: KeyboardEvent): void {
  // While a shape is being drawn, the same keys take back its corners.
  const direction = event.defaultPrevented ? null : undoKey(event)
  if (!direction) return
  event.preventDefault()
  attempt(() => move(direction))
}

/** The desktop's Edit menu does whatever the keys would do where the focus is. */
export function pressUndoKey(direction: Direction): void {
  const keys = { key: direction === 'undo' ? 'z' : 'y', ctrlKey: true, bubbles: true, cancelable: true }
  const unclaimed = (document.activeElement ?? document.body).dispatchEvent(
    new KeyboardEvent('keydown', keys),
  )
  // Nothing else reaches a text field's own history.
  if (unclaimed) document.execCommand(direction)
}

export function UndoButtons() {
  const t = useT()
  const history = useTopic('history')
  const hasProject = Boolean(useTopic('project'))
  useEffect(() => {
    addEventListener('keydown', onKeyDown)
    return () => removeEventListener('keydown', onKeyDown)
  }, [])
  if (!history || !hasProject) return null

  function propsOf(direction: Direction) {
    const step = history![direction]
    const label = step ? t(`history.${direction}Step`, { step }) : t(`history.${direction}`)
    return {
      'aria-label': label,
      title: label,
      disabled: !step,
      repeats: true,
      onClick: () => move(direction),
    }
  }
  const [undo, redo] = [propsOf('undo'), propsOf('redo')]
  return (
    <>
      <Button kind="quiet" className="undo" icon={Undo2} {...undo}>
        <span className="ellipsis">{undo.title}</span>
      </Button>
      <IconButton icon={Redo2} label={redo.title} {...redo} />
    </>
  )
}
