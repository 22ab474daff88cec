import type { Outcome, RunState } from '../../../common/bridge/call'
import type { Topics } from '../../../common/bridge/contract'
import type { ModelTopics } from '../../../common/bridge/model'
import { MAP_LAYERS, planLayer } from '../../../common/map/mapLayers'
import { sum } from '../../../common/maths/statistics'
import { notice } from '../../../common/messages/Notice'
import { noticeOf, orReason } from '../../../common/messages/UserError'
import type { NetworkSurface } from '../../../common/results/Network'
import type { LiveResults } from '../../../common/results/ResultValues'
import { selectRows, thinnedRows, type Packets } from '../../../common/survey/Packets'
import { Listeners } from '../../runtime/Listeners'
import type { Context } from '../Context'
import type { JobControl } from '../core/Jobs'
import { LiveValue, type LiveControl } from '../core/LiveValue'
import { UserRun } from '../core/UserRun'
import { requestsOf } from '../results/model'
import { coverageResult, draftNetworkResult, networkSurfaceResult } from '../results/network'
import { STUDY_RESULTS } from '../results/studyResults'
import { allPackets, layerOf, mapSettingsOf, mapsNetwork, type Study } from '../study/Study'
import type { LiveMap } from './LiveMap'

type Followed = Exclude<keyof LiveResults, 'surface'>

/** A running capture adds at most this many receptions between two studies, or a tenth of them. */
const GROWTH_RECEPTIONS = 100

const receptionsOf = ({ stations }: Study) => sum(stations.map(({ packets }) => packets.lat.length))

/** Keeps current whatever the window draws besides the chosen station's surface. */
export function followResults({ results, publisher, jobs, onClose }: Context, map: LiveMap): void {
  const failures: Topics['failures'] = {}

  /** A result is computed while it is `wanted`, or while a layer that is on show needs it. */
  function follow(name: Followed, source: Listeners<Study | null>, wanted?: (study: Study) => unknown): void {
    function publish(outcome: Outcome<LiveResults[Followed]> | null): void {
      const cancelled = outcome?.failure?.key === 'error.cancelled'
      // A draft outlasts a cancel, since it says that it is one.
      if (!(cancelled && name === 'network' && publisher.get(name)?.draft))
        publisher.publish(name, outcome?.value ?? null)
      const failure = cancelled ? notice('model.cancelled') : (outcome?.failure ?? undefined)
      if (failures[name] === failure) return
      failures[name] = failure
      publisher.publish('failures', { ...failures })
    }
    const live = new LiveValue(publish)
    function withdraw(outcome: Outcome<never> | null): void {
      live.stop()
      publish(outcome)
    }
    let before: Study | null = null
    publish(null)
    onClose(() => live.stop())
    source.add((study) => {
      const grown = study !== null && hasGrownBy(before, study)
      before = study
      const placed = study && (study.station || mapsNetwork(study))
      if (!placed || !(wanted?.(study) || isNeededByLayer(name, study))) return withdraw(null)
      try {
        const request = name === 'coverage' ? coverageResult(study, 'screen') : STUDY_RESULTS[name](study)
        // With every measured station fitted, only a planned one can have moved, and a drag must keep redrawing.
        const quick = name === 'network' && isFitted(study)
        const work = (control: LiveControl) =>
          name === 'network'
            ? drawNetwork(study, control, !grown && !quick)
            : results.get<LiveResults[Followed]>(request, control)
        live.follow(request.key, work, grown || quick)
      } catch (error) {
        withdraw({ value: null, failure: noticeOf(error) })
      }
    })
  }

  const isFitted = (study: Study) =>
    requestsOf(study).stations.every(({ teaches, fit }) => !teaches || results.has(fit!))

  /** As one job, however many stations there are, and with a draft first where they are all to be fitted. */
  async function drawNetwork(study: Study, control: LiveControl, afresh: boolean): Promise<NetworkSurface> {
    const request = networkSurfaceResult(study)
    if (results.has(request)) return results.get(request, control)
    const draw = async ({ signal, onProgress }: JobControl) => {
      if (afresh) {
        // The full fit has more to go on, and gives its own reason if it fails too.
        const draft = await results
          .get(draftNetworkResult(study), { signal, progress: () => {} })
          .catch(() => null)
        if (draft) publisher.publish('network', draft)
        control.shown()
      }
      return results.get(request, { signal, progress: onProgress })
    }
    const surface = await jobs.run(notice('network.job.fit'), draw, control.signal)
    if (afresh) results.save(request)
    return surface
  }

  // Plans wait for the map that the window shows, so that they neither slow it nor start a cancelled fit again.
  const plannable = new Listeners<Study | null>()
  let shown: Study | null = null
  map.shown.add((study) => {
    const was = shown && mapsNetwork(shown)
    shown = study
    if (study && mapsNetwork(study)) whenMapped(study)
    else if (was) plannable.emit(null)
  })
  map.fitted.add((study) => (shown && mapsNetwork(shown)) || plannable.emit(study))
  publisher.subscribe((event) => 'topic' in event && event.topic === 'network' && shown && whenMapped(shown))
  function whenMapped(study: Study): void {
    if (
      mapsNetwork(study) &&
      orReason(() => isFitted(study) || results.has(networkSurfaceResult(study))) === true
    )
      plannable.emit(study)
  }

  follow('cells', map.shown, ({ packets }) => packets.rssi.length)
  follow('delivery', map.shown)
  follow('noise', map.shown)
  follow('findings', map.shown, () => true)
  follow('shadowedCells', map.shown, ({ manifest }) => manifest.planning.buildings.length)
  follow('network', map.shown, mapsNetwork)
  // Several stations' coverage comes with their map.
  follow('coverage', plannable, (study) => !mapsNetwork(study))
  follow('sites', plannable, ({ manifest }) => manifest.planning.sites.length)
  follow('nextPlaces', plannable, ({ manifest }) => manifest.planning.options.showNext)

  let drawn: Packets[] = []
  publisher.publish('packets', null)
  map.shown.add((study) => {
    publisher.publish('mapSettings', study && mapSettingsOf(study))
    const all = study !== null && layerOf(study).ofNetwork
    const packets = (all ? study.stations : study ? [study] : []).map((station) => station.packets)
    if (packets.length !== drawn.length || packets.some((each, index) => each !== drawn[index]))
      publisher.publish('packets', study && packetsToDraw(all ? allPackets(study) : study.packets))
    drawn = packets
  })
}

/** Whether nothing but a few packets has been added, as by a capture. */
function hasGrownBy(before: Study | null, after: Study): boolean {
  const added = before ? receptionsOf(after) - receptionsOf(before) : 0
  return added > 0 && added <= Math.max(GROWTH_RECEPTIONS, receptionsOf(before!) / 10)
}

function isNeededByLayer(result: Followed, study: Study): boolean {
  const { view, planning } = study.manifest
  const planned = MAP_LAYERS[planLayer(planning.options, view, mapSettingsOf(study))]
  return [layerOf(study), planned].some(({ needs }) => needs.includes(result))
}

/** More dots than this only cover each other, and slow the map. */
export const MAX_DRAWN_PACKETS = 100_000

export function packetsToDraw({ lat, lon, rssi }: Packets): ModelTopics['packets'] {
  const total = rssi.length
  if (total === 0) return null

  const rows = thinnedRows(total, MAX_DRAWN_PACKETS)
  return { ...selectRows({ lat, lon, rssi }, rows), total }
}

/** Work that the user starts on the open study. Its state is published from now on. */
export function publishedRun<Value>(
  { results, studies }: Context,
  publish: (state: RunState<Value>) => void,
) {
  const run = new UserRun<Study, Value>(results, publish)
  run.follow(null)
  studies.changed.add((study) => run.follow(study))
  return run
}
