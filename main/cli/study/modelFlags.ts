import type { Command } from 'commander'
import { latLonSchema, type LatLon } from '../../../common/geo/LatLon'
import { notice } from '../../../common/messages/Notice'
import { METHODS, VARIOGRAM_MODELS, type ModelSettings } from '../../../common/stored/model'
import type { StudyOptions } from '../../workbench/study/loadStudy'
import { badFlag, numberBetween, numberOf, oneOf } from './flagValues'

export interface ModelFlags {
  station?: string
  cell?: string
  minPackets?: string
  method?: string
  variogram?: string
  neighbours?: string
  buildings?: string
}

/** No option has a default of its own, so that a project's settings show through. */
export function addModelOptions(command: Command): Command {
  return command
    .optionsGroup("Model options (a project's own settings replace the defaults):")
    .option('--station <lat,lon>', 'where the fixed station is, unless the input says')
    .option('--cell <metres>', 'side of the square cells that packets are averaged in (default: 10)')
    .option('--min-packets <n>', 'drop cells with fewer packets; auto only weighs them less (default: 1)')
    .option('--method <name>', `${METHODS.join(' or ')} (default: auto)`)
    .option(
      '--variogram <model[:nugget,sill,range]>',
      `${VARIOGRAM_MODELS.join(', ')}; fitted unless its parameters are given (default: exponential)`,
    )
    .option('--neighbours <n|all>', 'krige from the nearest n cells (default: chosen by survey size)')
    .option('--buildings <file>', 'building footprints, as GeoJSON or OpenStreetMap XML')
    .optionsGroup('Options:')
}

export function parseModelFlags(flags: ModelFlags): StudyOptions {
  const model: Partial<ModelSettings> = flags.variogram === undefined ? {} : parseVariogram(flags.variogram)
  if (flags.cell !== undefined) model.cellM = numberBetween('--cell', flags.cell, 0.1, 10_000)
  if (flags.method !== undefined) model.method = oneOf('--method', flags.method, METHODS)
  if (flags.minPackets !== undefined) {
    const count = (model.minPackets = numberOf(flags.minPackets))
    if (!isCount(count)) throw badFlag('--min-packets', flags.minPackets, notice('flag.count'))
  }
  if (flags.neighbours !== undefined) model.neighbours = parseNeighbours(flags.neighbours)
  const station = flags.station === undefined ? undefined : parseStation(flags.station)
  return { station, model, buildingsFile: flags.buildings }
}

export function parseStation(text: string): LatLon {
  const [lat, lon, ...extra] = text.split(/[,，、]/).map(numberOf)
  const { data } = latLonSchema.safeParse({ lat, lon })
  if (data && extra.length === 0) return data
  const swapped = extra.length === 0 && latLonSchema.safeParse({ lat: lon, lon: lat }).success
  const expected = swapped
    ? notice('flag.stationSwapped', { swapped: `${lon},${lat}` })
    : notice('flag.station')
  throw badFlag('--station', text, expected)
}

function isCount(value: number): boolean {
  return Number.isSafeInteger(value) && value >= 1
}

function parseNeighbours(text: string): ModelSettings['neighbours'] {
  if (text === 'all' || text === 'auto') return text
  if (!isCount(numberOf(text))) throw badFlag('--neighbours', text, notice('flag.neighbours'))
  return numberOf(text)
}

function parseVariogram(text: string): Partial<ModelSettings> {
  const [name = '', ...parameters] = text.split(':')
  const variogramModel = oneOf('--variogram', name, VARIOGRAM_MODELS)
  if (parameters.length === 0) return { variogramModel, fixedVariogram: null }

  const values = parameters.join(':').split(',').map(numberOf)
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
