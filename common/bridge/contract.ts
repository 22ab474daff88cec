import type { z } from 'zod'
import type { Notice } from '../messages/Notice'
import { basemapsCalls, type BasemapsTopics } from './basemaps'
import type { ResultOf } from './call'
import { captureCalls, type CaptureTopics } from './capture'
import { experimentsCalls, inspectionCalls, type ExperimentsTopics } from './experiments'
import { exportingCalls, type ExportingTopics } from './exporting'
import { importingCalls, type ImportingTopics } from './importing'
import { modelCalls, type ModelTopics } from './model'
import { networkCalls } from './network'
import { planningCalls } from './planning'
import { projectCalls, type ProjectTopics, type Signals } from './project'
import { sharingCalls } from './sharing'
import { terrainCalls, type TerrainTopics } from './terrain'
import { transmitCalls, type TransmitTopics } from './transmit'

/** Everything the window may ask of the workbench. */
export const calls = {
  ...projectCalls,
  ...modelCalls,
  ...importingCalls,
  ...transmitCalls,
  ...captureCalls,
  ...experimentsCalls,
  ...exportingCalls,
  ...inspectionCalls,
  ...planningCalls,
  ...basemapsCalls,
  ...sharingCalls,
  ...networkCalls,
  ...terrainCalls,
}

/** State that the workbench owns and every window mirrors. */
export type Topics = ProjectTopics &
  ModelTopics &
  ImportingTopics &
  TransmitTopics &
  CaptureTopics &
  ExperimentsTopics &
  ExportingTopics &
  TerrainTopics &
  BasemapsTopics

export type CallName = keyof typeof calls
export type CallArgument<Name extends CallName> = z.input<(typeof calls)[Name]['argument']>
export type CallResult<Name extends CallName> = ResultOf<(typeof calls)[Name]>

export type Reply = { ok: true; result: unknown } | { ok: false; error: Notice }

export type BridgeEvent =
  | { [Name in keyof Topics]: { topic: Name; value: Topics[Name] } }[keyof Topics]
  | { [Name in keyof Signals]: { signal: Name; value: Signals[Name] } }[keyof Signals]

/** The link between window and workbench: `window.kagemap` on the desktop, a WebSocket in a browser. */
export interface Bridge {
  /** The edits of calls with the same `gesture` are one step of the undo history. */
  invoke(name: string, argument: unknown, gesture?: number): Promise<Reply>
  /** Replays the current value of every topic, then passes on each change. Returns how to stop. */
  subscribe(listener: (event: BridgeEvent) => void): () => void
}
