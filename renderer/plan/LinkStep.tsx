import { Fragment } from 'react'
import { formatLevel } from '../../common/format'
import { roundTo } from '../../common/maths/statistics'
import { describeBudget, nominalSensitivity } from '../../common/results/LinkBudget'
import { LINK_PRESETS } from '../../common/results/linkPresets'
import type { PlanningOptions } from '../../common/stored/planning'
import { INSTALLS, linkSettingsSchema, PRESETS, type LinkSettings } from '../../common/stored/stations'
import { useT } from '../appearance'
import { call, useManifest, useTopic } from '../bridge/workbench'
import { DeviceHeight } from '../stations/StationFields'
import { Select } from '../ui/choices'
import { Section } from '../ui/layout'
import { NumberField } from '../ui/NumberField'
import { useCoverage, useSurveyed } from './planState'

const setLink = (patch: Partial<LinkSettings>) => call('project.setLink', patch)

const FIELDS = {
  sf: { min: 5, max: 12, whole: true },
  powerDbm: { min: -30, max: 60, unit: 'dBm' },
  bandwidthKhz: { min: 7, max: 2000, unit: 'kHz' },
  frequencyMhz: { min: 30, max: 50_000, unit: 'MHz' },
  deviceGainDb: { min: -40, max: 40, unit: 'dBi' },
  extraLossDb: { min: 0, max: 100, unit: 'dB' },
  surveySf: { min: 5, max: 12, whole: true },
  surveyPowerDbm: { min: -30, max: 60, unit: 'dBm' },
  stationSensitivityDbm: { min: -160, max: -60, unit: 'dBm' },
  deviceSensitivityDbm: { min: -160, max: -60, unit: 'dBm' },
  payloadBytes: { min: 0, max: 240, whole: true, unit: 'B' },
  basementLossDb: { min: 0, max: 100, unit: 'dB' },
  basementSdDb: { min: 0, max: 20, unit: 'dB' },
  pitLossDb: { min: 0, max: 100, unit: 'dB' },
  pitSdDb: { min: 0, max: 20, unit: 'dB' },
}
const USUAL = linkSettingsSchema.parse({})

const CONFIDENCES = [0.5, 0.8, 0.9, 0.95, 0.99]

const setOptions = (patch: Partial<PlanningOptions>) => call('planning.setOptions', patch)

export function LinkStep() {
  const t = useT()
  const options = useManifest('planning')?.options
  const usual = useTopic('mapSettings')?.budget
  const budget = useCoverage()?.budget ?? usual
  if (!options) return null
  const { confidence } = options
  return (
    <>
      <Section title={t('plan.demand')}>
        <NumberField
          label={t('planning.threshold')}
          unit={t('level.unit')}
          min={-200}
          max={50}
          value={options.thresholdDbm}
          placeholder={budget ? formatLevel(roundTo(budget.thresholdDbm, 1)) : undefined}
          onChange={(thresholdDbm) => setOptions({ thresholdDbm })}
          onClear={() => setOptions({ thresholdDbm: null })}
        />
        <NumberField
          label={t('planning.margin')}
          unit="dB"
          min={0}
          max={60}
          disabled={options.thresholdDbm !== null}
          value={options.marginDb}
          onChange={(marginDb) => setOptions({ marginDb })}
        />
        <Select
          label={t('planning.confidence')}
          value={confidence}
          options={CONFIDENCES.map((value) => ({ value, label: `≥ ${Math.round(100 * value)}%` }))}
          onChange={(chosen) => setOptions({ confidence: chosen })}
        />

        <p className="hint">
          {t('planning.thresholdHint')} {budget && describeBudget(budget).map(t.of).join(' ')}
        </p>
      </Section>
      <LinkOptions />
    </>
  )
}

/** The link that is judged, and apart from it what the survey used. An empty field shows the value in effect. */
function LinkOptions() {
  const t = useT()
  const link = useManifest('link')
  const budget = useTopic('mapSettings')?.budget
  const surveyed = useSurveyed()
  const sites = useManifest('planning')?.sites ?? []
  if (!link || !budget) return null
  const installs = [link.install, ...sites.map(({ install }) => install)]
  const field = (name: keyof typeof FIELDS, inEffect?: number) => (
    <NumberField
      label={t(`budget.field.${name}`)}
      {...FIELDS[name]}
      placeholder={String(inEffect ?? USUAL[name]).replace('-', '−')}
      value={link[name]}
      onChange={(value) => setLink({ [name]: value })}
      onClear={() => setLink({ [name]: USUAL[name] })}
    />
  )
  return (
    <Section title={t('budget.title')}>
      <Select
        label={t('budget.field.preset')}
        value={link.preset}
        options={[null, ...PRESETS].map((value) => ({
          value,
          label: value ? LINK_PRESETS[value].name : t('budget.noPreset'),
        }))}
        onChange={(preset) => setLink({ preset })}
      />
      {field('sf', budget.sf)}
      {field('powerDbm', budget.powerDbm)}
      {field('bandwidthKhz', budget.bandwidthKhz)}
      {field('frequencyMhz', budget.frequencyMhz)}
      <DeviceHeight />
      {field('deviceGainDb')}
      {field('extraLossDb')}
      <Select
        label={t('budget.field.install')}
        value={link.install}
        options={INSTALLS.map((value) => ({ value, label: t(`install.${value}`) }))}
        onChange={(install) => setLink({ install })}
      />
      {(['basement', 'pit'] as const).map(
        (install) =>
          installs.includes(install) && (
            <Fragment key={install}>
              {field(`${install}LossDb`)}
              {field(`${install}SdDb`)}
            </Fragment>
          ),
      )}
      {field('stationSensitivityDbm', nominalSensitivity(budget))}
      {field('deviceSensitivityDbm', nominalSensitivity(budget))}
      {sites.length > 0 && field('payloadBytes')}
      {surveyed && (
        <>
          <p className="hint">{t('budget.surveyed')}</p>
          {field('surveySf', budget.surveyed.sf)}
          {field('surveyPowerDbm', budget.surveyed.powerDbm)}
        </>
      )}
    </Section>
  )
}
