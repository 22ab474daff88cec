import { TrendingDown } from 'lucide-react'
import { useEffect, useMemo, useRef } from 'react'
import type { RunState } from '../../../common/bridge/call'
import { learningChart } from '../../../common/charts/learningChart'
import { learningSteps, type LearningCurve } from '../../../common/results/LearningCurve'
import { experimentSchema, type Experiment } from '../../../common/stored/experiments'
import { call } from '../../bridge/workbench'
import { Chart } from '../../charts/Chart'
import { bindFields } from '../../ui/bindFields'
import { Button } from '../../ui/Button'
import { Callout } from '../../ui/Callout'
import { Section } from '../../ui/layout'
import { NumberField } from '../../ui/NumberField'
import { useT } from '../../appearance'

export function CurveSection({
  experiment,
  outcome,
}: {
  experiment: Experiment
  outcome: RunState<LearningCurve>
}) {
  const t = useT()
  const { id } = experiment
  const field = bindFields(experimentSchema, experiment, (patch) => call('experiments.change', { id, patch }))
  const { value: curve, stale, running } = outcome
  const charts = useRef<HTMLDivElement>(null)
  const wasRunning = useRef(false)
  useEffect(() => {
    if (wasRunning.current && !running) charts.current?.scrollIntoView({ block: 'center' })
    wasRunning.current = running
  }, [running])
  return (
    <Section title={t('experiments.curve')}>
      <p className="hint">{t('experiments.curveIntro')}</p>
      <div className="row curve-controls">
        <Button icon={TrendingDown} disabled={running} onClick={() => call('experiments.runCurve', { id })}>
          {t(running ? 'experiments.runningShort' : 'experiments.computeCurve')}
        </Button>
        <NumberField label={t('experiments.seed')} {...field.number('seed')} />
      </div>
      {stale && <Callout level="warning">{t('experiments.curveStale')}</Callout>}
      {curve && (
        <div ref={charts} className="stack">
          <CurveChart against="count" curve={curve} />
        </div>
      )}
      {curve && <CurveChart against="distance" curve={curve} />}
    </Section>
  )
}

function CurveChart({ against, curve }: { against: 'count' | 'distance'; curve: LearningCurve }) {
  const t = useT()
  const { method } = curve
  const points = against === 'count' ? curve.byCount : curve.byDistance
  const data = useMemo(
    () => ({
      against,
      method,
      steps: learningSteps(against, points),
      spreadLabel: t('experiments.curveSpread'),
    }),
    [against, method, points, t],
  )
  const [first] = points
  if (!first) return <Callout level="warning">{t('experiments.curveEmpty')}</Callout>
  return (
    <>
      <h3 className="chart-title">
        {against === 'count' ? t('chart.byCount') : t('experiments.byDistance', { cells: first.cells })}
      </h3>
      <Chart of={learningChart} data={data} />
    </>
  )
}
