import { z } from 'zod'
import { parseTypedNumber } from '../../../common/format'
import { latLonSchema, type LatLon } from '../../../common/geo/LatLon'
import { notice } from '../../../common/messages/Notice'
import type { Manifest } from '../../../common/stored/manifest'
import { modelSettingsSchema, VARIOGRAM_MODELS, type ModelSettings } from '../../../common/stored/model'
import {
  antennaSchema,
  ENVIRONMENTS,
  INSTALLS,
  linkSettingsSchema,
  PRESETS,
} from '../../../common/stored/stations'
import { placementSettingsSchema, type PlacementSettings } from '../../../common/stored/terrain'
import type { StudyOptions } from '../../workbench/study/studyOptions'
import { badFlag, fieldFlags, parseFlag, type Flag } from '../flags'

const field = fieldFlags(modelSettingsSchema)

export const MODEL_FLAGS: Flag<ModelSettings>[] = [
  {
    usage: '--cell <metres|auto>',
    help: 'side of the square cells that packets are averaged in (default: 10, or auto for a survey over 3 km across)',
    read(text, flag) {
      const cellM = parseFlag(z.union([modelSettingsSchema.shape.cellM, z.enum(['auto'])]), flag, text)
      return cellM === 'auto' ? { cellChoice: 'auto' } : { cellM }
    },
  },
  field(
    'level',
    '--level <name>',
    'what is mapped: auto, rssi, signal or snr (default: auto, or rssi for the thesis method)',
  ),
  field(
    'lostPackets',
    '--lost-packets <auto|stated>',
    'auto also takes the gaps in a packet counter for losses; stated uses only those that a survey records',
  ),
  field('minPackets', '--min-packets <n>', 'drop cells with fewer packets; auto only weighs them less'),
  field('method', '--method <name>', 'auto, thesis, or a baseline that validate --help lists'),
  {
    usage: '--variogram <model[:nugget,sill,range]>',
    help: `${VARIOGRAM_MODELS.join(', ')}; fitted unless its parameters are given (default: exponential)`,
    read: parseVariogram,
  },
  field(
    'neighbours',
    '--neighbours <n|all>',
    'krige from the nearest n cells (default: chosen by survey size)',
  ),
]

const link = fieldFlags(linkSettingsSchema)

function entryFlag(install: 'basement' | 'pit'): Flag<Manifest['link']> {
  const fields = [`${install}LossDb`, `${install}SdDb`] as const
  const usual = linkSettingsSchema.parse({})
  return {
    usage: `--${install}-loss <dB[,sd]>`,
    help: `the entry loss of a ${install} and its spread (default: ${fields.map((name) => usual[name]).join()})`,
    read(text, flag) {
      const [mean = '', ...sd] = text.split(',')
      const [meanField, sdField] = fields
      return {
        [meanField]: parseFlag(linkSettingsSchema.shape[meanField], flag, mean),
        ...(sd.length > 0 && { [sdField]: parseFlag(linkSettingsSchema.shape[sdField], flag, sd.join(';')) }),
      }
    },
  }
}

export const LINK_FLAGS: Flag<Manifest['link']>[] = [
  link('receiverHeightM', '--receiver-height <metres>', 'of the device’s antenna above the ground'),
  link('frequencyMhz', '--frequency <mhz>', 'of the link (default: the survey’s, or the radio profile’s)'),
  link(
    'environment',
    '--environment <name>',
    `where nobody measured: ${ENVIRONMENTS.join(', ')} (default: urban)`,
  ),
  link(
    'surveySf',
    '--survey-sf <n>',
    'the spreading factor of a survey that states none (default: the radio profile’s)',
  ),
  link(
    'surveyPowerDbm',
    '--survey-power <dBm>',
    'the power of a survey that states none (default: likewise)',
  ),
  link('sf', '--sf <n>', 'the spreading factor that is judged (default: the survey’s)'),
  link('powerDbm', '--tx-power <dBm>', 'the power that is judged (default: likewise)'),
  link('bandwidthKhz', '--bandwidth <khz>', 'the bandwidth that is judged (default: likewise)'),
  link('deviceGainDb', '--device-gain <dBi>', 'of the judged device’s antenna, over the survey’s'),
  link('extraLossDb', '--extra-loss <dB>', 'on every judged link, as from a casing or a wall'),
  link('preset', '--link-preset <name>', `the usual uplink and downlink of ${PRESETS.join(', ')}`),
  link(
    'stationSensitivityDbm',
    '--station-sensitivity <dBm>',
    'at the judged SF and bandwidth (default: the SX1276’s)',
  ),
  link(
    'deviceSensitivityDbm',
    '--device-sensitivity <dBm>',
    'likewise, for the downlink (default: the same)',
  ),
  link('install', '--install <name>', `of the judged device: ${INSTALLS.join(', ')}`),
  entryFlag('basement'),
  entryFlag('pit'),
  link('payloadBytes', '--payload <bytes>', 'of the packet whose air time is given'),
]

const plan = fieldFlags(placementSettingsSchema)

export const PHYSICS_FLAGS: Flag<PlacementSettings>[] = [
  plan('radiusM', '--radius <metres>', 'of the area around the stations, where there is no survey'),
]

export const PLACE_FLAGS: Flag<StudyOptions>[] = [
  {
    usage: '--station <lat,lon|auto>',
    help: 'where the fixed station is (default: as the input says, or else estimated)',
    read: (text) => ({ station: text.trim().toLowerCase() === 'auto' ? 'estimate' : parseStation(text) }),
  },
  {
    usage: '--stations <file>',
    help: 'CSV station,lat,lon[,label,height,gain_dbi,cable_db,power_dbm,azimuth,beamwidth,tilt,pattern]; one with no packets is planned',
    read: (stationsFile) => ({ stationsFile }),
  },
  {
    usage: '--for <name>',
    help: 'one station of several, keeping what the others say about it',
    read: (stationName) => ({ stationName }),
  },
  {
    usage: '--station-height <metres>',
    help: 'of the station’s antenna above the ground',
    read: (text, flag) => ({ stationHeightM: parseFlag(antennaSchema.shape.heightM, flag, text)! }),
  },
  {
    usage: '--buildings <file>',
    help: 'building footprints, as GeoJSON, OpenStreetMap XML or CityGML',
    read: (buildingsFile) => ({ buildingsFile }),
  },
  {
    usage: '--terrain <file>',
    help: 'ground heights, as GeoTIFF or SRTM .hgt; repeat it for a mosaic',
    repeats: true,
    read: (path, _, { terrainFiles = [] }) => ({ terrainFiles: [...terrainFiles, path] }),
  },
  {
    usage: '--keep-doubtful',
    help: 'keep the packets that the checks set aside',
    read: () => ({ keepDoubtful: true }),
  },
  {
    usage: '--remove-offsets',
    help: 'level surveys and devices that differ by a constant',
    read: () => ({ removeOffsets: true }),
  },
]

export function parseStation(text: string, flag = '--station'): LatLon {
  const [lat, lon, ...extra] = text.split(/[,，、]/).map((each) => parseTypedNumber(each) ?? NaN)
  const { data } = latLonSchema.safeParse({ lat, lon })
  if (data && extra.length === 0) return data
  const swapped = extra.length === 0 && latLonSchema.safeParse({ lat: lon, lon: lat }).success
  const expected = swapped
    ? notice('flag.stationSwapped', { swapped: `${lon},${lat}` })
    : notice('flag.station')
  throw badFlag(flag, text, expected)
}

function parseVariogram(text: string): Partial<ModelSettings> {
  const [name = '', ...parameters] = text.split(':')
  const variogramModel = parseFlag(modelSettingsSchema.shape.variogramModel, '--variogram', name)
  if (parameters.length === 0) return { variogramModel, fixedVariogram: null }

  const values = parameters
    .join(':')
    .split(',')
    .map((each) => parseTypedNumber(each) ?? NaN)
  const needed = variogramModel === 'nugget' ? 1 : variogramModel === 'linear' ? 2 : 3
  if (values.length < needed || values.length > 3 || !values.every((value) => value >= 0)) {
    throw badFlag('--variogram', text, notice('flag.variogram'))
  }
  const [nugget = 0, sill = 0, range = 0] = values
  if (variogramModel === 'power' && !(range > 0 && range < 2)) {
    throw badFlag('--variogram', text, notice('flag.variogramPower'))
  }
  if (needed === 3 && range === 0) throw badFlag('--variogram', text, notice('flag.variogramRange'))
  return { variogramModel, fixedVariogram: { nugget, sill, range } }
}
