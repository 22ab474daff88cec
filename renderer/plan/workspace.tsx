import { AudioWaveform, LandPlot, MapPin, MapPinned, Mountain, RadioTower, WandSparkles } from 'lucide-react'
import { useT } from '../appearance'
import { useTopics } from '../bridge/workbench'
import { goToPlan, useNavigation, type Screen } from '../Screen'
import { ScreenTabs } from '../shell/ScreenTabs'
import { Welcome } from '../shell/Welcome'
import { StationHandles } from '../stations/StationHandles'
import { SidePanel } from '../ui/layout'
import { Recover } from '../ui/Recover'
import { AreaStep } from './AreaStep'
import { LinkStep } from './LinkStep'
import { PathStep } from './PathStep'
import { PlanMap } from './PlanMap'
import { ProposeStep } from './ProposeStep'
import { TerrainLayers } from './ReliefLayer'
import { SitesStep } from './SitesStep'
import { StationsStep } from './StationsStep'
import { Verdict } from './Verdict'
import './plan.css'

const STEPS = (
  [
    { id: 'sites', title: 'planning.sites', icon: MapPin, View: SitesStep },
    { id: 'stations', title: 'network.stations', icon: RadioTower, View: StationsStep },
    { id: 'area', title: 'plan.step.area', icon: LandPlot, View: AreaStep },
    { id: 'link', title: 'plan.step.link', icon: AudioWaveform, View: LinkStep },
    { id: 'propose', title: 'plan.step.propose', icon: WandSparkles, View: ProposeStep },
    { id: 'path', title: 'plan.step.path', icon: Mountain, View: PathStep },
  ] as const
).map((step, order): Screen => ({ ...step, order }))

/** The same with or without a survey. Every step has the one map, and the one verdict beneath it. */
function Plan() {
  const t = useT()
  const chosen = useNavigation((state) => state.step)
  const open = useTopics(({ project }) => Boolean(project))
  const step = STEPS.find(({ id }) => id === chosen) ?? STEPS[0]!
  if (!open) return <Welcome />
  return (
    <>
      <ScreenTabs
        className="rail"
        label={t('shell.plan')}
        screens={STEPS}
        current={step}
        onChoose={goToPlan}
      />
      <SidePanel key={step.id} label={t.of({ key: step.title })} wide>
        <Recover>
          <step.View />
        </Recover>
      </SidePanel>
      <PlanMap />
      <StationHandles />
      <Verdict />
    </>
  )
}

export const workspace: Screen = {
  id: 'plan',
  order: 4,
  title: 'shell.plan',
  icon: MapPinned,
  View: Plan,
  Always: TerrainLayers,
}
