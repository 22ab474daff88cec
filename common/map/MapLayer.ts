import type { MessageKey } from '../messages/catalogue'
import type { LinkBudget } from '../results/LinkBudget'
import type { LiveResults } from '../results/ResultValues'
import type { Level } from '../stored/model'
import type { ViewSettings } from '../stored/view'
import type { MapDescription } from './MapDescription'

/** What a map may depend on besides its results. */
export interface MapSettings extends Pick<ViewSettings, 'heatmapRadiusM' | 'fade' | 'ramp' | 'rangeDbm'> {
  minPackets: number
  budget: LinkBudget
  /** The probability that counts as covered. */
  confidence: number
  /** Whether any survey knows what it lost. */
  hasLosses: boolean
  level: Level
  /** Levels up to this may be the receiver's noise. */
  floorDbm: number | null
  /** Whether RSSI and SNR together give the noise. */
  hasNoise: boolean
  /** The survey is of a mobile network. */
  cellular?: boolean
  /** Whether several stations are mapped together. */
  network: boolean
  /** The name of the station that single-station layers are of. */
  chosen: string
}

/** One way to show a study. The panel, `map --layer`, the Export workspace and the report all offer it. */
export interface MapLayer<Need extends keyof LiveResults = keyof LiveResults> {
  /** Its name in the panel. */
  label: MessageKey
  needs: Need[]
  /** The id of the report part that prints it, unless that is the part of the plain maps. */
  part?: string
  /** The window draws no measurements over it, since it has colours or squares of its own. */
  hidesCells?: boolean
  /** It reads nothing of the surface where that has faded away. */
  fades?: boolean
  /** It is of all stations, and is offered only where there are several. */
  ofNetwork?: boolean
  /** False keeps it out of the panel and the report. */
  appliesTo?: (settings: MapSettings) => boolean
  /** Null while the window's draft of a result lacks what the layer shows. */
  draw: (results: Pick<LiveResults, Need>, settings: MapSettings) => MapDescription | null
}
