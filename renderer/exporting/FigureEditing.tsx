import { RotateCcw } from 'lucide-react'
import type { FigureControls } from '../../common/bridge/exporting'
import { formatNumber } from '../../common/format'
import {
  figureEditsSchema,
  MAX_LABEL_LENGTH,
  MAX_LIMIT,
  type FigureSettings,
} from '../../common/stored/exporting'
import { significantDecimals } from '../../common/tables/Table'
import { useT } from '../appearance'
import { call } from '../bridge/workbench'
import { Button } from '../ui/Button'
import { Disclosure } from '../ui/layout'
import { NumberField } from '../ui/NumberField'
import { TextField } from '../ui/TextField'

const TITLES = ['x', 'y', 'bar'] as const
const UNEDITED = figureEditsSchema.parse({})

interface FigureEditingProps {
  name: string
  controls: FigureControls
  settings: FigureSettings
}

/** One figure's labels and axis limits, or for a map the crop of all maps. An empty field shows the usual value. */
export function FigureEditing({ name, controls: { labels, axes, cropped }, settings }: FigureEditingProps) {
  const t = useT()
  const { [name]: edits = UNEDITED, ...others } = settings.figures
  const limits = cropped ? settings.crop : edits
  const edit = (change: Partial<typeof edits>) =>
    call('exporting.set', { figures: { ...others, [name]: { ...edits, ...change } } })

  function setLabel(slot: string, text: string) {
    const rest = Object.entries(edits.labels).filter(([each]) => each !== slot)
    return edit({
      labels: Object.fromEntries(text ? [...rest, [slot, text.slice(0, MAX_LABEL_LENGTH)]] : rest),
    })
  }
  function setLimit(axis: 'x' | 'y', end: 'low' | 'high', value: number | null) {
    const change = { [axis]: { ...limits[axis], [end]: value } }
    return cropped ? call('exporting.set', { crop: { ...settings.crop, ...change } }) : edit(change)
  }
  const reset = () =>
    call('exporting.set', { figures: others, ...(cropped && { crop: { x: UNEDITED.x, y: UNEDITED.y } }) })

  const titleOf = (slot: string) => TITLES.find((each) => each === slot)
  const entries = labels.filter(({ slot }) => !titleOf(slot))
  return (
    <div className="section">
      <Disclosure title={t('exporting.edit')}>
        <div className="stack">
          {labels.map((label) => (
            <TextField
              key={label.slot}
              label={
                titleOf(label.slot)
                  ? t(`exporting.label.${titleOf(label.slot)!}`)
                  : t('exporting.label.key', { number: entries.indexOf(label) + 1 })
              }
              layout="stacked"
              placeholder={label.text}
              value={edits.labels[label.slot] ?? ''}
              onChange={(text) => setLabel(label.slot, text)}
            />
          ))}
          {(['x', 'y'] as const).flatMap((axis) =>
            (['low', 'high'] as const).map((end, at) => {
              const usual = axes[axis]?.[at] ?? 0
              return (
                <NumberField
                  key={axis + end}
                  label={t(`exporting.limit.${axis}.${end}`)}
                  unit={cropped ? 'm' : undefined}
                  placeholder={formatNumber(usual, Math.max(0, significantDecimals(usual) - 1))}
                  min={-MAX_LIMIT}
                  max={MAX_LIMIT}
                  value={limits[axis][end]}
                  onChange={(value) => setLimit(axis, end, value)}
                  onClear={() => setLimit(axis, end, null)}
                />
              )
            }),
          )}
          {cropped && <p className="hint">{t('exporting.cropHint')}</p>}
          <Button icon={RotateCcw} onClick={reset}>
            {t('exporting.resetEdits')}
          </Button>
        </div>
      </Disclosure>
    </div>
  )
}
