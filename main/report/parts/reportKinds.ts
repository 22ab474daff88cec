import type { ReportKindName } from '../../../common/bridge/exporting'
import { notice } from '../../../common/messages/Notice'
import type { ReportPart, ReportSource } from '../ReportPart'
import { handOverParts } from './handOverParts'
import { excerptParts, type Excerpt } from './itemNames'
import { writtenParts } from './reportParts'

export interface ReportKind {
  /** Its sections, in order. */
  parts: (source: ReportSource) => ReportPart[]
  /** Those that its figures and tables are written in. Without it, they are written in all. */
  formats?: string[]
  /** It is short, so it is also written as `report.pdf` and `main.tex`. */
  isDocument: boolean
  title: 'report.title' | 'plan.title'
  /** The method comes before the parts, and not after them. */
  methodFirst?: true
  /** The part under which the study's warnings stand. Without it, they come before everything. */
  warningsIn?: string
}

const PAPER_OF_STATION: Excerpt[] = [
  {
    title: notice('report.fittedModel'),
    names: ['parameters', 'path-loss-db', 'shadowing', 'shadowing-qq', 'variogram-fit'],
  },
  { names: ['map-measured', 'map-rssi', 'map-sd'] },
  { names: ['validation', 'validation-differences', 'error-cdf'], withText: true },
  { names: ['learning-curve'], withText: true },
  { names: ['near-buildings'], withText: true },
]

const PAPER_OF_NETWORK: Excerpt[] = [
  { names: ['stations', 'reliability'], withText: true },
  { title: notice('report.maps'), names: ['best-server', 'best-level', 'heard-any', 'hearing'] },
]

const EXPERIMENTS: Excerpt = {
  names: ['experiment', 'experiment-differences', 'regions', 'errors-by-region'],
  withText: true,
}

function paperParts(source: ReportSource): ReportPart[] {
  const parts = writtenParts(source)
  const outline = [...(source.settings.network ? PAPER_OF_NETWORK : PAPER_OF_STATION), EXPERIMENTS]
  return outline.flatMap((excerpt) => excerptParts(parts, excerpt))
}

// The index shows the SVG.
const DOCUMENT = { isDocument: true, formats: ['svg', 'pdf', 'csv', 'tex'] }

export const REPORT_KINDS: Record<ReportKindName, ReportKind> = {
  full: { parts: writtenParts, title: 'report.title', isDocument: false },
  paper: { ...DOCUMENT, parts: paperParts, title: 'report.title', methodFirst: true },
  plan: { ...DOCUMENT, parts: handOverParts, title: 'plan.title', warningsIn: 'trust' },
}
