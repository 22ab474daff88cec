import { Download } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import type { NamedFile } from '../../common/bridge/call'
import { formatName } from '../../common/bridge/exporting'
import type { Language } from '../../common/messages/Message'
import { useT } from '../appearance'
import { saveFile } from '../bridge/files'
import { Button, type ButtonProps } from '../ui/Button'

interface SaveButtonProps extends Omit<ButtonProps, 'onClick'> {
  /** Null leaves nothing for the window to save. */
  make: () => Promise<NamedFile | null>
  children: ReactNode
}

/** It ignores a second press while its file is being made, but keeps the keyboard's focus. */
export function SaveButton({ make, ...button }: SaveButtonProps) {
  const [busy, setBusy] = useState(false)
  async function save() {
    if (busy) return
    setBusy(true)
    const file = await make().finally(() => setBusy(false))
    if (file) await saveFile(file)
  }
  return <Button icon={Download} aria-busy={busy} onClick={save} {...button} />
}

/** A button for each format that something can be saved in. */
export function SaveFormats<Format extends string>(props: {
  formats: readonly Format[]
  make: (format: Format, language: Language) => Promise<NamedFile>
}) {
  const { language } = useT()
  return props.formats.map((format) => (
    <SaveButton key={format} className="grow" make={() => props.make(format, language)}>
      {formatName(format)}
    </SaveButton>
  ))
}
