import { NotebookPen, Pause, Play, Square } from 'lucide-react'
import type { Translator } from '../../../common/messages/translate'
import { saveFile } from '../../bridge/files'
import { call } from '../../bridge/workbench'
import { Button } from '../../ui/Button'
import { askText, confirmAction } from '../../ui/Question'
import { useT } from '../../appearance'
import type { LiveCapture } from '../../../common/bridge/capture'

async function addNote(t: Translator): Promise<void> {
  const text = await askText(t('capture.note'), t('capture.notePrompt'), t('capture.addNote'))
  if (text) await call('capture.note', { text })
}

/** A brush of the touchpad must not end a real survey. */
async function stop(t: Translator, { storage, simulated }: LiveCapture): Promise<void> {
  const [question, action] = [t('capture.stopQuestion'), t('capture.stopAction')]
  if (!storage.failure || storage.sparePath) {
    if (simulated || (await confirmAction(question, t('capture.stopText'), action)))
      await call('capture.stop')
    return
  }
  if (!(await confirmAction(question, t('capture.stopUnsavedText'), t('capture.saveCopy')))) return
  await saveFile(await call('capture.copy'))
  // Only the user can tell whether a download found room.
  if (await confirmAction(t('capture.copySavedQuestion'), t('capture.copySavedText'), action))
    await call('capture.stop', { copySaved: true })
}

export function Controls({ capture }: { capture: LiveCapture }) {
  const t = useT()
  const { paused } = capture
  return (
    <div className="dashboard-controls row">
      <Button
        kind={paused ? 'primary' : 'plain'}
        icon={paused ? Play : Pause}
        onClick={() => call('capture.setPaused', !paused)}
      >
        {t(paused ? 'capture.resume' : 'capture.pause')}
      </Button>
      <Button icon={NotebookPen} onClick={() => addNote(t)}>
        {t('capture.note')}
      </Button>
      <Button kind="danger" icon={Square} onClick={() => stop(t, capture)}>
        {t('capture.stop')}
      </Button>
    </div>
  )
}
