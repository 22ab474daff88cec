import { LocalFrame } from '../geo/LocalFrame'
import { fromStation } from '../geo/Points'
import { notice, type Notice } from '../messages/Notice'
import type { Scores } from '../results/ExperimentResult'
import { describeStandardModels, methodName, paragraphOf } from '../results/methods'
import {
  isTie,
  scoredMethods,
  USUAL_METHODS,
  type Accuracy,
  type Interval,
  type Score,
  type TaskResult,
  type Validation,
} from '../results/Validation'
import type { Method } from '../stored/model'
import { numberColumn, tableOf, textColumn, type FieldColumn, type Table } from './Table'

/** A row that failed has none of these. */
export type Scored = Partial<Scores & Accuracy> & { rmseInterval?: Interval | null; cells?: number }

export const RMSE_INTERVAL: FieldColumn<Scored>[] = [
  numberColumn('rmse_low_db', 'validation.column.rmseLow', 2, (row) => row.rmseInterval?.low),
  numberColumn('rmse_high_db', 'validation.column.rmseHigh', 2, (row) => row.rmseInterval?.high),
]

/** Of one RMSE less another. */
export const DIFFERENCE: FieldColumn<{ difference: number; interval: Interval | null }>[] = [
  numberColumn('difference_db', 'validation.column.difference', 2, ({ difference }) => difference),
  numberColumn('difference_low_db', 'validation.column.low', 2, ({ interval }) => interval?.low),
  numberColumn('difference_high_db', 'validation.column.high', 2, ({ interval }) => interval?.high),
  textColumn('verdict', 'plan.verdict', ({ difference, interval }) => {
    const verdict = !interval ? 'unknown' : isTie(interval) ? 'tie' : difference < 0 ? 'better' : 'worse'
    return notice(`validation.verdict.${verdict}`)
  }),
]

export const METHOD = textColumn('method', 'map.method', (row: { name: Notice }) => row.name)
const ACCURACY_COLUMNS: FieldColumn<Scored & { name: Notice }>[] = [
  METHOD,
  numberColumn('rmse_db', 'experiments.column.rmse', 2, ({ rmse }) => rmse),
  numberColumn('bias_db', 'experiments.column.bias', 2, ({ bias }) => bias),
  numberColumn(
    'coverage95_percent',
    'validation.column.coverage',
    1,
    (row) => row.coverage95 && 100 * row.coverage95,
  ),
  ...RMSE_INTERVAL,
]

function nameIn(validation: Validation, method: Method): Notice {
  return methodName(method, scoredMethods(validation).find((each) => each.method === method)?.outsideRange)
}

/** What a CSV calls a method. The first four keep the names that scripts know them by. */
export function csvMethodName(method: Method, usual: Notice): Notice {
  const first = USUAL_METHODS.find((each) => each === method)
  return first ? notice(`validation.csvMethod.${first}`) : usual
}

type Accuracies = [Method, Scored | null][]

/** A row for each method. A CSV lists the usual four first. */
function accuracyOf(validation: Validation, accuracies: Accuracies) {
  const rows = accuracies.map(([method, scores]) => ({ ...scores, method, name: nameIn(validation, method) }))
  const isLater = ({ method }: { method: Method }) => Number(!USUAL_METHODS.some((each) => each === method))
  const released = rows
    .toSorted((a, b) => isLater(a) - isLater(b))
    .map((row) => ({ ...row, name: csvMethodName(row.method, row.name) }))
  return { ...tableOf(rows, ACCURACY_COLUMNS), csvRows: tableOf(released, ACCURACY_COLUMNS).rows }
}

const scoresOf = ({ results }: Validation | TaskResult): Accuracies =>
  results.map((result) => [result.method, result.failure ? null : result])

export function validationTable(validation: Validation): Table {
  const { blockM, folds, cells, leastPackets, link } = validation
  return {
    name: 'validation',
    title: notice('validation.blocks'),
    ...accuracyOf(validation, scoresOf(validation)),
    note: paragraphOf([
      notice('validation.blocksNote', { block: blockM, folds, cells: cells.rssi.length, leastPackets }),
      notice('validation.intervalNote'),
      ...describeStandardModels(scoredMethods(validation), link),
    ]),
  }
}

const TASK_NAMES = { gaps: 'validation-gaps', shortWalk: 'validation-short-walk' }

export function taskTables(validation: Validation): Table[] {
  return validation.tasks.map((result) => {
    const { task, blockM, results } = result
    const first = notice(`validation.${task}Note`, { block: blockM })
    return {
      name: TASK_NAMES[task],
      title: notice(`validation.${task}`),
      ...accuracyOf(validation, scoresOf(result)),
      note: results.some(({ failure }) => failure) ? notice('validation.blankRows', { first }) : first,
    }
  })
}

/** Each method against auto, at the usual task or a harder one. There is none without auto and another. */
export function differenceTables(validation: Validation, harder?: TaskResult): Table[] {
  const scores = (harder ?? validation).results.flatMap((result): Score[] => (result.failure ? [] : [result]))
  const auto = scores.find(({ method }) => method === 'auto')
  if (!auto || scores.length < 2) return []
  const rows = scores
    .filter((score) => score !== auto)
    .map(({ method, rmse, versusAuto }) => ({
      name: nameIn(validation, method),
      difference: rmse - auto.rmse,
      interval: versusAuto,
    }))
  const table = {
    name: `${harder ? TASK_NAMES[harder.task] : 'validation'}-differences`,
    title: harder
      ? notice('validation.taskDifferences', { task: notice(`validation.${harder.task}`) })
      : notice('validation.differences'),
    ...tableOf(rows, [METHOD, ...DIFFERENCE]),
    note: notice('validation.differencesNote'),
  }
  return [table]
}

export function leaveOneOutTable(validation: Validation): Table {
  return {
    name: 'validation-leave-one-out',
    title: notice('validation.leaveOneOut'),
    ...accuracyOf(
      validation,
      validation.results.map((result) => [result.method, result.failure ? null : result.leaveOneOut]),
    ),
    note: notice('validation.leaveOneOutNote'),
  }
}

/** A row for each band of distance, which the methods share, and a column of RMSE for each of `methods`. */
export function distanceTable(validation: Validation, methods: readonly Method[]): Table {
  const results = scoredMethods(validation).filter(({ method }) => methods.includes(method))
  return {
    name: 'validation-distance',
    title: notice('validation.byDistance'),
    ...tableOf(results[0]?.byDistance ?? [], [
      numberColumn('mean_nearest_m', 'report.column.lag', 1, ({ meanM }) => meanM),
      numberColumn('cells', 'experiments.column.cells', 0, ({ cells }) => cells),
      ...results.map(({ method, outsideRange, byDistance }) => ({
        id: `${method.replaceAll('-', '_')}_rmse_db`,
        title: methodName(method, outsideRange),
        decimals: 2,
        of: (_: unknown, band: number) => byDistance[band]!.rmse,
      })),
    ]),
    note: notice('validation.distanceNote'),
  }
}

/** Every hidden cell of every task, with each method's estimate. Tasks and methods go by their names on the command line. */
export function hiddenCellsTable(validation: Validation): Table {
  const { cells, origin } = validation
  const frame = new LocalFrame(origin)
  const around = fromStation(cells, validation)
  const places = Array.from(cells.east, (eastM, cell) => {
    const { lat, lon } = frame.toLatLon(eastM, cells.north[cell]!)
    return [lat, lon, Math.hypot(around.east[cell]!, around.north[cell]!)]
  })
  return {
    name: 'hidden-cells',
    title: notice('validation.hiddenCells'),
    columns: [
      { id: 'task', title: notice('validation.column.task') },
      { id: 'fold', title: notice('validation.column.fold'), decimals: 0 },
      { id: 'lat', title: notice('planning.column.lat'), decimals: 6 },
      { id: 'lon', title: notice('planning.column.lon'), decimals: 6 },
      { id: 'distance_m', title: notice('chart.axis.stationDistance'), decimals: 1 },
      { id: 'method', title: METHOD.title },
      { id: 'measured', title: notice('validation.column.measured'), decimals: 2 },
      { id: 'estimate', title: notice('validation.column.estimate'), decimals: 2 },
      { id: 'sd', title: notice('map.legend.sd'), decimals: 2 },
    ],
    rows: [{ ...validation, task: 'blocks' }, ...validation.tasks].flatMap(({ task, hidden, results }) =>
      results.flatMap((result) =>
        result.failure
          ? []
          : Array.from(hidden.cell, (cell, row) => [
              task,
              hidden.fold[row]! + 1,
              ...places[cell]!,
              result.method,
              cells.rssi[cell]!,
              result.estimates[row]!,
              result.sd[row]!,
            ]),
      ),
    ),
  }
}
