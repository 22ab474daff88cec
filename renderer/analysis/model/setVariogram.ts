import type { ModelSettings, VariogramModel } from '../../../common/stored/model'
import { call } from '../../bridge/workbench'

export type VariogramChoice = VariogramModel | 'auto'

/** `auto` gives way to the thesis method once the variogram is anything but the default. */
export function variogramChoiceOf({
  method,
  variogramModel,
  fixedVariogram,
}: ModelSettings): VariogramChoice {
  return method === 'auto' && variogramModel === 'exponential' && !fixedVariogram ? 'auto' : variogramModel
}

/** Without `fixedVariogram` the parameters are fitted, since one model's mean nothing in another. */
export function setVariogram(
  choice: VariogramChoice,
  fixedVariogram: ModelSettings['fixedVariogram'] = null,
): Promise<void> {
  return call(
    'project.setModel',
    choice === 'auto'
      ? { method: 'auto', variogramModel: 'exponential', fixedVariogram: null }
      : { method: 'thesis', variogramModel: choice, fixedVariogram },
  )
}
