import { join } from 'node:path'
import { userError } from '../../../common/messages/UserError'
import { safeFileName } from '../../../common/safeFileName'
import { unusedPath } from '../../runtime/files'
import { Listeners } from '../../runtime/Listeners'
import { Project } from '../../survey/project/Project'
import type { Host } from '../Host'
import type { WakeLocks } from './WakeLocks'

/** The one project that the window shows. */
export class OpenProject {
  /** Fires when another project is opened, and when the open one's manifest changes. */
  readonly changed = new Listeners()
  private project: Project | null = null
  private stopListening = () => {}

  constructor(
    private readonly host: Host,
    private readonly wakeLocks: WakeLocks,
  ) {}

  get current(): Project | null {
    return this.project
  }

  require(): Project {
    if (!this.project) throw userError('project.noneOpen')
    return this.project
  }

  /** The open project, or else a new one called `name`. */
  async ensure(name: string): Promise<Project> {
    return this.project ?? this.create(name)
  }

  async create(name: string): Promise<Project> {
    const project = await Project.create(this.freeFolder(name), name)
    this.show(project)
    return project
  }

  async open(path: string): Promise<void> {
    this.show(await Project.open(path))
  }

  close(): void {
    this.show(null)
  }

  /** An unused folder for a new project. */
  freeFolder(name: string): string {
    this.checkSwitchable()
    if (this.host.projectsFolder === null) throw userError('project.confined')
    return unusedPath(join(this.host.projectsFolder, safeFileName(name)))
  }

  private checkSwitchable(): void {
    if (!this.project) return
    const [reason] = this.wakeLocks.reasons
    if (reason) throw userError('project.held', { reason })
    if (this.host.projectsFolder === null) throw userError('project.confined')
  }

  private show(project: Project | null): void {
    this.checkSwitchable()
    this.stopListening()
    void this.project?.close()
    this.project = project
    this.stopListening = project?.changed.add(() => this.changed.emit()) ?? (() => {})
    this.changed.emit()
  }
}
