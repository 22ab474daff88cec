import { Download, RotateCcw } from 'lucide-react'
import { useEffect, useState } from 'react'
import type { NamedFile } from '../../common/bridge/call'
import { noticeOf } from '../../common/messages/UserError'
import { DOCTOR_PARTS, type DoctorFinding } from '../../common/radio/devices'
import { useT } from '../appearance'
import { saveFile } from '../bridge/files'
import { call } from '../bridge/workbench'
import { Button } from '../ui/Button'
import { Callout } from '../ui/Callout'
import { Dialog } from '../ui/Dialog'
import './devices.css'

interface DoctorDialogProps {
  /** The port to check as a radio, with the current profile. */
  radio?: string
  gnss?: string
  onClose: () => void
}

/** Runs the checks of `kagemap doctor` as it opens. */
export function DoctorDialog({ radio, gnss, onClose }: DoctorDialogProps) {
  const t = useT()
  const [round, setRound] = useState(0)
  const [result, setResult] = useState<{ findings: DoctorFinding[]; transcript?: NamedFile } | null>(null)
  useEffect(() => {
    let wanted = true
    call('doctor.run', { radio, gnss }).then(
      (answer) => wanted && setResult(answer),
      (error: unknown) =>
        wanted && setResult({ findings: [{ part: 'install', verdict: 'failed', message: noticeOf(error) }] }),
    )
    return () => {
      wanted = false
      call('doctor.cancel').catch(() => {})
    }
  }, [radio, gnss, round])

  function again(): void {
    setResult(null)
    setRound(round + 1)
  }

  const transcript = result?.transcript
  const actions = (
    <>
      <Button icon={RotateCcw} disabled={!result} onClick={again}>
        {t('doctor.again')}
      </Button>
      <Button icon={Download} disabled={!transcript} onClick={() => transcript && saveFile(transcript)}>
        {t('doctor.save')}
      </Button>
    </>
  )
  return (
    <Dialog title={t('doctor.title')} onClose={onClose} actions={actions}>
      {!result && <p role="status">{t('doctor.checking')}</p>}
      {DOCTOR_PARTS.map((part) => (
        <PartFindings
          key={part}
          title={t(`doctor.part.${part}`)}
          findings={result?.findings.filter((each) => each.part === part) ?? []}
        />
      ))}
      {result && <p className="hint">{t(radio || gnss ? 'doctor.transcriptHint' : 'doctor.nameDevices')}</p>}
    </Dialog>
  )
}

function PartFindings({ title, findings }: { title: string; findings: DoctorFinding[] }) {
  const t = useT()
  if (findings.length === 0) return null
  return (
    <div className="doctor-part stack">
      <strong>{title}</strong>
      {findings.map(({ verdict, message }, index) =>
        verdict === 'ok' ? (
          <p key={index} className="device-status ready">
            {t.of(message)}
          </p>
        ) : (
          <Callout key={index} level={verdict === 'failed' ? 'error' : 'warning'}>
            {t.of(message)}
          </Callout>
        ),
      )}
    </div>
  )
}
