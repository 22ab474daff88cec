import { userError } from '../../../../common/messages/UserError'

export interface CoordinateSystem {
  /** A PROJ string. */
  definition: string
  /** Whether surveyors in this system call the northing X. */
  xIsNorth?: boolean
  /** Its datum is shifted by one rule for all Japan, which is metres out, and hundreds on the outer islands. */
  isRough?: boolean
}

/** Latitude and longitude on datums that lie within about two metres of WGS 84. */
export const LIKE_WGS84 = new Set([
  4326, 4979, 4612, 6667, 6668, 6697, 4258, 4269, 6318, 4617, 4283, 7844, 4167, 4674, 4490, 4737, 4171,
])

export const GRS80 = '+ellps=GRS80'
export const TOKYO = '+ellps=bessel +towgs84=-146.414,507.337,680.507'

/** The international foot. */
export const FOOT_M = 0.3048

/** The origins of Japan's plane rectangular zones I to XIX: degrees north, and degrees and minutes east. */
const JAPAN_ZONES = [
  [33, 129, 30],
  [33, 131, 0],
  [36, 132, 10],
  [33, 133, 30],
  [36, 134, 20],
  [36, 136, 0],
  [36, 137, 10],
  [36, 138, 30],
  [36, 139, 50],
  [40, 140, 50],
  [44, 140, 15],
  [44, 142, 15],
  [44, 144, 15],
  [26, 142, 0],
  [26, 127, 30],
  [26, 124, 0],
  [26, 131, 0],
  [20, 136, 0],
  [26, 154, 0],
] as const
/** Zone I in JGD2000, in JGD2011 and on the Tokyo datum. */
const JAPAN_SERIES = [
  [2443, GRS80],
  [6669, GRS80],
  [30_161, TOKYO],
] as const

const UTM_SERIES: [firstCode: number, firstZone: number, lastZone: number, isSouth?: true][] = [
  [32_601, 1, 60], // WGS 84
  [32_701, 1, 60, true],
  [3097, 51, 55], // JGD2000
  [6688, 51, 55], // JGD2011
  [25_828, 28, 37], // ETRS89
  [3067, 35, 35], // Finland
  [26_901, 1, 23], // NAD83
  [6330, 1, 19], // NAD83(2011)
  [28_348, 48, 58, true], // GDA94
  [7846, 46, 59, true], // GDA2020
  [31_977, 17, 25, true], // SIRGAS 2000
]

const transverse = (lat: number, lon: number, scale: number, east = 0, north = 0, datum = GRS80) =>
  `+proj=tmerc +lat_0=${lat} +lon_0=${lon} +k=${scale} +x_0=${east} +y_0=${north} ${datum}`

const OTHERS: Record<number, CoordinateSystem> = {
  // Web Mercator, World Mercator, and the equal-area grids of the United States and Europe
  3857: { definition: 'EPSG:3857' },
  3395: { definition: '+proj=merc +datum=WGS84' },
  5070: { definition: `+proj=aea +lat_0=23 +lon_0=-96 +lat_1=29.5 +lat_2=45.5 +x_0=0 +y_0=0 ${GRS80}` },
  3035: { definition: '+proj=laea +lat_0=52 +lon_0=10 +x_0=4321000 +y_0=3210000 +ellps=GRS80' },
  // Great Britain, France, the Netherlands and Switzerland
  27_700: {
    definition: transverse(
      49,
      -2,
      0.9996012717,
      400_000,
      -100_000,
      '+ellps=airy +towgs84=446.448,-125.157,542.06,0.15,0.247,0.842,-20.489',
    ),
  },
  2154: {
    definition: '+proj=lcc +lat_0=46.5 +lon_0=3 +lat_1=49 +lat_2=44 +x_0=700000 +y_0=6600000 +ellps=GRS80',
  },
  28_992: {
    definition:
      '+proj=sterea +lat_0=52.1561605555556 +lon_0=5.38763888888889 +k=0.9999079 +x_0=155000 +y_0=463000 +ellps=bessel +towgs84=565.417,50.3319,465.552,-0.398957,0.343988,-1.8774,4.0725',
  },
  2056: {
    definition:
      '+proj=somerc +lat_0=46.9524055555556 +lon_0=7.43958333333333 +k_0=1 +x_0=2600000 +y_0=1200000 +ellps=bessel +towgs84=674.374,15.056,405.346',
  },
  // New Zealand, Taiwan and Korea
  2193: { definition: transverse(0, 173, 0.9996, 1_600_000, 10_000_000) },
  3826: { definition: transverse(0, 121, 0.9999, 250_000) },
  5179: { definition: transverse(38, 127.5, 0.9996, 1_000_000, 2_000_000), xIsNorth: true },
  5186: { definition: transverse(38, 127, 1, 200_000, 600_000), xIsNorth: true },
}

/** The projected system with an EPSG code, if it is one that is known. */
export function projectedSystemOf(code: number): CoordinateSystem | undefined {
  for (const [first, datum] of JAPAN_SERIES) {
    const zone = JAPAN_ZONES[code - first]
    if (!zone) continue
    const definition = transverse(zone[0], zone[1] + zone[2] / 60, 0.9999, 0, 0, datum)
    return { definition, xIsNorth: true, isRough: datum === TOKYO }
  }
  for (const [first, firstZone, lastZone, isSouth] of UTM_SERIES) {
    const zone = code - first + firstZone
    if (zone >= firstZone && zone <= lastZone)
      return { definition: `+proj=utm +zone=${zone}${isSouth ? ' +south' : ''} +datum=WGS84` }
  }
  return OTHERS[code]
}

/** The system of a survey's positions, or null where the code means degrees. A rough one does only for hills. */
export function coordinateSystemOf(code: number): CoordinateSystem | null {
  if (LIKE_WGS84.has(code)) return null
  const system = projectedSystemOf(code)
  if (!system || system.isRough) throw userError('importing.unknownCrs', { code: `${code}` })
  return system
}
