import { formatLevel } from '../format'
import type { LatLon } from '../geo/LatLon'
import { roundTo } from '../maths/statistics'
import { notice, type Notice } from '../messages/Notice'
import type { Modulation } from '../radio/RadioModel'
import { DEFAULT_PROFILE } from '../radio/RadioProfile'
import type { Manifest } from '../stored/manifest'
import type { Level } from '../stored/model'
import type { SiteDevice } from '../stored/planning'
import type { Antenna, Environment, Install, LinkSettings } from '../stored/stations'
import type { Survey } from '../survey/Survey'
import { entryLosses, type EntryLoss } from './entryLoss'
import { LINK_PRESETS, type LinkPreset } from './linkPresets'

/** The link that is judged. Levels are in dBm, or in dB where SNR is mapped. */
export interface LinkBudget extends Modulation {
  powerDbm: number
  /** Neither the user nor the survey stated the power. */
  powerAssumed: boolean
  frequencyMhz: number
  /** What the survey used. A station's model is of this. */
  surveyed: Modulation & { powerDbm: number }
  /** False for a plan with no packets, whose `surveyed` is only what its prior is of. */
  hasSurvey: boolean
  deviceGainDb: number
  extraLossDb: number
  install: Install
  entry: Record<Install, EntryLoss>
  /** What one station's antenna gains on those of the survey. It is 0 in the budget of several. */
  stationDb: number
  preset: LinkPreset | null
  /** By how much the sensitivities that the user gave are worse than the data sheet's. */
  worseDb: Record<'station' | 'device', number | null>
  /** What the judged link gains on the surveyed one, at every place. */
  gainDb: number
  sensitivityDbm: number
  thresholdDbm: number
  /** What is demanded over each station's own sensitivity. Null where the user has set the threshold itself. */
  fadeMarginDb: number | null
  /** The least and the greatest sensitivity, where lost packets show that the data sheet's does not hold. */
  fittedDbm: [low: number, high: number] | null
  /** What had to be assumed, and what was given in vain. */
  remarks: Notice[]
}

/** Of the SX1276 at 125 kHz, in dBm. SF5 is carried on from the step between the others. */
const SENSITIVITY_DBM: Record<number, number> = {
  5: -115,
  6: -118,
  7: -123,
  8: -126,
  9: -129,
  10: -132,
  11: -133,
  12: -136,
}

export const unitOf = (level: Level) => (level === 'snr' ? 'dB' : 'dBm')

/** The level at which half the packets arrive, by the data sheet. */
export function nominalSensitivity({ sf, bandwidthKhz }: Modulation, level: Level = 'rssi'): number {
  return level === 'snr'
    ? snrLimitDb(sf)
    : SENSITIVITY_DBM[sf]! + Math.round(10 * Math.log10(bandwidthKhz / 125))
}

/** Thermal noise, and a usual receiver's noise figure. */
export function noiseFloorDbm({ bandwidthKhz }: Modulation): number {
  return -174 + 6 + Math.round(10 * Math.log10(1000 * bandwidthKhz))
}

interface BudgetSource {
  manifest: Manifest
  /** What the surveys state. */
  radio: Survey['radio']
  level?: Level
  /** False for a plan with no packets. */
  surveyed?: boolean
  origin?: LatLon | null
  stationDb?: number
}

/** A survey used what its file states, or else what the user says, or else the radio profile. The same is judged, unless the user says otherwise. */
export function linkBudget(source: BudgetSource): LinkBudget {
  const { manifest, radio, level, stationDb = 0 } = source
  const { transmit, planning } = manifest
  const preset = manifest.link.preset && LINK_PRESETS[manifest.link.preset]
  const link = withPreset(manifest.link, preset, radio)
  const profile = transmit.profile ?? DEFAULT_PROFILE
  const surveyed = {
    sf: radio.sf !== undefined && radio.sf in SENSITIVITY_DBM ? radio.sf : (link.surveySf ?? profile.sf),
    bandwidthKhz: radio.bandwidthKhz ?? profile.bandwidthKhz,
    powerDbm: radio.powerDbm ?? link.surveyPowerDbm ?? profile.powerDbm,
  }
  const judged = {
    sf: link.sf ?? surveyed.sf,
    bandwidthKhz: link.bandwidthKhz ?? surveyed.bandwidthKhz,
    powerDbm: link.powerDbm ?? surveyed.powerDbm,
    frequencyMhz: link.frequencyMhz ?? radio.frequencyMhz ?? profile.frequencyMhz,
  }
  const moreNoiseDb = level === 'snr' ? noiseFloorDbm(judged) - noiseFloorDbm(surveyed) : 0
  const { deviceGainDb, extraLossDb, install } = link
  const entry = entryLosses(link, judged.frequencyMhz)
  const deviceDb = deviceGainDb - extraLossDb - entry[install].meanDb
  const worseThan = (givenDbm: number | null) => givenDbm && givenDbm - nominalSensitivity(judged)
  const worseDb = {
    station: worseThan(link.stationSensitivityDbm),
    device: worseThan(link.deviceSensitivityDbm),
  }
  const sensitivityDbm = nominalSensitivity(judged, level) + (worseDb.station ?? 0)
  const { thresholdDbm, marginDb } = planning.options
  return {
    ...judged,
    powerAssumed: (link.powerDbm ?? radio.powerDbm ?? link.surveyPowerDbm) === null,
    surveyed,
    hasSurvey: source.surveyed ?? true,
    deviceGainDb,
    extraLossDb,
    install,
    entry,
    stationDb,
    preset,
    worseDb,
    gainDb: judged.powerDbm - surveyed.powerDbm + deviceDb + stationDb - moreNoiseDb,
    sensitivityDbm,
    thresholdDbm: thresholdDbm ?? sensitivityDbm + marginDb,
    fadeMarginDb: thresholdDbm === null ? marginDb : null,
    fittedDbm: null,
    remarks: remarksOn({ ...source, manifest: { ...manifest, link } }, surveyed, judged.frequencyMhz),
  }
}

function withPreset(link: LinkSettings, preset: LinkPreset | null, radio: Survey['radio']): LinkSettings {
  if (!preset) return link
  return {
    ...link,
    sf: link.sf ?? preset.sf,
    powerDbm: link.powerDbm ?? preset.powerDbm ?? null,
    bandwidthKhz: link.bandwidthKhz ?? preset.bandwidthKhz,
    frequencyMhz: link.frequencyMhz ?? radio.frequencyMhz ?? preset.frequencyMhz ?? null,
  }
}

/** The device at one place. */
export interface Device {
  powerDbm: number
  powerAssumed: boolean
  gainDb: number
  /** The extra loss of every link, and the site's own. */
  lossDb: number
  install: Install
  entry: EntryLoss
  /** What all of that gains on the device of the maps. */
  shiftDb: number
}

/** The device of a site, or else that of the maps. */
export function deviceOf(budget: LinkBudget, site: SiteDevice = {}): Device {
  const { powerDbm = budget.powerDbm, gainDbi: gainDb = budget.deviceGainDb } = site
  const { install = budget.install, lossDb = 0 } = site
  const entry = budget.entry[install]
  const moreLossDb = lossDb + entry.meanDb - budget.entry[budget.install].meanDb
  const shiftDb = powerDbm - budget.powerDbm + (gainDb - budget.deviceGainDb) - moreLossDb
  const powerAssumed = budget.powerAssumed && site.powerDbm === undefined
  return { powerDbm, powerAssumed, gainDb, lossDb: budget.extraLossDb + lossDb, install, entry, shiftDb }
}

/** The mean gain and cable loss of the measured stations that state them. A new station's prior already holds these. */
export type UsualAntenna = Required<Pick<Antenna, 'gainDbi' | 'cableDb'>>

/** What a station's antenna gains on what its model holds. `usual` is null for one whose own packets hold it. */
export function stationGainDb(
  { gainDbi, cableDb, gainChangeDb = 0 }: Antenna,
  usual: UsualAntenna | null,
): number {
  if (!usual) return gainChangeDb
  return (
    gainChangeDb + ((gainDbi ?? usual.gainDbi) - usual.gainDbi) - ((cableDb ?? usual.cableDb) - usual.cableDb)
  )
}

/** What a station sends with. A preset limits the radiated power, so it is turned down by the antenna's gain. */
export function stationPowerDbm(
  antenna: Antenna,
  usual: UsualAntenna,
  { preset }: LinkBudget,
): number | undefined {
  const { powerDbm, gainDbi = usual.gainDbi, cableDb = usual.cableDb, gainChangeDb = 0 } = antenna
  return powerDbm ?? (preset?.downlink && preset.downlink.eirpDbm - (gainDbi + gainChangeDb - cableDb))
}

/** The entry loss of each of some installations, and where it comes from. */
export function describeEntry({ entry }: LinkBudget, installs: Install[]): Notice[] {
  return [...new Set(installs)].flatMap((install) => {
    const { meanDb, sdDb } = entry[install]
    return install === 'outdoor'
      ? []
      : notice(`budget.entry.${install}`, { mean: roundTo(meanDb, 1), sd: roundTo(sdDb, 1) })
  })
}

function describePreset({ preset, powerDbm }: LinkBudget): Notice[] {
  if (!preset?.downlink) return []
  const { eirpDbm: eirp, bandwidthKhz } = preset.downlink
  return [notice('budget.preset', { name: preset.name, power: formatLevel(powerDbm), eirp, bandwidthKhz })]
}

const inJapan = ({ lat, lon }: LatLon) => lat > 20 && lat < 46 && lon > 122 && lon < 154

function remarksOn(
  { manifest: { link, transmit }, radio, surveyed = true, origin }: BudgetSource,
  { sf, powerDbm }: LinkBudget['surveyed'],
  frequencyMhz: number,
): Notice[] {
  const remarks: Notice[] = []
  const power = formatLevel(powerDbm)
  if (radio.sf === undefined && link.surveySf === null && (surveyed || link.sf === null))
    remarks.push(notice(surveyed ? 'budget.surveySf' : 'budget.sf', { sf }))
  // A survey's power matters only to a link with another.
  if (radio.powerDbm === undefined && link.surveyPowerDbm === null && surveyed === (link.powerDbm !== null))
    remarks.push(notice(surveyed ? 'budget.surveyPower' : 'budget.power', { power }))
  if (radio.frequencyMhz === undefined && link.frequencyMhz === null) {
    const abroad = !transmit.profile && origin && !inJapan(origin)
    remarks.push(
      notice(abroad ? 'budget.japanFrequency' : 'budget.frequency', { frequency: String(frequencyMhz) }),
    )
  }
  if ((link.surveySf ?? sf) !== sf) remarks.push(notice('budget.statedSf', { sf }))
  if ((link.surveyPowerDbm ?? powerDbm) !== powerDbm) remarks.push(notice('budget.statedPower', { power }))
  return remarks
}

export function describeBudget(budget: LinkBudget): Notice[] {
  const { sf, bandwidthKhz, sensitivityDbm, fittedDbm, remarks } = budget
  const shown = (dbm: number) => formatLevel(roundTo(dbm, 1))
  const [low, high] = (fittedDbm ?? [0, 0]).map(shown)
  const facts = { sf, bandwidthKhz, sensitivity: shown(sensitivityDbm), low: low!, high: high! }
  const kind = !fittedDbm ? 'nominal' : low === high ? 'fitted' : 'fittedEach'
  return [
    notice(`budget.${kind}`, facts),
    ...describePreset(budget),
    ...describeGain(budget),
    ...describeEntry(budget, [budget.install]).map((text) => notice('budget.installed', { text })),
    ...remarks,
  ]
}

export function describeEnvironment(environment: Environment | null): Notice {
  return notice(environment ? `environment.${environment}` : 'environment.assumed')
}

export function describeGain({ gainDb, hasSurvey }: LinkBudget): Notice[] {
  const db = formatLevel(roundTo(Math.abs(gainDb), 1))
  return gainDb === 0 || !hasSurvey ? [] : [notice(gainDb > 0 ? 'budget.stronger' : 'budget.weaker', { db })]
}

/** The lowest SNR that LoRa decodes. */
function snrLimitDb(sf: number): number {
  return -2.5 * (sf - 4)
}
