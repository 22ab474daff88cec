import { GraduationCap } from 'lucide-react'
import { formatNumber } from '../../../common/format'
import type { Notice } from '../../../common/messages/Notice'
import type { ModelSummary } from '../../../common/results/ModelSummary'
import { LEVELS, modelSettingsSchema, THESIS_PRESET, type ModelSettings } from '../../../common/stored/model'
import { useT } from '../../appearance'
import { useManifest, useStation, useTopic } from '../../bridge/workbench'
import { useShownLayer } from '../../map/useDescribedMap'
import { bindFields } from '../../ui/bindFields'
import { Button } from '../../ui/Button'
import { Failure, Warnings } from '../../ui/Callout'
import { Select } from '../../ui/choices'
import { Disclosure, Facts, Section } from '../../ui/layout'
import { NumberField } from '../../ui/NumberField'
import { Slider } from '../../ui/Slider'
import { MethodChoice, refit, setModel } from '../modelSettings'

export function EstimateSection() {
  const t = useT()
  const settings = useManifest('model')
  const cells = useTopic('cells')
  const study = useTopic('study')
  // A network's map shows no one station's fit.
  const ofNetwork = useShownLayer()?.ofNetwork
  if (!settings) return null
  const hasSnr = study?.stations.some((each) => each.hasSnr)
  const preset = (
    <Button
      kind="quiet"
      icon={GraduationCap}
      title={t('map.thesisPresetHint')}
      onClick={() => setModel(THESIS_PRESET)}
    >
      {t('map.thesisPreset')}
    </Button>
  )
  const field = bindFields(modelSettingsSchema, settings, setModel)
  const cellSize = {
    label: t('map.cellSize'),
    ...field('cellM'),
    value: study?.chosenCellM ?? settings.cellM,
  }
  const minimum = { label: t('map.minPackets'), ...field('minPackets') }
  return (
    <Section title={t('map.estimate')} actions={!ofNetwork && preset}>
      <MethodChoice method={settings.method} />
      {hasSnr && (
        <Select<ModelSettings['level']>
          label={t('level.label')}
          value={settings.level === 'auto' ? null : settings.level}
          options={[
            {
              value: null,
              label:
                settings.level && settings.level !== 'auto'
                  ? t('level.auto')
                  : t('level.autoIs', { level: t(`level.${t.level}`) }),
            },
            ...LEVELS.map((value) => ({ value, label: t(`level.${value}`) })),
          ]}
          onChange={(level) => setModel({ level })}
        />
      )}
      <div className="slider-and-number">
        <Slider {...cellSize} min={2} max={study?.chosenCellM || settings.cellM > 50 ? 500 : 50} />
        <NumberField {...cellSize} layout="bare" min={0.1} max={10_000} />
      </div>
      {study?.chosenCellM && <p className="hint">{t('check.cellChosen', { size: study.chosenCellM })}</p>}
      <div className="slider-and-number">
        <Slider {...minimum} min={1} max={30} />
        <NumberField {...minimum} layout="bare" whole min={1} max={100_000} />
      </div>
      {!ofNetwork && (
        <>
          {cells && (
            <p className="muted" role="status">
              {t('map.cellsRemain', { cells: cells.rssi.length, occupied: cells.occupied })}
            </p>
          )}
          <FitResult />
        </>
      )}
    </Section>
  )
}

function FitResult() {
  const t = useT()
  const model = useTopic('model')
  const station = useStation()
  if (!model || !station || model.status === 'empty') return null
  if (model.status === 'failed') return <FitFailure reason={model.reason} />
  return (
    <div className="stack" aria-busy={model.status === 'fitting'}>
      {model.summary ? <Summary summary={model.summary} /> : <p className="hint">{t('map.fitting')}</p>}
    </div>
  )
}

function Summary({ summary: { trend, variogram, explanation, warnings } }: { summary: ModelSummary }) {
  const t = useT()
  const rows: [string, string][] = [
    [t('map.pc'), `${formatNumber(trend.pc, 1)}  ${t('level.unit')}`],
    [t('map.eta'), formatNumber(trend.eta, 2)],
    [t('map.nugget'), `${formatNumber(variogram.nugget, 1)} dB²`],
  ]
  // The other models have no sill or range in these units; the Model tab shows their parameters.
  if (['exponential', 'gaussian', 'spherical'].includes(variogram.model)) {
    rows.push(
      [t('map.sill'), `${formatNumber(variogram.sill, 1)} dB²`],
      [t('map.range'), `${formatNumber(variogram.range, 1)} m`],
    )
  }
  return (
    <>
      <div className="card">
        <Facts rows={rows} />
      </div>
      {explanation && (
        <Disclosure title={t('check.howChosen')}>
          <p className="hint">{t.of(explanation)}</p>
        </Disclosure>
      )}
      <Warnings of={warnings} />
    </>
  )
}

function FitFailure({ reason }: { reason: Notice }) {
  const mayPass = ['model.cancelled', 'error.workerStopped', 'error.unexpected'].includes(reason.key)
  return <Failure failure={reason} retry={mayPass && refit} />
}

/** Why the map of several stations is missing, or what to know of it. */
export function NetworkWarnings() {
  const failure = useTopic('failures')?.network
  const network = useTopic('network')
  if (failure) return <FitFailure reason={failure} />
  return <Warnings of={network?.draft ? [] : network?.warnings} />
}
