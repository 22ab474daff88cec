import type { Manifest } from '../../common/stored/manifest'
import { useTopics } from './workbench'

/** One part of the open project's manifest. It and its own parts stay the same objects until they change. */
export function useManifest<Part extends keyof Manifest>(part: Part): Manifest[Part] | undefined {
  return useTopics(({ project }) => project?.manifest[part])
}

/** The station in use: the project's own, or else the one its surveys state. */
export function useStation() {
  return useTopics(({ study }) => study?.station ?? null)
}
