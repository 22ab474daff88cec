import { useEffect, useEffectEvent } from 'react'
import { create } from 'zustand'
import type { Bridge, CallArgument, CallName, CallResult, Topics } from '../../common/bridge/contract'
import type { Signals } from '../../common/bridge/project'
import { SOCKET_PATH } from '../../common/bridge/wire'
import { keepUnchanged } from '../../common/json'
import { notice, type Notice } from '../../common/messages/Notice'
import { UserError } from '../../common/messages/UserError'
import type { Manifest } from '../../common/stored/manifest'
import type { StationOverview } from '../../common/survey/StationOverview'
import { dismissProblems, dismissToast, reportError, toast } from '../ui/toastStore'
import { currentGesture } from './gesture'
import { socketBridge, type LinkStatus } from './socketBridge'

export const useTopics = create<Partial<Topics>>(() => ({}))
export const useConnected = create(() => true)
const signalListeners = new Map<keyof Signals, (value: never) => void>()
/** A file opened from the system arrives as the window starts, before anything listens for it. */
const unheard: { signal: keyof Signals; value: unknown }[] = []

function deliverSignals(): void {
  for (const event of unheard.splice(0)) {
    const listener = signalListeners.get(event.signal)
    if (listener) listener(event.value as never)
    else unheard.push(event)
  }
}

/** These arrive whole at every change, and most of what they hold is as it was. */
const SHARED_TOPICS: (keyof Topics)[] = ['project', 'study', 'preferences', 'mapSettings']

const bridge: Bridge = connect((status) => useConnected.setState(status === 'connected'))
useConnected.subscribe((connected) => connected && dismissToast(notice('serve.linkLost')))
useTopics.subscribe((now, before) => {
  if (before.project && now.project?.folder !== before.project.folder) dismissProblems()
})
bridge.subscribe((event) => {
  if ('topic' in event) {
    const { topic, value } = event
    const shared = SHARED_TOPICS.includes(topic)
    useTopics.setState((topics) => ({ [topic]: shared ? keepUnchanged(topics[topic], value) : value }))
  } else if (event.signal === 'toast') toast(event.value.level, event.value.text)
  else {
    unheard.push(event)
    deliverSignals()
  }
})

/** The workbench's current value of a topic; undefined until it has published one. */
export function useTopic<Name extends keyof Topics>(name: Name): Partial<Topics>[Name] {
  return useTopics((topics) => topics[name])
}

/** For event handlers, which cannot use a hook. */
export function readTopic<Name extends keyof Topics>(name: Name): Partial<Topics>[Name] {
  return useTopics.getState()[name]
}

/** Each signal has one listener. */
export function useSignal<Name extends keyof Signals>(
  name: Name,
  listener: (value: Signals[Name]) => void,
): void {
  const onSignal = useEffectEvent(listener)
  useEffect(() => {
    signalListeners.set(name, (value) => onSignal(value))
    deliverSignals()
    return () => void signalListeners.delete(name)
  }, [name])
}

type Arguments<Name extends CallName> =
  undefined extends CallArgument<Name> ? [argument?: CallArgument<Name>] : [argument: CallArgument<Name>]

/** Why each call last failed. That is out of date once the call has been answered again. */
const refusals = new Map<CallName, Notice | null>()

/** Asks the workbench, and throws a `UserError` if it refuses. */
export async function call<Name extends CallName>(
  name: Name,
  ...[argument]: Arguments<Name>
): Promise<CallResult<Name>> {
  const reply = await bridge.invoke(name, argument, currentGesture())
  const earlier = refusals.get(name)
  if (earlier) dismissToast(earlier)
  refusals.set(name, reply.ok ? null : reply.error)
  if (!reply.ok) throw new UserError(reply.error)
  return reply.result as CallResult<Name>
}

/** Like `call`, but shows a failure to the user and gives undefined instead of throwing. */
export async function act<Name extends CallName>(
  name: Name,
  ...argument: Arguments<Name>
): Promise<CallResult<Name> | undefined> {
  try {
    return await call(name, ...argument)
  } catch (error) {
    reportError(error)
    return undefined
  }
}

/** One part of the open project's manifest. It and its own parts stay the same objects until they change. */
export function useManifest<Part extends keyof Manifest>(part: Part): Manifest[Part] | undefined {
  return useTopics(({ project }) => project?.manifest[part])
}

/** What a screen remembers for as long as one project is open: a hook that reads it, and the way to change it. */
export function projectState<State extends object>(initial: State) {
  const store = create(() => initial)
  useTopics.subscribe(
    (now, before) => now.project?.folder !== before.project?.folder && store.setState(initial, true),
  )
  return [() => store(), (patch: Partial<State>) => store.setState(patch)] as const
}

/** The station in use: the project's own, or else the one its surveys state. */
export function useStation() {
  return useTopics(({ study }) => study?.station ?? null)
}

export function hasSeveralStations({ study }: Partial<Topics>): boolean {
  return (study?.stations.length ?? 0) > 1
}

/** The project's only station. A network has none. */
export function useLoneStation(): StationOverview | undefined {
  return useTopics((topics) => (hasSeveralStations(topics) ? undefined : topics.study?.stations[0]))
}

declare global {
  interface Window {
    /** Set by the desktop app's preload script. */
    kagemap?: Bridge
  }
}

/** The link to the workbench, whichever host shows this window. */
function connect(onStatus: (status: LinkStatus) => void): Bridge {
  if (window.kagemap) {
    queueMicrotask(() => onStatus('connected'))
    return window.kagemap
  }
  // The token stays in the page's address, which is what lets a reload reconnect.
  const scheme = location.protocol === 'https:' ? 'wss' : 'ws'
  return socketBridge(`${scheme}://${location.host}${SOCKET_PATH}${location.search}`, onStatus)
}
