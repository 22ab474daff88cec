import { describeEnvironment } from '../../common/results/LinkBudget'
import { ENVIRONMENTS, type LinkSettings } from '../../common/stored/stations'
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
}

/** The link that is judged, and apart from it what the survey used. An empty field shows the value in effect. */
export function LinkOptions() {
  const t = useT()
  const link = useManifest('link')
  const budget = useTopic('mapSettings')?.budget
  const surveyed = useTopics(({ study }) => study?.stations.some(({ packets }) => packets > 0))
  if (!link || !budget) return null
  const field = (name: keyof typeof FIELDS, inEffect?: number) => (
    <NumberField
      label={t(`budget.field.${name}`)}
      {...FIELDS[name]}
      placeholder={String(inEffect ?? 0)}
      value={link[name]}
      onChange={(value) => setLink({ [name]: value })}
      onClear={() => setLink({ [name]: inEffect === undefined ? 0 : null })}
    />
  )
  return (
    <Disclosure title={t('budget.title')}>
      {field('sf', budget.sf)}
      {field('powerDbm', budget.powerDbm)}
      {field('bandwidthKhz', budget.bandwidthKhz)}
      {field('frequencyMhz', budget.frequencyMhz)}
      {field('deviceGainDb')}
      {field('extraLossDb')}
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
