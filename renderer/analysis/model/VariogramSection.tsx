import type { Inspection } from '../../../common/results/Inspection'
import type { Variogram } from '../../../common/results/ModelSummary'
import { practicalRangeM } from '../../../common/results/variogram'
import { formatNumber } from '../../../common/format'
import { VARIOGRAM_MODELS, type ModelSettings, type VariogramModel } from '../../../common/stored/model'
import { Segmented, Select } from '../../ui/choices'
import { Facts, Section } from '../../ui/layout'
import { NumberField } from '../../ui/NumberField'
import { useT } from '../../appearance'
import { setVariogram, variogramChoiceOf, type VariogramChoice } from '../modelSettings'

const NUGGET = { field: 'nugget', label: 'map.nugget', unit: 'dB²', min: 0, max: 1e6, step: 1 } as const
const SILL = { ...NUGGET, field: 'sill', label: 'map.sill' } as const
const RANGE = { field: 'range', label: 'map.range', unit: 'm', min: 0.01, max: 1e7, step: 5 } as const
const SLOPE = { ...SILL, label: 'report.slope', unit: 'dB²/m', step: 0.01 } as const
const SCALE = { ...SILL, label: 'report.scale', unit: '', step: 0.1 } as const
const EXPONENT = { ...RANGE, label: 'report.exponent', unit: '', max: 1.99, step: 0.05 } as const

const PARAMETERS = {
  exponential: [NUGGET, SILL, RANGE],
  gaussian: [NUGGET, SILL, RANGE],
  spherical: [NUGGET, SILL, RANGE],
  power: [NUGGET, SCALE, EXPONENT],
  linear: [NUGGET, SLOPE],
  nugget: [NUGGET],
} satisfies Record<VariogramModel, unknown>

const rounded = (value: number) => Number(value.toPrecision(3))

/** Where the fields start: at the model's own fit, or at typical values where nothing could be fitted. */
function startingValues(model: VariogramModel, inspection: Inspection | undefined) {
  const typical = {
    nugget: 5,
    sill: model === 'linear' || model === 'power' ? 0.2 : 30,
    range: model === 'power' ? 1 : 50,
  }
  const fit = inspection?.fits.find(({ variogram }) => variogram.model === model)?.variogram ?? typical
  return { nugget: rounded(fit.nugget), sill: rounded(fit.sill), range: rounded(fit.range) }
}

export interface ModelProps {
  settings: ModelSettings
  inspection: Inspection | undefined
}

export function VariogramSection({ settings, inspection }: ModelProps) {
  const t = useT()
  const choice = variogramChoiceOf(settings)
  const { variogramModel: model, fixedVariogram: fixed } = settings
  const byHand = fixed ? { model, ...fixed } : null
  const variogram = byHand ?? inspection?.summary.variogram
  const practical = variogram && practicalRangeM(variogram)
  return (
    <Section title={t('inspection.variogram')}>
      {choice === 'auto' && <p className="hint">{t('inspection.autoHint')}</p>}
      <Select<VariogramChoice>
        label={t('inspection.model')}
        value={choice}
        options={[
          { value: 'auto', label: t('map.method.auto') },
          ...VARIOGRAM_MODELS.map((value) => ({ value, label: t(`chart.model.${value}`) })),
        ]}
        onChange={(value) => setVariogram(value)}
      />
      <Segmented
        label={t('inspection.parameters')}
        value={byHand !== null}
        options={[
          { value: false, label: t('inspection.fitted') },
          { value: true, label: t('inspection.byHand') },
        ]}
        onChange={(on) => setVariogram(model, on ? startingValues(model, inspection) : null)}
      />
      {byHand ? (
        <ParameterFields variogram={byHand} />
      ) : (
        variogram && <FittedParameters variogram={variogram} />
      )}
      {practical && (
        <div title={t('inspection.practicalHint')}>
          <Facts rows={[[t('report.practicalRange'), `${formatNumber(practical, 1)} m`]]} />
        </div>
      )}
    </Section>
  )
}

function ParameterFields({ variogram: { model, ...values } }: { variogram: Variogram }) {
  const t = useT()
  return PARAMETERS[model].map(({ field, label, ...limits }) => (
    <NumberField
      key={label}
      {...limits}
      label={t(label)}
      value={values[field]}
      onChange={(value) => setVariogram(model, { ...values, [field]: value })}
    />
  ))
}

function FittedParameters({ variogram }: { variogram: Variogram }) {
  const t = useT()
  const shown = (value: number) => formatNumber(value, value > 0 && value < 2 ? 3 : 1)
  return (
    <Facts
      rows={PARAMETERS[variogram.model].map(({ field, label, unit }) => [
        t(label),
        `${shown(variogram[field])} ${unit}`,
      ])}
    />
  )
}
