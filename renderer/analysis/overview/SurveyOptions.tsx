import { ListFilter, Trash2, TriangleAlert, Undo2 } from 'lucide-react'
import type { SurveyOverview } from '../../../common/bridge/project'
import { formatNumber } from '../../../common/format'
import { surveyFilterSchema, type SurveyEntry, type SurveyFilter } from '../../../common/stored/surveys'
import { useT } from '../../appearance'
import { call, useManifest } from '../../bridge/workbench'
import { bindFields } from '../../ui/bindFields'
import { Button } from '../../ui/Button'
import { Warnings } from '../../ui/Callout'
import { NumberField } from '../../ui/NumberField'
import { TimeField } from '../../ui/ParsedField'
import { MenuItem, Popover } from '../../ui/Popover'
import { confirmAction } from '../../ui/Question'
import { TextField } from '../../ui/TextField'

export type SurveyProps = { entry: SurveyEntry; overview: SurveyOverview | undefined }

/** A survey's name, filter and reading notes. */
export function SurveyOptions({ entry, overview }: SurveyProps) {
  const t = useT()
  const { id, name, filter } = entry
  const several = (useManifest('surveys')?.length ?? 0) > 1
  const setFilter = (patch: Partial<SurveyFilter>) => call('project.setSurvey', { id, filter: patch })
  const field = bindFields(surveyFilterSchema, filter, setFilter)
  const label = t('map.surveyOptions', { name })
  const icon = overview?.warnings.length ? TriangleAlert : ListFilter

  async function remove(): Promise<void> {
    if (await confirmAction(t('map.removeSurvey'), t('map.removeSurveyText', { name }), t('map.remove')))
      await call('importing.remove', { id })
  }

  return (
    <Popover button={{ kind: 'quiet', className: 'icon', icon, title: label, 'aria-label': label }}>
      <div className="survey-options stack">
        <TextField
          label={t('shell.name')}
          value={name}
          check={(text) => (text.trim() === '' ? t('shell.needName') : null)}
          onChange={(text) => call('project.setSurvey', { id, name: text })}
        />
        {(several || entry.stationName) && (
          <TextField
            label={t('map.station')}
            placeholder={t('station.asInFile')}
            value={entry.stationName ?? ''}
            onChange={(text) => call('project.setSurvey', { id, stationName: text.trim() || null })}
          />
        )}
        {overview?.timeRangeMs && (
          <>
            <TimeField label={t('map.from')} fallbackMs={overview.timeRangeMs[0]} {...field('fromMs')} />
            <TimeField label={t('map.to')} fallbackMs={overview.timeRangeMs[1]} {...field('toMs')} />
            <p className="hint">
              {t('map.timeZone', { zone: Intl.DateTimeFormat().resolvedOptions().timeZone })}
            </p>
          </>
        )}
        {overview?.hasHdop && (
          <NumberField
            label={t('map.maxHdop')}
            placeholder={t('map.noLimit')}
            {...field.number('maxHdop')}
            min={0.1}
            max={100}
            step={0.1}
          />
        )}
        {filter.excludedPackets.length > 0 && (
          <Button icon={Undo2} onClick={() => setFilter({ excludedPackets: [] })}>
            {t('map.restorePackets', { packets: filter.excludedPackets.length })}
          </Button>
        )}
        {entry.offsets.length > 0 && (
          <Button icon={Undo2} onClick={() => call('project.setSurvey', { id, offsets: [] })}>
            {t('check.undoOffsets', { db: entry.offsets.map(({ db }) => formatNumber(db, 1)).join(', ') })}
          </Button>
        )}
        <Warnings of={overview?.warnings} />
      </div>
      <hr />
      <MenuItem icon={Trash2} onClick={remove}>
        {t('map.removeSurvey')}
      </MenuItem>
    </Popover>
  )
}
