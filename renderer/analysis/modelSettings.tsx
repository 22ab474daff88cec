import {
  KRIGING_METHODS,
  type Method,
  type ModelSettings,
  type VariogramModel,
} from '../../common/stored/model'
import { useT } from '../appearance'
import { call } from '../bridge/workbench'
import { Segmented } from '../ui/choices'

export const setModel = (patch: Partial<ModelSettings>) => call('project.setModel', patch)

export const refit = () => call('model.refit')

export function MethodChoice({ method }: Pick<ModelSettings, 'method'>) {
  const t = useT()
  const options = KRIGING_METHODS.map((value): { value: Method; label: string } => ({
    value,
    label: t(`map.method.${value}`),
  }))
  // A baseline is chosen in the Validate tab, and shows here only while it is in use.
  if (!options.some(({ value }) => value === method))
    options.push({ value: method, label: t('validation.baselineChoice') })
  return (
    <Segmented
      label={t('map.method')}
      value={method}
      options={options}
      onChange={(chosen) => setModel({ method: chosen })}
    />
  )
}

export type VariogramChoice = VariogramModel | 'auto'

/** `auto` gives way to the thesis method once the variogram is anything but the default. */
export function variogramChoiceOf(settings: ModelSettings): VariogramChoice {
  const { method, variogramModel, fixedVariogram } = settings
  return method === 'auto' && variogramModel === 'exponential' && !fixedVariogram ? 'auto' : variogramModel
}

/** Without `fixedVariogram` the parameters are fitted, since one model's mean nothing in another. */
export function setVariogram(
  choice: VariogramChoice,
  fixedVariogram: ModelSettings['fixedVariogram'] = null,
): Promise<void> {
  return setModel(
    choice === 'auto'
      ? { method: 'auto', variogramModel: 'exponential', fixedVariogram: null }
      : { method: 'thesis', variogramModel: choice, fixedVariogram },
  )
}
