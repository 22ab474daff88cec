import { ChartSpline, RadioTower } from 'lucide-react'
import { useT } from '../appearance'
import { useManifest } from '../bridge/workbench'
import { goTo, inOrder, useNavigation, type Screen } from '../Screen'
import { ScreenTabs } from '../shell/ScreenTabs'
import { Welcome } from '../shell/Welcome'
import { Button } from '../ui/Button'
import { Recover } from '../ui/Recover'
import { StationChooser, StationHandles } from './overview/StationSection'
import { planWithoutSurvey, useHasPlan } from './terrain/planWithoutSurvey'

/** A folder here becomes a tab by exporting `tab` from a file of that name. */
const tabs = inOrder(import.meta.glob<Screen>('./*/tab.tsx', { eager: true, import: 'tab' }))

function Analyse() {
  const t = useT()
  const chosen = useNavigation((state) => state.tab)
  const surveys = useManifest('surveys')
  const hasPlan = useHasPlan()
  const offered = surveys?.length ? tabs : tabs.filter(({ id }) => id === 'terrain')
  const tab = offered.find(({ id }) => id === chosen) ?? offered[0]!
  if (!surveys?.length && !hasPlan)
    return (
      <Welcome>
        <Button kind="quiet" icon={RadioTower} onClick={() => planWithoutSurvey(t)}>
          {t('placement.welcome')}
        </Button>
      </Welcome>
    )
  return (
    <>
      <ScreenTabs
        className="rail"
        label={t('shell.analysis')}
        screens={offered}
        current={tab}
        onChoose={(id) => goTo('analysis', id)}
      />
      <StationHandles />
      {!tab.ofNetwork && <StationChooser />}
      <Recover key={tab.id}>
        <tab.View />
      </Recover>
    </>
  )
}

export const workspace: Screen = {
  id: 'analysis',
  order: 3,
  title: 'shell.analysis',
  icon: ChartSpline,
  View: Analyse,
  Always: () => tabs.map(({ id, Always }) => Always && <Always key={id} />),
}
