import type { History } from './core/History'
import type { Jobs } from './core/Jobs'
import type { OpenProject } from './core/OpenProject'
import type { PreferenceStore } from './core/PreferenceStore'
import type { Publisher } from './core/Publisher'
import type { Results } from './core/Results'
import type { WakeLocks } from './core/WakeLocks'
import type { Host } from './Host'
import type { OpenStudy } from './study/OpenStudy'

/** What every feature of a running workbench shares. */
export interface Context {
  host: Host
  publisher: Publisher
  preferences: PreferenceStore
  jobs: Jobs
  wakeLocks: WakeLocks
  project: OpenProject
  history: History
  studies: OpenStudy
  results: Results
  /** Registers clean-up for when the workbench closes. The last registered runs first. */
  onClose: (cleanUp: () => Promise<void> | void) => void
}
