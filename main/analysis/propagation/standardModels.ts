import { rangeOf } from '../../../common/maths/statistics'
import type { Limit, StandardLink } from '../../../common/results/methods'
import type { StandardModel } from '../../../common/stored/model'
import {
  hataDb,
  largeCityGainDb,
  streetLevelDb,
  twoRayDb,
  type PathGeometry,
  type StreetArea,
} from './empirical'
import { endsOf, type Surroundings } from './pathTerms'

type Range = [least: number, most: number]

/** A published median path loss, and the ranges for which it was published. */
interface Published {
  lossDb: (path: PathGeometry) => number
  ranges: Partial<Record<Limit, Range>>
}

const log = Math.log10
/** With its constant in full. The diffraction model rounds it, as its own standard does. */
const freeSpaceLossDb = (distanceM: number, frequencyMhz: number) =>
  32.448 + 20 * log(frequencyMhz) + 20 * log(distanceM / 1000)
const slantM = ({ distanceM, stationHeightM, deviceHeightM }: PathGeometry) =>
  Math.hypot(distanceM, stationHeightM - deviceHeightM)

const HATA: Published['ranges'] = {
  frequencyMhz: [150, 1500],
  distanceM: [1000, 20_000],
  stationHeightM: [30, 200],
  deviceHeightM: [1, 10],
}

const hata = (area: Parameters<typeof hataDb>[1]): Published => ({
  lossDb: (path) => hataDb(path, area),
  ranges: HATA,
})

/** For a medium city. It differs from Hata's urban loss only in its constant and its term in frequency. */
const cost231Db = (path: PathGeometry) =>
  hataDb(path, 'urban') + (46.3 - 69.55) + (33.9 - 26.16) * log(path.frequencyMhz)

function egliDb({ frequencyMhz, distanceM, stationHeightM, deviceHeightM }: PathGeometry): number {
  const deviceDb = deviceHeightM <= 10 ? 76.3 - 10 * log(deviceHeightM) : 85.9 - 20 * log(deviceHeightM)
  return 20 * log(frequencyMhz) + 40 * log(distanceM / 1000) - 20 * log(stationHeightM) + deviceDb
}

/** 3GPP TR 38.901, out of sight. Free space stands in for the line-of-sight loss, which is its floor close in. */
function tr38901(
  lossDb: (logM: number, logGhz: number, path: PathGeometry) => number,
  stationHeightM: Range,
  deviceHeightM: Range,
): Published {
  return {
    lossDb: (path) =>
      Math.max(
        lossDb(log(slantM(path)), log(path.frequencyMhz / 1000), path),
        freeSpaceLossDb(slantM(path), path.frequencyMhz),
      ),
    ranges: { frequencyMhz: [500, Infinity], distanceM: [10, 5000], stationHeightM, deviceHeightM },
  }
}

/** With the standard's default streets of 20 m and buildings of 5 m. */
function ruralMacroDb(logM: number, logGhz: number, { stationHeightM, deviceHeightM }: PathGeometry): number {
  const mastDb = (24.37 - 3.7 * (5 / stationHeightM) ** 2) * log(stationHeightM)
  const distanceDb = (43.42 - 3.1 * log(stationHeightM)) * (logM - 3)
  const deviceDb = largeCityGainDb(deviceHeightM)
  return 161.04 - 7.1 * log(20) + 7.5 * log(5) - mastDb + distanceDb + 20 * logGhz - deviceDb
}

/** ITU-R P.1411's site-general model, for both ends below the rooftops. */
const siteGeneral = (alpha: number, beta: number, gamma: number, distanceM: Range): Published => ({
  lossDb: (path) => 10 * alpha * log(slantM(path)) + beta + 10 * gamma * log(path.frequencyMhz / 1000),
  ranges: { frequencyMhz: [800, Infinity], distanceM },
})

/** The median is in sight out to 44.2 m, and turns to out of sight over the next 20 m. */
const [IN_SIGHT_M, TURN_M] = [44.2, 20]

/** ITU-R P.1411 section 4.3.1. It asks for both antennas near street level, which is taken as 3 m or less. */
const streetLevel = (area: StreetArea): Published => ({
  lossDb(path) {
    const { distanceM, frequencyMhz } = path
    const inSightDb = freeSpaceLossDb(Math.min(distanceM, IN_SIGHT_M), frequencyMhz)
    const beyondDb = streetLevelDb({ ...path, distanceM: Math.max(distanceM, IN_SIGHT_M + TURN_M) }, area)
    return inSightDb + Math.min(1, Math.max(0, distanceM - IN_SIGHT_M) / TURN_M) * (beyondDb - inSightDb)
  },
  ranges: { frequencyMhz: [300, 3000], distanceM: [0, 3000], stationHeightM: [0, 3], deviceHeightM: [0, 3] },
})

/** A line that was fitted to one LoRa survey in the European band, by its loss at a reference distance. */
const loraFit = (referenceDb: number, eta: number, referenceM = 1000, perHeightDb = 0): Published => ({
  lossDb: ({ distanceM, deviceHeightM }) =>
    referenceDb + 10 * eta * log(distanceM / referenceM) + perHeightDb * log(deviceHeightM),
  ranges: { frequencyMhz: [863, 870] },
})

const PUBLISHED: Record<StandardModel, Published> = {
  'free-space': { lossDb: (path) => freeSpaceLossDb(slantM(path), path.frequencyMhz), ranges: {} },
  'two-ray': {
    lossDb: (path) => Math.max(twoRayDb(path), freeSpaceLossDb(path.distanceM, path.frequencyMhz)),
    ranges: {},
  },
  'hata-urban': hata('urban'),
  'hata-large-city': hata('large-city'),
  'hata-suburban': hata('suburban'),
  'hata-open': hata('open'),
  'cost231-hata': { lossDb: cost231Db, ranges: { ...HATA, frequencyMhz: [1500, 2000] } },
  egli: {
    lossDb: egliDb,
    ranges: { frequencyMhz: [30, 1000], distanceM: [1000, 50_000], stationHeightM: [10, Infinity] },
  },
  '3gpp-uma': tr38901(
    (logM, logGhz, { deviceHeightM }) => 13.54 + 39.08 * logM + 20 * logGhz - 0.6 * (deviceHeightM - 1.5),
    [25, 25],
    [1.5, 22.5],
  ),
  '3gpp-umi': tr38901(
    (logM, logGhz, { deviceHeightM }) => 22.4 + 35.3 * logM + 21.3 * logGhz - 0.3 * (deviceHeightM - 1.5),
    [10, 10],
    [1.5, 22.5],
  ),
  '3gpp-rma': tr38901(ruralMacroDb, [10, 150], [1, 10]),
  'p1411-los': siteGeneral(2.12, 29.2, 2.11, [5, 660]),
  'p1411-high-rise': siteGeneral(4, 10.2, 2.36, [30, 715]),
  'p1411-residential': siteGeneral(3.01, 18.8, 2.07, [30, 170]),
  'p1411-street-dense-urban': streetLevel('dense-urban'),
  'p1411-street-urban': streetLevel('urban'),
  'p1411-street-suburban': streetLevel('suburban'),
  'lora-oulu': loraFit(128.95, 2.32),
  'lora-dortmund': loraFit(132.25, 2.65),
  'lora-bonn': loraFit(132.48, 1.6),
  'lora-ghent': loraFit(74.85, 2.75, 1),
  'lora-lorasim': loraFit(127.41, 2.08, 40),
  // El Chall et al., 2019. These figures were not checked against the paper.
  'lora-bekaa': loraFit(111.75, 3.03, 1000, -6.65),
}

/** The formulas take the logarithm of a height. */
const LEAST_HEIGHT_M = 0.5

/** A path loses the same in both directions, so the higher antenna is the models' base station. */
export function standardLinkOf(surroundings: Surroundings): StandardLink {
  const { stationHeightM: mastM, receiverHeightM, frequencyMhz } = endsOf(surroundings)
  const [deviceHeightM, stationHeightM] = rangeOf(
    [mastM, receiverHeightM].map((heightM) => Math.max(heightM, LEAST_HEIGHT_M)),
  )
  return { frequencyMhz, stationHeightM, deviceHeightM, sourceDbm: surroundings.link.sourceDbm }
}

export function standardLossDb(model: StandardModel, link: StandardLink, distanceM: number): number {
  const { frequencyMhz, stationHeightM, deviceHeightM } = link
  return PUBLISHED[model].lossDb({ frequencyMhz, stationHeightM, deviceHeightM, distanceM })
}

/** A few cells beside the mast or at the far edge do not put a whole survey outside a model's range. */
const TOLERATED_SHARE = 0.05

/** The quantities for which the model is used outside its published range. */
export function limitsExceeded(model: StandardModel, link: StandardLink, distancesM: Float64Array): Limit[] {
  return (Object.entries(PUBLISHED[model].ranges) as [Limit, Range][]).flatMap(([limit, [least, most]]) => {
    const values = limit === 'distanceM' ? distancesM : Float64Array.of(link[limit])
    const outside = values.filter((value) => value < least || value > most)
    return outside.length > TOLERATED_SHARE * values.length ? limit : []
  })
}
