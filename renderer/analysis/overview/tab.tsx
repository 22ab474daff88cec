import { Map as MapIcon, Plus } from 'lucide-react'
import { formatNumber } from '../../../common/format'
import { useT } from '../../appearance'
import { call, useManifest, useTopic } from '../../bridge/workbench'
import { chooseSurveyFiles } from '../../importing/draftActions'
import type { Screen } from '../../Screen'
import { Button } from '../../ui/Button'
import { Callout, Warnings } from '../../ui/Callout'
import { Checkbox } from '../../ui/choices'
import { Section, SidePanel } from '../../ui/layout'
import { ChecksSection, TrustNote } from './ChecksSection'
import { EstimateSection } from './EstimateSection'
import { LayerPanel } from './LayerPanel'
import { StationSection } from './StationSection'
import { SurveyOptions, type SurveyProps } from './SurveyOptions'

function Overview() {
  const t = useT()
  return (
    <>
      <SidePanel label={t('map.tab')}>
        <SurveySection />
        <StationSection />
        <ChecksSection />
        <EstimateSection />
      </SidePanel>
      <TrustNote />
      <LayerPanel />
    </>
  )
}

function SurveySection() {
  const t = useT()
  const surveys = useManifest('surveys') ?? []
  const study = useTopic('study')
  const add = (
    <Button kind="quiet" icon={Plus} onClick={chooseSurveyFiles}>
      {t('map.addSurvey')}
    </Button>
  )
  return (
    <Section title={t('map.surveys')} actions={add}>
      <ul className="plain-list stack">
        {surveys.map((entry) => (
          <SurveyRow
            key={entry.id}
            entry={entry}
            overview={study?.surveys.find(({ id }) => id === entry.id)}
          />
        ))}
      </ul>
      {/* The fit says the same of a swapped station, beside its position. */}
      <Warnings of={study?.warnings.filter(({ key }) => key !== 'check.stationSwapped')} />
    </Section>
  )
}

function SurveyRow({ entry, overview }: SurveyProps) {
  const t = useT()
  const counts = overview && [
    overview.kept === overview.packets
      ? t('map.packetCount', { packets: overview.packets })
      : t('map.keptCount', { kept: overview.kept, packets: overview.packets }),
    ...(overview.lost ? [t('map.lostCount', { lost: overview.lost })] : []),
    ...entry.offsets.map(({ sender, db }) =>
      `${sender} ${t('project.levelled', { db: (db > 0 ? '+' : '') + formatNumber(db, 1) })}`.trim(),
    ),
    ...(entry.simulated ? [t('shell.simulated')] : []),
  ]
  return (
    <li>
      <div className="row">
        <div className="grow" title={entry.name}>
          <Checkbox
            label={<span className="ellipsis">{entry.name}</span>}
            value={entry.included}
            onChange={(included) => call('project.setSurvey', { id: entry.id, included })}
          />
          <p className="hint survey-counts">{counts?.join(' · ') ?? t('map.reading')}</p>
        </div>
        <SurveyOptions entry={entry} overview={overview} />
      </div>
      <Warnings of={overview?.warnings.filter(({ key }) => key === 'project.surveyDamaged')} />
      {overview?.failure && <Callout level="error">{t.of(overview.failure)}</Callout>}
    </li>
  )
}

export const tab: Screen = {
  id: 'map',
  order: 1,
  title: 'map.tab',
  icon: MapIcon,
  View: Overview,
  ofNetwork: true,
}
