import {
  ChevronDown,
  FilePlus2,
  FlaskConical,
  Folder,
  FolderOpen,
  FolderPlus,
  FolderSearch,
  Merge,
  Package,
  PackageOpen,
  Pencil,
  RadioTower,
  X,
} from 'lucide-react'
import { useT } from '../appearance'
import { call, useTopic } from '../bridge/workbench'
import { chooseSurveyFiles } from '../importing/draftActions'
import { chooseAndMerge, chooseAndOpen, exportProject } from '../sharing/sharingActions'
import { MenuItem, Popover } from '../ui/Popover'
import { createProject, openExample, renameProject } from './projectActions'

export function ProjectMenu() {
  const t = useT()
  const host = useTopic('host')
  const project = useTopic('project')
  const simulated = useTopic('study')?.simulated
  const desktop = host?.kind === 'desktop'
  const label = (
    <>
      <span className="ellipsis">{project?.manifest.name ?? t('shell.project')}</span>
      <ChevronDown aria-hidden />
    </>
  )
  return (
    <>
      <Popover
        button={{ kind: 'quiet', className: 'project-name', title: t('shell.projectMenu'), children: label }}
      >
        <MenuItem icon={FilePlus2} onClick={chooseSurveyFiles}>
          {t(project ? 'shell.addSurvey' : 'shell.openSurvey')}
        </MenuItem>
        {host?.canSwitchProject && (
          <>
            <MenuItem icon={FolderPlus} onClick={() => createProject(t)}>
              {t('shell.newProject')}
            </MenuItem>
            {desktop && (
              <MenuItem icon={FolderOpen} onClick={() => call('project.choose')}>
                {t('shell.openProject')}
              </MenuItem>
            )}
            <MenuItem icon={FlaskConical} onClick={() => openExample(t, 'campus')}>
              {t('shell.openExample')}
            </MenuItem>
            <MenuItem icon={RadioTower} onClick={() => openExample(t, 'town')}>
              {t('network.openTown')}
            </MenuItem>
          </>
        )}
        <SharingItems />
        {project && (
          <>
            <hr />
            <MenuItem icon={Pencil} onClick={() => renameProject(t, project.manifest.name)}>
              {t('shell.rename')}
            </MenuItem>
            {desktop && (
              <MenuItem icon={FolderSearch} onClick={() => call('project.reveal')}>
                {t('shell.reveal')}
              </MenuItem>
            )}
            {host?.canSwitchProject && (
              <MenuItem icon={X} onClick={() => call('project.close')}>
                {t('shell.closeProject')}
              </MenuItem>
            )}
          </>
        )}
        <RecentProjects />
      </Popover>
      {simulated && <span className="badge">{t('shell.simulated')}</span>}
    </>
  )
}

export function RecentProjects() {
  const t = useT()
  const open = useTopic('project')?.folder
  const others = useTopic('knownProjects')?.filter(({ folder }) => folder !== open) ?? []
  if (others.length === 0) return null
  return (
    <div className="recent-projects">
      <p className="hint">{t('shell.recent')}</p>
      <div className="recent-list">
        {others.map(({ folder, name }) => (
          <MenuItem
            key={folder}
            icon={Folder}
            title={folder}
            onClick={() => call('project.openKnown', { folder })}
          >
            <span className="ellipsis">{name}</span>
          </MenuItem>
        ))}
      </div>
    </div>
  )
}

function SharingItems() {
  const t = useT()
  const hasProject = Boolean(useTopic('project'))
  const canSwitch = useTopic('host')?.canSwitchProject
  return (
    <>
      <hr />
      {hasProject && (
        <>
          <MenuItem icon={Package} onClick={exportProject}>
            {t('sharing.pack')}
          </MenuItem>
          <MenuItem icon={Merge} onClick={chooseAndMerge}>
            {t('sharing.merge')}
          </MenuItem>
        </>
      )}
      {canSwitch && (
        <MenuItem icon={PackageOpen} onClick={chooseAndOpen}>
          {t('sharing.open')}
        </MenuItem>
      )}
    </>
  )
}
