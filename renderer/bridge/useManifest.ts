import { useMemo } from 'react'
import type { Manifest } from '../../common/stored/manifest'
import { useTopic } from './workbench'

/** One part of the open project's manifest. It stays the same object while other parts change. */
export function useManifest<Part extends keyof Manifest>(part: Part): Manifest[Part] | undefined {
  return useStable(useTopic('project')?.manifest[part])
}

/** The station in use: the project's own, or else the one its surveys state. */
export function useStation() {
  return useStable(useTopic('study')?.station ?? null)
}

function useStable<Value>(value: Value): Value {
  const json = JSON.stringify(value) as string | undefined
  return useMemo(() => (json === undefined ? undefined : JSON.parse(json)) as Value, [json])
}
