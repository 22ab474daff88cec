import { create } from 'zustand'
import { createJSONStorage, persist } from 'zustand/middleware'
import type { Experiment, Region, RegionRole } from '../../../common/stored/experiments'
import { TaskQueue } from '../../../common/TaskQueue'
import { call, readTopic, useManifest } from '../../bridge/workbench'

/** What the map's clicks do. All but `new` act on the selected region. */
export type Tool = { kind: 'new'; role: RegionRole } | { kind: 'part' | 'hole' | 'reshape' }

interface ExperimentView {
  experimentId: string | null
  /** A region's name. */
  selected: string | null
  tool: Tool | null
  mapShows: 'regions' | 'errors'
  colourRange: 'shared' | 'own'
}

/** What the Experiment tab is showing. All but the tool survives a reload. */
export const useExperimentView = create<ExperimentView>()(
  persist(
    (): ExperimentView => ({
      experimentId: null,
      selected: null,
      tool: null,
      mapShows: 'regions',
      colourRange: 'shared',
    }),
    {
      name: 'experiment',
      storage: createJSONStorage(() => sessionStorage),
      partialize: (view) => ({ ...view, tool: null }),
    },
  ),
)

export function setView(patch: Partial<ExperimentView>): void {
  useExperimentView.setState(patch)
}

export function showExperiment(experimentId: string): void {
  setView({ experimentId, selected: null, tool: null, mapShows: 'regions' })
}

function chosenOf(list: Experiment[] | undefined, id: string | null): Experiment | undefined {
  return list?.find((each) => each.id === id) ?? list?.[0]
}

/** Undefined until the project has one. */
export function useExperiment(): Experiment | undefined {
  return chosenOf(
    useManifest('experiments')?.list,
    useExperimentView((view) => view.experimentId),
  )
}

const edits = new TaskQueue()

/** Changes the regions of the experiment on show. Each edit starts from what the one before it saved. */
export function editRegions(edit: (regions: Region[]) => Region[]): Promise<void> {
  return edits.add(async () => {
    const list = readTopic('project')?.manifest.experiments.list
    const chosen = chosenOf(list, useExperimentView.getState().experimentId)
    if (chosen) await call('experiments.change', { id: chosen.id, patch: { regions: edit(chosen.regions) } })
  })
}

export function showErrors(selected: string): void {
  setView({ selected, tool: null, mapShows: 'errors' })
}

/** The names of the regions of every experiment, once each. */
export function useRegionNames(): string[] {
  const regions = useManifest('experiments')?.list.flatMap((experiment) => experiment.regions) ?? []
  return [...new Set(regions.map(({ name }) => name))]
}
