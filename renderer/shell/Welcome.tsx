import { FilePlus2, FlaskConical, Footprints, MapPinned, RadioTower, type LucideIcon } from 'lucide-react'
import { useT } from '../appearance'
import { useTopic } from '../bridge/workbench'
import { chooseSurveyFiles } from '../importing/draftActions'
import { goTo } from '../Screen'
import { Stage } from '../ui/layout'
import { attempt } from '../ui/toastStore'
import { openExample, startPlan } from './projectActions'
import { RecentProjects } from './ProjectMenu'
import icon from '../../resources/icons/icon.svg'

/** Stands in for any screen that needs a survey, until there is one. */
export function Welcome() {
  const t = useT()
  const project = useTopic('project')
  const canSwitch = useTopic('host')?.canSwitchProject
  return (
    <Stage label={t('shell.welcome')}>
      <div className="welcome">
        <Logo size={56} />
        <h2>{project ? t('shell.emptyProject', { name: project.manifest.name }) : t('shell.welcome')}</h2>
        <div className="welcome-choices">
          <Choice
            icon={FilePlus2}
            title={t('shell.openSurvey')}
            text={t('shell.openSurveyHint')}
            onClick={chooseSurveyFiles}
          />
          {canSwitch && (
            <Choice
              icon={FlaskConical}
              title={t('shell.openExample')}
              text={t('shell.openExampleHint')}
              onClick={() => openExample(t, 'campus')}
            />
          )}
          {canSwitch && (
            <Choice
              icon={RadioTower}
              title={t('network.openTown')}
              text={t('network.openTownHint')}
              onClick={() => openExample(t, 'town')}
            />
          )}
          <Choice
            icon={MapPinned}
            title={t('plan.start')}
            text={t('plan.startHint')}
            onClick={() => startPlan(t)}
          />
          <Choice
            icon={Footprints}
            title={t('shell.record')}
            text={t('shell.recordHint')}
            onClick={() => goTo('capture')}
          />
        </div>
        <RecentProjects />
      </div>
    </Stage>
  )
}

function Choice({
  icon: Icon,
  title,
  text,
  onClick,
}: {
  icon: LucideIcon
  title: string
  text: string
  onClick: () => unknown
}) {
  return (
    <button type="button" className="welcome-choice card stack" onClick={() => attempt(onClick)}>
      <Icon aria-hidden />
      <strong>{title}</strong>
      <span className="muted">{text}</span>
    </button>
  )
}

export function Logo({ size = 22 }: { size?: number }) {
  return <img src={icon} alt="" width={size} height={size} />
}
