import { agreementChart } from '../../../common/charts/agreementChart'
import { learningChart } from '../../../common/charts/learningChart'
import { stationVertex } from '../../../common/geo/Points'
import { notice } from '../../../common/messages/Notice'
import { formatRegions } from '../../../common/regions/regionsGeoJson'
import {
  scoredRegions,
  type ExperimentResult,
  type ScoredRegion,
} from '../../../common/results/ExperimentResult'
import { learningSteps, type LearningCurve } from '../../../common/results/LearningCurve'
import type { Experiment } from '../../../common/stored/experiments'
import {
  experimentIntervalTables,
  experimentTable,
  learningCurveTable,
} from '../../../common/tables/experimentTable'
import type { Figure, PartContent, ReportPart } from '../ReportPart'
import { errorFigure, errorPanels, evaluationMap, regionScore, regionsMap } from './experimentMaps'

/** An experiment and its learning curve. Among `several`, its files start with its name. */
export function experimentParts(experiment: Experiment, several: boolean): ReportPart[] {
  const { id, name } = experiment
  const named = (content: PartContent) => (several ? prefixed(content, name) : content)
  return [
    {
      id: `experiment-${id}`,
      title: notice('report.experiment', { name }),
      async compute(source) {
        const result = await source.experiment(experiment)
        const scored = scoredRegions(result)
        return named({
          text: scored.flatMap(({ region, summary }) =>
            summary.warnings.map((text) => notice('experiments.aboutRegion', { name: region, text })),
          ),
          tables: [experimentTable(result, name), ...experimentIntervalTables(result)],
          figures: [
            regionsMap(result, await source.get('cells'), stationVertex(source.context)),
            evaluationMap(result, source.settings),
            ...scored.map((row) => agreementFigure(result, row)),
            ...scored.map((row) => errorFigure(result, row, 'own')),
            ...(scored.length > 1 ? scored.map((row) => errorFigure(result, row, 'shared')) : []),
            ...(scored.length > 1 ? [errorPanels(result, scored)] : []),
          ],
          files: [
            {
              name: 'regions.geojson',
              title: notice('report.regions'),
              content: () => formatRegions(result.regions),
            },
          ],
        })
      },
    },
    {
      id: `learning-${id}`,
      title: several ? notice('report.learning', { name }) : notice('experiments.curve'),
      slow: true,
      async compute(source) {
        const curve = await source.learningCurve(experiment)
        return named({ figures: learningFigures(curve), tables: [learningCurveTable(curve)] })
      },
    },
  ]
}

function prefixed(content: PartContent, prefix: string): PartContent {
  const rename = <Item extends { name: string }>(items?: Item[]) =>
    items?.map((item) => ({ ...item, name: `${Array.from(prefix).slice(0, 24).join('')}-${item.name}` }))
  return {
    ...content,
    figures: rename(content.figures),
    tables: rename(content.tables),
    files: rename(content.files),
  }
}

function agreementFigure(result: ExperimentResult, row: ScoredRegion): Figure {
  const { region, estimates } = row
  return {
    name: `estimates-${region}`,
    title: notice('figure.agreement', { region }),
    caption: notice('figure.agreementCaption'),
    chart(t, style) {
      const label = t.of(regionScore(row))
      const others = scoredRegions(result).map((each) => each.estimates)
      const data = {
        measured: result.evaluation.cells.rssi,
        estimates: [{ label, rssi: estimates }],
        others,
      }
      return agreementChart(data, t, style)
    },
  }
}

function learningFigures({ method, byCount, byDistance }: LearningCurve): Figure[] {
  const curves = [
    { against: 'count', points: byCount, title: notice('chart.byCount') },
    { against: 'distance', points: byDistance, title: notice('chart.byDistance') },
  ] as const
  return curves
    .filter(({ points }) => points.length > 0)
    .map(({ against, points, title }) => {
      const steps = learningSteps(against, points)
      return {
        name: `learning-${against}`,
        title,
        caption:
          against === 'count'
            ? notice('figure.byCountCaption')
            : notice('figure.byDistanceCaption', { cells: points[0]!.cells }),
        chart: (t, style) =>
          learningChart({ against, method, steps, spreadLabel: t('experiments.curveSpread') }, t, style),
      }
    })
}
