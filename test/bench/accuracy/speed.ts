import { makeSurface } from '../../../main/analysis/coverage/makeSurface'
import { modelGrid, reachOver } from '../../../main/analysis/coverage/MapArea'
import { createPredictor, fitModel } from '../../../main/analysis/estimators/estimators'
import { settingsOf, simulatedWalk } from '../../analysis/estimators/auto/simulatedWalk'
import { heading, row, target } from './print'
import { hasSharedSurveys, sharedTraining } from './sharedSurveys'

/** Processor time, summed over the threads, so that a busy machine changes it little. */
function timed(work) {
  const start = process.cpuUsage()
  const result = work()
  const { user, system } = process.cpuUsage(start)
  return { result, seconds: (user + system) / 1e6 }
}

function measure(name, training, fields = {}) {
  const fit = timed(() => fitModel(training, settingsOf(fields)))
  const model = fit.result
  const map = timed(() =>
    makeSurface(createPredictor(model), reachOver(model, modelGrid(model)), { sd: true, rough: true }),
  )
  row(name, model.summary.cells, fit.seconds, map.seconds)
  return fit.seconds
}

export async function speed() {
  const campus = hasSharedSurveys('ghent-campus') && (await sharedTraining('ghent-campus'))
  heading('Processor time taken by auto', 'Survey', 'Cells', 'Fit (s)', "The window's map, with sd (s)")
  const seconds = campus && measure('ghent-campus', campus)
  const { training } = simulatedWalk({ beacons: 1_000_000, radiusM: 2500, weakShare: 0.2 })
  measure('A million simulated beacons', training, { useLosses: false })
  measure('The same, using the 20% lost', training)
  if (campus) target('auto fits ghent-campus in 10 s or less', seconds <= 10)
}
