import type { ChartStyle } from '../../common/charts/ChartStyle'
import type { ChartContent } from '../../common/charts/framedChart'
import type { MapDescription } from '../../common/map/MapDescription'
import type { MapSettings } from '../../common/map/MapLayer'
import { layersFor, MAP_LAYERS, type LayerName } from '../../common/map/mapLayers'
import type { Relief } from '../../common/map/terrainMaps'
import type { Notice } from '../../common/messages/Notice'
import type { Translator } from '../../common/messages/translate'
import type { ExperimentResult } from '../../common/results/ExperimentResult'
import type { LearningCurve } from '../../common/results/LearningCurve'
import type { LinkProfile } from '../../common/results/LinkProfile'
import type { LiveResults, ResultValues } from '../../common/results/ResultValues'
import type { StationPlan } from '../../common/results/StationPlan'
import type { Experiment } from '../../common/stored/experiments'
import type { Manifest } from '../../common/stored/manifest'
import type { Site } from '../../common/stored/planning'
import type { Table } from '../../common/tables/Table'
import type { FigureContext } from './maps/FigureContext'

/** What a report may know of a study. A result is computed when it is first asked for, and only once. */
export interface ReportSource {
  manifest: Manifest
  context: FigureContext
  settings: MapSettings
  get: <Name extends keyof ResultValues>(name: Name) => Promise<ResultValues[Name]>
  experiment: (experiment: Experiment) => Promise<ExperimentResult>
  learningCurve: (experiment: Experiment) => Promise<LearningCurve>
  /** In a plan that has no station of its own, the proposals that its stations are. */
  firstStations?: StationPlan
  /** Null without terrain. */
  relief: (() => Promise<Relief>) | null
  /** From the station that is best for that site. */
  profile: (to: Site) => Promise<LinkProfile>
}

interface ChartFigure {
  title: Notice
  /** What a reader needs to know besides the title. It goes under the figure, not into it. */
  caption?: Notice
  /** It shows no data, so it is never marked as simulated. */
  schematic?: true
  chart: (t: Translator, style: ChartStyle) => ChartContent
}

/** A figure not yet given a language, a size or a format. */
export type Figure = (ChartFigure | MapDescription) & {
  /** The stem of its files. It may hold a user's text: it is made safe and unique on writing. */
  name: string
}

/** A file that is neither a figure nor a table, such as a GPX route. */
export interface DataFile {
  /** With its extension. Files that differ only in that are offered as one item, in several formats. */
  name: string
  title: Notice
  caption?: Notice
  content: (t: Translator) => string | Uint8Array | Promise<Uint8Array>
}

export interface PartContent {
  /** Its answer in a line, which is set larger. */
  headline?: Notice
  /** Paragraphs that open the part. */
  text?: Notice[]
  figures?: Figure[]
  tables?: Table[]
  files?: DataFile[]
}

/** One section of a report, and of the Export workspace's list. */
export interface ReportPart {
  id: string
  title: Notice
  /** It fits many models and has little to print. */
  slow?: true
  /** In a document, its figures have this width, whatever the user's. */
  widthMm?: number
  /** A quick look at the study. False leaves the part out without a word, as for buildings where there are none. */
  appliesTo?: (source: ReportSource) => boolean
  /** Runs in a worker or a command, only when needed. What it throws is given as the reason for its absence. */
  compute: (source: ReportSource) => Promise<PartContent>
}

export const hasSites = ({ manifest }: ReportSource) => manifest.planning.sites.length > 0
export const hasBuildings = ({ manifest }: ReportSource) => manifest.planning.buildings.length > 0
/** Whether any station that is mapped has heard a packet. */
export const hasPackets = ({ settings, context: { stations, chosen } }: ReportSource) =>
  (settings.network ? stations : [chosen]).some(({ packets }) => packets > 0)
export const chosenHasPackets = ({ context }: ReportSource) => context.chosen.packets > 0

export const applying = (parts: ReportPart[], source: ReportSource) =>
  parts.filter(({ appliesTo }) => appliesTo?.(source) ?? true)

export async function layerMap(name: LayerName, { get, settings }: ReportSource): Promise<MapDescription> {
  const { needs, draw } = MAP_LAYERS[name]
  const results: Partial<LiveResults> = {}
  for (const need of needs) Object.assign(results, { [need]: await get(need) })
  return draw(results as LiveResults, settings)!
}

export const layerFigureName = (name: LayerName) => (MAP_LAYERS[name].part ? name : `map-${name}`)

/** The layers that a part prints. Without `part`, they are the plain maps. */
export async function layerFigures(source: ReportSource, part?: string): Promise<Figure[]> {
  const figures: Figure[] = []
  for (const name of layersFor(source.settings).filter((each) => MAP_LAYERS[each].part === part))
    figures.push({ name: layerFigureName(name), ...(await layerMap(name, source)) })
  return figures
}
