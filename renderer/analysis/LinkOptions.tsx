import { Fragment } from 'react'
import { LINK_PRESETS } from '../../common/results/linkPresets'
import { describeEnvironment, nominalSensitivity } from '../../common/results/LinkBudget'
import {
  ENVIRONMENTS,
  INSTALLS,
  linkSettingsSchema,
  PRESETS,
  type LinkSettings,
} from '../../common/stored/stations'
import { useT } from '../appearance'
import { call, useManifest, useTopic, useTopics } from '../bridge/workbench'
import { Select } from '../ui/choices'
import { Disclosure } from '../ui/layout'
import { NumberField } from '../ui/NumberField'

const setLink = (patch: Partial<LinkSettings>) => call('project.setLink', patch)

const FIELDS = {
  sf: { min: 5, max: 12, whole: true },
  powerDbm: { min: -30, max: 60, unit: 'dBm' },
  bandwidthKhz: { min: 7, max: 2000, unit: 'kHz' },
  frequencyMhz: { min: 30, max: 50_000, unit: 'MHz' },
  deviceGainDb: { min: -40, max: 40, unit: 'dB' },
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

/** The link that is judged, and apart from it what the survey used. An empty field shows the value in effect. */
export function LinkOptions() {
  const t = useT()
  const link = useManifest('link')
  const budget = useTopic('mapSettings')?.budget
  const surveyed = useTopics(({ study }) => study?.stations.some(({ packets }) => packets > 0))
  const sites = useManifest('planning')?.sites ?? []
  if (!link || !budget) return null
  const installs = [link.install, ...sites.map(({ install }) => install)]
  const field = (name: keyof typeof FIELDS, inEffect?: number) => (
    <NumberField
      label={t(`budget.field.${name}`)}
      {...FIELDS[name]}
      placeholder={String(inEffect ?? USUAL[name])}
      value={link[name]}
      onChange={(value) => setLink({ [name]: value })}
      onClear={() => setLink({ [name]: USUAL[name] })}
    />
  )
  return (
    <Disclosure title={t('budget.title')}>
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
    </Disclosure>
  )
}

export function EnvironmentSelect() {
  const t = useT()
  const environment = useManifest('link')?.environment ?? null
  return (
    <Select
      label={t('environment.label')}
      value={environment}
      options={[null, ...ENVIRONMENTS].map((value) => ({ value, label: t.of(describeEnvironment(value)) }))}
      onChange={(chosen) => setLink({ environment: chosen })}
    />
  )
}
