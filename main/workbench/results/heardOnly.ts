import { notice } from '../../../common/messages/Notice'
import { concerning, type Finding } from '../../../common/results/Finding'
import { reachesLimits } from '../../analysis/estimators/truncation'
import { defineResult } from '../core/defineResult'
import { isSurveyed, studyFor, type Study } from '../study/Study'
import { limitsOf } from './model'
import { silenceOf } from './training'

/** A finding for each station that may have lost many packets, and knows of none. */
export const heardOnlyResult = defineResult('heardOnly', {
  inputs(study: Study) {
    const suspects = study.stations
      .filter((station) => isSurveyed(station) && !station.losses)
      .map((station) => studyFor(study, station))
    return {
      silence: suspects.length > 0 ? silenceOf(study).silence : null,
      suspects: suspects.map((each) => ({
        name: each.name,
        packets: each.packets,
        limits: limitsOf(each),
        index: silenceOf(each).index,
      })),
    }
  },
  task: ({ silence, suspects }): Finding[] =>
    suspects
      .filter(({ index }) => !silence?.stations[index]!.tallied.includes(1))
      .filter(({ packets, limits }) => reachesLimits(packets.rssi, limits))
      .map(({ name, packets }) => ({
        kind: 'heard-only',
        station: name,
        ...concerning(packets),
        message: notice('network.heardOnly'),
        handled: false,
        remedy: null,
      })),
})
