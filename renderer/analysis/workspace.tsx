import { ChartSpline } from 'lucide-react'
import { useT } from '../appearance'
import { useManifest } from '../bridge/workbench'
import { goTo, inOrder, useNavigation, type Screen } from '../Screen'
import { ScreenTabs } from '../shell/ScreenTabs'
import { Welcome } from '../shell/Welcome'
import { StationHandles } from '../stations/StationHandles'
import { Recover } from '../ui/Recover'
import { StationChooser } from './overview/StationSection'

/** A folder here becomes a tab by exporting `tab` from a file of that name. */
const tabs = inOrder(import.meta.glob<Screen>('./*/tab.tsx', { eager: true, import: 'tab' }))

function Analyse() {
  const t = useT()
  const chosen = useNavigation((state) => state.tab)
  const surveys = useManifest('surveys')
  const tab = tabs.find(({ id }) => id === chosen) ?? tabs[0]!
  if (!surveys?.length) return <Welcome />
  return (
    <>
      <ScreenTabs
        className="rail"
        label={t('shell.analysis')}
        screens={tabs}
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
