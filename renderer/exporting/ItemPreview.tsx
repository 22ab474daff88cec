import { useState } from 'react'
import type { ExportItem, Preview } from '../../common/bridge/exporting'
import { formatNumber } from '../../common/format'
import { translator } from '../../common/messages/translate'
import type { FigureSettings } from '../../common/stored/exporting'
import { useT } from '../appearance'
import { useAnswer, type Answer } from '../bridge/useAnswer'
import { call } from '../bridge/workbench'
import { TableView } from '../charts/TableView'
import { Failure, Warnings } from '../ui/Callout'
import { Checkbox } from '../ui/choices'
import { keyOf } from './ContentsList'

/** The chosen item as it will be saved. */
export function usePreview(
  part: string | null,
  item: ExportItem | undefined,
  revision: string,
  settings: FigureSettings,
): Answer<Preview> {
  const { language } = useT()
  const version = JSON.stringify([revision, settings, settings.language ?? language])
  return useAnswer(part !== null && item ? `${part}/${keyOf(item)}` : null, version, () =>
    call('exporting.preview', { part: part!, kind: item!.kind, name: item!.name, language }),
  )
}

interface ItemPreviewProps {
  item: ExportItem
  answer: Answer<Preview>
  settings: FigureSettings
}

/** A figure or a table on paper, in the language that it will be saved in. */
export function ItemPreview({ item: { title, caption }, answer, settings }: ItemPreviewProps) {
  const t = useT()
  const printed = translator(settings.language ?? t.language, t.level)
  const preview = answer.value
  return (
    <div className="exporting-preview stack" aria-busy={answer.busy}>
      <div lang={printed.language}>
        <h2>{printed.of(title)}</h2>
        {caption && <p className="muted">{printed.of(caption)}</p>}
      </div>
      <Failure {...answer} />
      {answer.busy && !preview && <p className="exporting-waiting muted">{t('exporting.drawing')}</p>}
      {preview?.kind === 'figure' && <Warnings of={preview.warnings} />}
      {preview?.kind === 'figure' && (
        <FigurePreview {...preview} dpi={settings.dpi} title={printed.of(title)} />
      )}
      {preview?.kind === 'table' && (
        // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- it scrolls, and holds no control
        <div className="exporting-table card stack" lang={printed.language} tabIndex={0}>
          <TableView table={preview.table} t={printed} />
          {preview.rows > preview.table.rows.length && (
            <p className="hint">
              {t('exporting.firstRows', { shown: preview.table.rows.length, rows: preview.rows })}
            </p>
          )}
        </div>
      )}
      {preview?.kind === 'data' && <p className="hint">{t('exporting.noPreview')}</p>}
    </div>
  )
}

function FigurePreview(props: Extract<Preview, { kind: 'figure' }> & { dpi: number; title: string }) {
  const { svg, widthMm, heightMm, dpi, title } = props
  const t = useT()
  const [actualSize, setActualSize] = useState(false)
  const pixels = (mm: number) => Math.round((mm * dpi) / 25.4)
  const dimensions = {
    widthMm,
    heightMm: formatNumber(heightMm),
    width: pixels(widthMm),
    height: pixels(heightMm),
  }
  return (
    <>
      <div className={actualSize ? 'exporting-paper actual' : 'exporting-paper'}>
        <img src={`data:image/svg+xml,${encodeURIComponent(svg)}`} alt={title} />
      </div>
      <div className="row">
        <span className="hint grow">{t('exporting.dimensions', dimensions)}</span>
        <Checkbox label={t('exporting.printSize')} value={actualSize} onChange={setActualSize} />
      </div>
    </>
  )
}
