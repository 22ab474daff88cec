import { TrendingDown } from 'lucide-react'
import { useMemo } from 'react'
import type { RunState } from '../../../common/bridge/RunState'
import { learningChart } from '../../../common/charts/learningChart'
import { learningSteps, type CurvePoint, type LearningCurve } from '../../../common/data/LearningCurve'
import { MAX_SEED, type Experiment } from '../../../common/stored/experiments'
import { call } from '../../bridge/workbench'
import { Chart } from '../../charts/Chart'
import { Button } from '../../ui/Button'
import { Callout } from '../../ui/Callout'
import { Section } from '../../ui/layout'
import { NumberField } from '../../ui/NumberField'
import { useT } from '../../useT'

export function CurveSection({
  experiment,
  outcome,
}: {
  experiment: Experiment
  outcome: RunState<LearningCurve>
}) {
  const t = useT()
  const { id } = experiment
  const { value: curve, stale, running } = outcome
  return (
    <Section title={t('experiment.curve')}>
      <p className="hint">{t('experiment.curveIntro')}</p>
      <div className="row curve-controls">
        <Button icon={TrendingDown} disabled={running} onClick={() => call('experiments.runCurve', { id })}>
          {t(running ? 'experiment.runningShort' : 'experiment.computeCurve')}
        </Button>
        <NumberField
          label={t('experiment.seed')}
          whole
          min={0}
          max={MAX_SEED}
          value={experiment.seed}
          onChange={(seed) => call('experiments.change', { id, patch: { seed } })}
        />
      </div>
      {stale && <Callout level="warning">{t('experiment.curveStale')}</Callout>}
      {curve && <CurveChart against="count" points={curve.byCount} />}
      {curve && <CurveChart against="distance" points={curve.byDistance} />}
    </Section>
  )
}

function CurveChart({ against, points }: { against: 'count' | 'distance'; points: CurvePoint[] }) {
  const t = useT()
  const data = useMemo(
    () => ({ against, steps: learningSteps(against, points), spreadLabel: t('experiment.curveSpread') }),
    [against, points, t],
  )
  const [first] = points
  if (!first) return <Callout level="warning">{t('experiment.curveEmpty')}</Callout>
  return (
    <>
      <h3 className="chart-title">
        {against === 'count' ? t('chart.byCount') : t('experiment.byDistance', { cells: first.cells })}
      </h3>
      <Chart of={learningChart} data={data} />
    </>
  )
}
