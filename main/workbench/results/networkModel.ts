import { userError } from '../../../common/messages/UserError'
import { DEFAULT_PROFILE } from '../../../common/radio/RadioProfile'
import { linkBudget, type LinkBudget } from '../../../common/results/LinkBudget'
import { MAX_STATIONS } from '../../../common/results/Network'
import type { Survey } from '../../../common/survey/Survey'
import { EFFORTS, fitNetwork, type NetworkQuality } from '../../analysis/network/NetworkModel'
import type { NetworkBudget } from '../../analysis/network/NetworkProbe'
import { inferSilence } from '../../analysis/reception/inferSilence'
import {
  FEW_PACKETS,
  networkLevelOf,
  tallyNetwork,
  type NetworkSource,
  type SourceStation,
} from '../../analysis/network/tallyNetwork'
import { fitWithPhysics } from '../../analysis/network/uncalibratedNetwork'
import type { PathSource } from '../../analysis/propagation/PathLosses'
import { defineResult } from '../core/defineResult'
import { linkOf, type StationSurvey, type Study } from '../study/Study'

/** Thermal noise in one hertz, and a usual receiver's noise figure. */
const NOISE_DBM_PER_HZ = -174 + 6
const SPREADING_FACTORS = [7, 8, 9, 10, 11, 12]

/** Whether there is more than one station, planned ones included. */
export const isNetwork = ({ stations }: Study) => stations.length > 1

/** Whether some station has the packets for a model of its own. */
export const isSurveyed = ({ stations }: Study) =>
  stations.some(({ packets }) => packets.lat.length >= FEW_PACKETS)

export function noiseFloorOf(study: Study): number {
  return NOISE_DBM_PER_HZ + Math.round(10 * Math.log10(1000 * networkBudget(study).bandwidthKhz))
}

/** A planned station states no radio, so it has that of the station with most packets. */
function surveyedRadio({ stations }: Study): Survey['radio'] {
  return stations.reduce((a, b) => (b.packets.lat.length > a.packets.lat.length ? b : a)).radio
}

export function transmitPowerOf(study: Study): number {
  const { placement, transmit } = study.manifest
  return (
    placement.powerDbm ??
    study.radio.powerDbm ??
    surveyedRadio(study).powerDbm ??
    (transmit.profile ?? DEFAULT_PROFILE).powerDbm
  )
}

export function pathSourceOf(study: Study): PathSource {
  const { receiverHeightM, frequencyMhz } = linkOf({ ...study, radio: surveyedRadio(study) })
  const {
    origin,
    terrain,
    manifest: { model, planning },
  } = study
  return {
    origin: origin!,
    terrain,
    buildings: model.useBuildings ? planning.buildings : [],
    receiverHeightM,
    frequencyMhz,
  }
}

/** `forNewStations` gives it physics although none of its own stations needs that. */
export function networkSourceOf(study: Study, forNewStations = false): NetworkSource {
  const { origin, manifest } = study
  if (study.stations.length > MAX_STATIONS)
    throw userError('network.tooMany', { count: study.stations.length, limit: MAX_STATIONS })
  if (!origin) throw userError('model.noPackets')
  const stations = study.stations.map((each): SourceStation => {
    // The chosen station's fields are the study's own, which a caller may have replaced.
    const { name, colour, station, estimated, planned, level, packets, origins, losses, gateway } =
      each.name === study.name ? study : each
    const moved = study.stations.some(
      (other) => other !== each && !other.planned && other.gateway === gateway,
    )
    return { name, colour, position: station, estimated, planned, level, packets, origins, losses, moved }
  })
  const noiseDbm = noiseFloorOf(study)
  const source = { origin, cellM: manifest.model.cellM, noiseDbm, stations }
  if (!forNewStations && isSurveyed(study) && stations.every(({ packets }) => packets.lat.length > 0))
    return source
  const paths = {
    source: pathSourceOf(study),
    antennas: study.stations.map(({ antenna }) => antenna),
    powerDbm: transmitPowerOf({ ...study, radio: {} }),
    noiseDbm,
    radiusM: manifest.placement.radiusM,
  }
  return { ...source, paths }
}

/** A survey that does not state its spreading factor is taken to have used the one that is judged. */
export function networkBudget(study: Study): NetworkBudget {
  const { manifest, stations } = study
  const radio = surveyedRadio(study)
  const level = networkLevelOf(stations)
  const budgetAt = (sf: number | null) =>
    linkBudget({ manifest: { ...manifest, link: { ...manifest.link, sf } }, radio, level })
  const budget = budgetAt(manifest.link.sf)
  const surveyed = radio.sf === undefined ? budget : budgetAt(null)
  const gainOf = ({ sensitivityDbm }: LinkBudget) => surveyed.sensitivityDbm - sensitivityDbm
  return { ...budget, gainDb: gainOf(budget), gainsDb: SPREADING_FACTORS.map((sf) => gainOf(budgetAt(sf))) }
}

/** Which packets each station missed, and when it was off. */
export const silenceResult = defineResult('silence', {
  title: 'network.job.silence',
  inputs: ({ stations }: NetworkSource) => ({
    listeners: stations.map(({ name, position, packets, origins, losses, moved }) => ({
      name,
      position,
      packets,
      origins,
      losses,
      moved,
    })),
  }),
  task: ({ listeners }, progress) => inferSilence(listeners, progress),
})

export const networkTalliesResult = defineResult('networkTallies', {
  inputs: (source: NetworkSource, quality: NetworkQuality = 'full') => ({
    source: { ...source, paths: undefined },
    silence: silenceResult(source),
    quality,
  }),
  task: ({ source, silence, quality }) => tallyNetwork(source, silence, EFFORTS[quality].places),
})

/** Give it to a `NetworkProbe` to predict any station, or a new one at any position. */
export const networkModelResult = defineResult('networkModel', {
  title: 'network.job.fit',
  inputs: (source: NetworkSource, quality: NetworkQuality = 'full') => ({
    tallied: networkTalliesResult(source, quality),
    quality,
    paths: source.paths,
  }),
  task: ({ tallied, quality, paths }, progress) =>
    paths ? fitWithPhysics(tallied, paths, quality, progress) : fitNetwork(tallied, quality, progress),
})

/** The network that the chosen station learns from. Null if it is alone, or the method is the thesis's. */
export function teachersOf(study: Study): { source: NetworkSource; index: number } | null {
  const { stations, name, manifest } = study
  const teaches = (other: StationSurvey) =>
    other.name !== name && other.station && other.packets.lat.length >= FEW_PACKETS
  if (manifest.model.method === 'thesis' || stations.length > MAX_STATIONS) return null
  // With nothing measured, physics is the teacher. A project that has only been given its station is waiting for a survey.
  const fromPhysics = study.planned && study.station !== null
  if (!fromPhysics && !stations.some(teaches)) return null
  return { source: networkSourceOf(study), index: stations.findIndex((each) => each.name === name) }
}
