import { methodName } from '../../../common/results/methods'
import { STANDARD_MODELS, type StandardModel } from '../../../common/stored/model'
import { useT } from '../../appearance'
import { call, useManifest } from '../../bridge/workbench'
import { Checkbox } from '../../ui/choices'
import { Disclosure } from '../../ui/layout'

export function StandardModelsSection() {
  const t = useT()
  const chosen = useManifest('validation')?.standardModels ?? []
  const choose = (model: StandardModel, on: boolean) =>
    call('validation.set', {
      standardModels: STANDARD_MODELS.filter((each) => (each === model ? on : chosen.includes(each))),
    })
  return (
    <Disclosure title={t('validation.standardModels')}>
      <p className="hint">{t('validation.standardModelsHint')}</p>
      {STANDARD_MODELS.map((model) => (
        <Checkbox
          key={model}
          label={t.of(methodName(model))}
          value={chosen.includes(model)}
          onChange={(on) => choose(model, on)}
        />
      ))}
    </Disclosure>
  )
}
