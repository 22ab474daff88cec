import { inspectModel } from '../../analysis/inspection/inspectModel'
import { fitModel, type StudyModel } from '../../analysis/estimators/estimators'
import { fromOthers, withBorrowing } from '../../analysis/network/MemberModel'
import { defineResult } from '../core/defineResult'
import type { Study } from '../study/Study'
import { networkModelResult, teachersOf } from './networkModel'
import { trainingResult } from './training'

export const modelResult = defineResult('model', {
  title: 'model.fitting',
  inputs(study: Study) {
    const teachers = teachersOf(study)
    const network = teachers && networkModelResult(teachers.source)
    return {
      training: trainingResult(study),
      settings: study.manifest.model,
      network,
      index: teachers?.index,
    }
  },
  task({ training, settings, network, index }, progress): StudyModel {
    const member = network?.placed.indexOf(index!) ?? -1
    if (!network || member < 0) return fitModel(training, settings, progress)
    if (network.summary.stations[index!]!.status !== 'measured') return fromOthers(network, member)
    const own = fitModel(training, settings, progress)
    // A variogram that the user chose is kriged with as it stands.
    return own.kind === 'auto' ? withBorrowing(own, network, member) : own
  },
})

/** The data behind the model's charts. */
export const inspectionResult = defineResult('inspection', {
  inputs: (study: Study) => ({ model: modelResult(study), settings: study.manifest.model }),
  task: ({ model, settings }) => inspectModel(model, settings),
})
