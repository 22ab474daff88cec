import type { LucideIcon } from 'lucide-react'
import type { ComponentType } from 'react'
import { create } from 'zustand'
import type { Topics } from '../common/bridge/contract'
import type { MessageKey } from '../common/messages/catalogue'

/** A workspace, a tab of Analyse or a step of Plan. */
export interface Screen {
  id: string
  /** Its place among its neighbours. */
  order: number
  title: MessageKey
  icon: LucideIcon
  /** Renders a `SidePanel`, and any of `Dock`, `Stage` and `MapOverlay`. */
  View: ComponentType
  /** A tab that takes all stations at once, or lists them itself, needs no chooser. */
  ofNetwork?: boolean
  /** Without it, the screen is always offered. */
  shownIf?: (topics: Partial<Topics>) => boolean
  /** Mounted whichever screen is showing: for map content and warnings that must stay in sight. */
  Always?: ComponentType
}

/** Which screens are showing. Kept for the life of the tab, so that a reload returns to them. */
export const useNavigation = create(() => ({
  workspace: sessionStorage.getItem('workspace') ?? 'analysis',
  tab: sessionStorage.getItem('tab') ?? 'map',
  step: sessionStorage.getItem('step') ?? 'sites',
}))

export function goTo(workspace: string, tab = useNavigation.getState().tab): void {
  sessionStorage.setItem('workspace', workspace)
  sessionStorage.setItem('tab', tab)
  useNavigation.setState({ workspace, tab })
}

export function goToPlan(step: string): void {
  sessionStorage.setItem('step', step)
  useNavigation.setState({ step })
  goTo('plan')
}

export function inOrder(screens: Record<string, Screen>): Screen[] {
  return Object.values(screens).sort((a, b) => a.order - b.order)
}

/** Whether the screen is about the chosen station alone. */
export const useStationScreen = create(() => false)
