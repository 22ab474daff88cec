import type { MergeReport } from '../../../../common/bridge/sharing'
import { notice } from '../../../../common/messages/Notice'
import { quotedList } from '../../../../common/messages/quoting'
import { freeName } from '../../../../common/regions/editRegions'
import { checkRegions } from '../../../../common/regions/regions'
import { experimentSchema, type Experiment, type Region } from '../../../../common/stored/experiments'
import { fill, pair } from './mergeItems'

export function mergeExperiments(ours: Experiment[], theirs: Experiment[], report: MergeReport): void {
  // One regions file may have been imported on both computers.
  const contentOf = ({ name, regions }: Experiment) => [name, regions.map((each) => ({ ...each, id: null }))]
  const pairs = pair(ours, theirs, ({ id }) => id, contentOf)
  for (const experiment of theirs) {
    checkRegions(experiment.regions)
    const own = pairs.get(experiment)
    if (own) {
      const { regions, ...settings } = experiment
      mergeRegions(own.regions, regions, report)
      if (fill(own, settings, experimentSchema, report, own.name)) report.filled.push(own.name)
    } else {
      ours.push({ ...structuredClone(experiment), name: freeName(experiment.name, ours) })
      report.experiments++
      report.regions += experiment.regions.length
    }
  }
}

/** A region that has another outline on each side is kept in both, since nothing tells which is the newer. */
function mergeRegions(ours: Region[], theirs: Region[], report: MergeReport): void {
  const ourNames = new Map<string, string>()
  const doubled: string[] = []
  const groundOf = ({ polygons, union }: Region) => [polygons, union.toSorted()]
  // A union can be compared only once its members are known by our names.
  while (ourNames.size < theirs.length) {
    const ready = theirs
      .filter(({ name, union }) => !ourNames.has(name) && union.every((member) => ourNames.has(member)))
      .map((region) => ({ ...region, union: region.union.map((member) => ourNames.get(member)!) }))
    const taken = new Set(ourNames.values())
    const pairs = pair(
      ours.filter(({ name }) => !taken.has(name)),
      ready,
      (region) => [region.id, groundOf(region)],
      (region) => [region.name, groundOf(region)],
      groundOf,
    )
    for (const region of ready) {
      let own = pairs.get(region)
      if (own && own.role !== region.role) report.differing.push(own.name)
      if (!own) {
        const reshaped = ours.some(({ id }) => id === region.id)
        own = { ...region, id: reshaped ? undefined : region.id, name: freeName(region.name, ours) }
        if (reshaped || own.name !== region.name) doubled.push(own.name)
        ours.push(own)
        report.regions++
      }
      ourNames.set(region.name, own.name)
    }
  }
  if (doubled.length > 0) report.warnings.push(notice('sharing.otherRegions', { names: quotedList(doubled) }))
}
