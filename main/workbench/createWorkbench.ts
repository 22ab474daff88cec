import type { Handlers } from '../../common/bridge/call'
import { calls, type Bridge, type CallName, type Reply } from '../../common/bridge/contract'
import { noticeOf, userError } from '../../common/messages/UserError'
import { describeIssue } from '../../common/stored/StoredFormat'
import { appVersion } from '../runtime/appFiles'
import { analysisHandlers } from './analysis/analysisHandlers'
import { LiveMap } from './analysis/LiveMap'
import { terrainHandlers } from './analysis/terrainHandlers'
import type { Context } from './Context'
import { History } from './core/History'
import { Jobs } from './core/Jobs'
import { OpenProject } from './core/OpenProject'
import { PreferenceStore } from './core/PreferenceStore'
import { Publisher } from './core/Publisher'
import { Results } from './core/Results'
import { SavedResults } from './core/SavedResults'
import { WakeLocks } from './core/WakeLocks'
import { exportingHandlers } from './exporting/exportingHandlers'
import { captureHandlers } from './field/capture/captureHandlers'
import { Devices } from './field/devices/Devices'
import { transmitHandlers } from './field/transmit/transmitHandlers'
import type { Host } from './Host'
import { basemapsHandlers } from './project/basemaps/basemapsHandlers'
import { importingHandlers } from './project/importing/importingHandlers'
import { projectHandlers } from './project/projectHandlers'
import { sharingHandlers } from './project/sharing/sharingHandlers'
import { ResultWorkers } from './results/ResultWorkers'
import { OpenStudy } from './study/OpenStudy'

/** The running product behind a window. The desktop app and the server each own one. */
export interface Workbench extends Bridge {
  context: Context
  close(): Promise<void>
}

export function createWorkbench(host: Host): Workbench {
  const cleanUps: (() => Promise<void> | void)[] = []
  const publisher = new Publisher()
  const wakeLocks = new WakeLocks(host, publisher)
  const jobs = new Jobs(publisher)
  const project = new OpenProject(host, wakeLocks)
  const history = new History(project, publisher)
  const preferences = new PreferenceStore(host, publisher)
  const studies = new OpenStudy(project, publisher, jobs)
  const workers = new ResultWorkers({ jobs })
  const saved = new SavedResults(host.cacheFolder)
  const results = new Results(workers.run, saved)
  const onClose: Context['onClose'] = (cleanUp) => void cleanUps.unshift(cleanUp)
  const context: Context = {
    host,
    publisher,
    preferences,
    jobs,
    wakeLocks,
    project,
    history,
    studies,
    results,
    onClose,
  }
  publisher.publish('host', {
    kind: host.kind,
    version: appVersion(),
    canSwitchProject: host.projectsFolder !== null,
  })
  onClose(() => project.current?.close())
  onClose(() => studies.close())

  onClose(() => workers.close())
  onClose(() => saved.flush())
  const map = new LiveMap(context)
  const devices = new Devices(context)
  const others = {
    ...projectHandlers(context),
    ...sharingHandlers(context),
    ...basemapsHandlers(context),
    ...transmitHandlers(context, devices),
    ...captureHandlers(context, devices),
    ...analysisHandlers(context, map),
    ...terrainHandlers(context, map),
    ...exportingHandlers(context, map),
  }
  const handlers: Handlers<typeof calls> = { ...others, ...importingHandlers(context, others) }

  async function invoke(name: string, argument: unknown, gesture?: number): Promise<Reply> {
    try {
      if (!Object.hasOwn(calls, name))
        throw userError('error.badCall', { call: name, detail: 'no such call' })
      const checked = calls[name as CallName].argument.safeParse(argument)
      if (!checked.success)
        throw userError('error.badCall', { call: name, detail: describeIssue(checked.error) })
      const handle = () => handlers[name as CallName](checked.data as never)
      return { ok: true, result: await history.record(name, checked.data, gesture, handle) }
    } catch (error) {
      return { ok: false, error: noticeOf(error) }
    }
  }

  async function close(): Promise<void> {
    jobs.cancelAll()
    for (const cleanUp of cleanUps.splice(0)) {
      try {
        await cleanUp()
      } catch (error) {
        publisher.report(error)
      }
    }
  }

  return { context, invoke, subscribe: (listener) => publisher.subscribe(listener), close }
}
