import { Fragment } from 'react'
import { formatLevel } from '../../common/format'
import { roundTo } from '../../common/maths/statistics'
import { notice } from '../../common/messages/Notice'
import { describeBudget, nominalSensitivity } from '../../common/results/LinkBudget'
import { LINK_PRESETS } from '../../common/results/linkPresets'
import { paragraphOf } from '../../common/results/methods'
import { planningOptionsSchema } from '../../common/stored/planning'
import { INSTALLS, linkSettingsSchema, PRESETS, type LinkSettings } from '../../common/stored/stations'
import { useT } from '../appearance'
import { call, useManifest, useTopic } from '../bridge/workbench'
import { DeviceHeight } from '../stations/StationFields'
import { bindFields } from '../ui/bindFields'
import { Select } from '../ui/choices'
import { Section } from '../ui/layout'
import { NumberField } from '../ui/NumberField'
import { useCoverage, useSurveyed } from './planState'

const setLink = (patch: Partial<LinkSettings>) => call('project.setLink', patch)

/** A field's name ends in its unit. */
const UNITS = { deviceGainDb: 'dBi', Dbm: 'dBm', Db: 'dB', Khz: 'kHz', Mhz: 'MHz', Bytes: 'B' }
type NumberName = Exclude<keyof LinkSettings, 'receiverHeightM' | 'environment' | 'preset' | 'install'>
const USUAL = linkSettingsSchema.parse({})

const CONFIDENCES = [0.5, 0.8, 0.9, 0.95, 0.99]

export function LinkStep() {
  const t = useT()
  const options = useManifest('planning')?.options
  const usual = useTopic('mapSettings')?.budget
  const budget = useCoverage()?.budget ?? usual
  if (!options) return null
  const field = bindFields(planningOptionsSchema, options, (patch) => call('planning.setOptions', patch))
  return (
    <>
      <Section title={t('plan.demand')}>
        <NumberField
          label={t('planning.threshold')}
          unit={t('level.unit')}

          placeholder={budget ? formatLevel(roundTo(budget.thresholdDbm, 1)) : undefined}
          {...field.number('thresholdDbm')}
        />
        <NumberField
          label={t('planning.margin')}
          unit="dB"

          disabled={options.thresholdDbm !== null}
          {...field.number('marginDb')}
        />
        <Select
          label={t('planning.confidence')}
          {...field('confidence')}
          options={CONFIDENCES.map((value) => ({ value, label: `≥ ${Math.round(100 * value)}%` }))}
        />

        <p className="hint">
          {t.of(paragraphOf([notice('planning.thresholdHint'), ...(budget ? describeBudget(budget) : [])]))}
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
  const bound = bindFields(linkSettingsSchema, link, setLink)
  const field = (name: NumberName, inEffect?: number) => (
    <NumberField
      label={t(`budget.field.${name}`)}
      unit={Object.entries(UNITS).find(([ending]) => name.endsWith(ending))?.[1]}
      placeholder={String(inEffect ?? USUAL[name]).replace('-', '−')}
      {...bound.number(name)}
      onClear={() => setLink({ [name]: USUAL[name] })}
    />
  )
  return (
    <Section title={t('budget.title')}>
      <Select
        label={t('budget.field.preset')}
        {...bound('preset')}
        options={[null, ...PRESETS].map((value) => ({
          value,
          label: value ? LINK_PRESETS[value].name : t('budget.noPreset'),
        }))}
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
        {...bound('install')}
        options={INSTALLS.map((value) => ({ value, label: t(`install.${value}`) }))}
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
