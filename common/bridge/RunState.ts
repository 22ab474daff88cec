/** Long work that the user starts, such as an experiment, and its latest result. */
export interface RunState<Value> {
  /** Null until it has been run on the open project. */
  value: Value | null
  /** The surveys or the settings have changed since. */
  stale: boolean
  running: boolean
}
