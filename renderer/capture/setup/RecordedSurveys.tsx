import { useState } from 'react'
import { useT } from '../../appearance'
import { useAnswer } from '../../bridge/useAnswer'
import { call, useManifest } from '../../bridge/workbench'
import { goTo } from '../../Screen'
import { Button } from '../../ui/Button'
import { Callout, Failure } from '../../ui/Callout'
import { Select } from '../../ui/choices'
import { Section } from '../../ui/layout'
import { DevicePicker } from '../DevicePicker'
import { useTrace } from '../map/useTrace'
import { WalkFacts } from '../WalkFacts'

/** The track, losses and notes of a survey recorded earlier, the latest unless another is chosen. */
export function RecordedSurveys({ onContinue }: { onContinue: ((id: string) => void) | null }) {
  const t = useT()
  const surveys = useManifest('surveys')?.filter(({ kind }) => kind === 'captured') ?? []
  const [chosenId, choose] = useState('')
  const survey = surveys.find(({ id }) => id === chosenId) ?? surveys.at(-1)
  const [choices, setChoices] = useState(0)
  const answer = useAnswer(survey?.id ?? null, `${choices}`, () => call('capture.review', { id: survey!.id }))
  const review = answer.value
  useTrace('review', review)
  if (!survey) return null

  async function follow(device: string): Promise<void> {
    await call('capture.follow', { device, id: survey!.id })
    setChoices((count) => count + 1)
  }

  const badge = survey.simulated && <span className="badge">{t('shell.simulated')}</span>
  return (
    <Section title={t('capture.recorded')} actions={badge}>
      <Select
        label={t('capture.survey')}
        layout="bare"
        options={surveys.map(({ id, name }) => ({ value: id, label: name }))}
        value={survey.id}
        onChange={choose}
      />
      <Failure {...answer} />
      {review && review.device.heard.length > 1 && <DevicePicker device={review.device} onChange={follow} />}
      {review && <WalkFacts {...review} />}
      {review && !review.ended && <Callout>{t('capture.cutOff')}</Callout>}
      <div className="row">
        {!survey.simulated && (
          <Button className="grow" disabled={!onContinue} onClick={() => onContinue?.(survey.id)}>
            {t('capture.continue')}
          </Button>
        )}
        <Button className="grow" onClick={() => goTo('analysis', 'map')}>
          {t('capture.analyse')}
        </Button>
      </div>
    </Section>
  )
}
