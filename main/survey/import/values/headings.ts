import type { ColumnRole } from '../../../../common/stored/importing'
import { plainText } from './plainText'

/** A column's name in lower-case words with a space between them, however the file joined them. */
export interface Heading {
  /** The last part of a JSON path, or the whole of a plain name. Without what stands in brackets. */
  leaf: string
  /** Every word, brackets and path included. */
  path: string
  meaning: Meaning | null
}

/** What a name alone can say. `level` is a vague word that means RSSI only above values in dBm. Only a layout calls a column `unused`. */
export type Meaning =
  | Exclude<ColumnRole, 'stationLat' | 'stationLon' | 'date' | 'altitude' | 'fixTime' | 'distance'>
  | 'level'
  | 'unused'

const MAX_NAME_CHARACTERS = 300
/** Parts of a path that only say how a database stored the value. */
const STORAGE_PART = /^(\d+|value|[NS]|\$\w+|_?seconds|(double|integer|string|timestamp)Value|)$/

function wordsOf(text: string): string {
  return text
    .replace(/LoRa/gi, 'lora ')
    .replace(/dBm/g, ' dbm ')
    .replace(/([a-z])([A-Z])|([A-Z])([A-Z][a-z]{2})/g, '$1$3 $2$4')
    .toLowerCase()
    .replace(/[a-z\u00c0-\u024f]+|\d+/g, ' $& ')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim()
}

/** A log or a JSON file asks about the same few names for every record. */
const knownHeadings = new Map<string, Heading>()
const MOST_KNOWN = 5000

export function headingOf(name: string): Heading {
  if (knownHeadings.size > MOST_KNOWN) knownHeadings.clear()
  const heading = knownHeadings.get(name) ?? parseHeading(name)
  if (name.length <= MAX_NAME_CHARACTERS) knownHeadings.set(name, heading)
  return heading
}

function parseHeading(name: string): Heading {
  const text = plainText(name.slice(-MAX_NAME_CHARACTERS))
  const bare = text.replace(/[([{【][^)\]}】]*[)\]}】]/g, ' ').trim()
  const parts = (bare || text).split(/\.(?! )/)
  const [last = bare, parent = ''] = parts.filter((part) => !STORAGE_PART.test(part)).reverse()
  const leaf = withOwner(wordsOf(last), wordsOf(parent))
  const path = wordsOf(text)
  const meaning = meaningOfWords(leaf) ?? (/(features|items|data|points)\.value$/.test(text) ? 'level' : null)
  const isNotDegrees =
    (meaning === 'lat' || meaning === 'lon') &&
    /(^| )(rad|radians|minutes?|min|seconds?|sec|分|秒)$/.test(path) &&
    !/deg|dms|度 ?分/.test(path.replace(/[緯経]度/, ''))
  return { leaf, path, meaning: isNotDegrees ? null : meaning }
}

/** In a path, `id` and `name` alone say nothing: what they identify stands before them. */
function withOwner(leaf: string, parent: string): string {
  if (!/^(id|eui|name|mac)$/.test(leaf)) return leaf
  if (/^(gateways?|gws?|hotspots?|rx ?info|receptions)$/.test(parent)) return `gateway ${leaf}`
  return /^((end )?device|node|sender)$/.test(parent) ? `device ${leaf}` : leaf
}

/** Words that loggers run together with the next, as in `gwlat`. */
const OWNER =
  '(?:gps|gnss|gw|gtw|gateway|rx|tx|node|dev|device|my|base|cur|current|pkt|packet|last|avg|lora|rem|ul|dl|ack)?'
const SUFFIX = '(?:deg|dd|e|i|val|value|dbm)?'
const word = (stems: string) => `\\b${OWNER}(?:${stems})${SUFFIX}\\b`

export const LAT = new RegExp(
  `${word('lat|lati|latt?itude?s?|latitudine|lats|breite|breitengrad|breedtegraad|enlem|lintang')}|緯度|纬度|[北南]緯|위도|широта`,
)
export const LON = new RegExp(
  `${word('lon|lng|long|longi|longt?itude?s?|longitudine|lons|länge|längengrad|lengtegraad|boylam|bujur')}|経度|经度|經度|[東西]経|경도|долгота`,
)
export const RSSI = new RegExp(
  `${word('rssi|rss|rsrp|rscp|rsl|rxlev|rxlevel|rxpower|signalstrength')}|\\b(signal strength|(rx|received?) (signal|power|level|lev)|empfangspegel|signalstärke)\\b|受信(電力|強度|レベル|信号|感度)|電波強度|信号強度|信号强度|電界強度`,
)
/** A spread, a limit or a flag of a quantity is not the quantity. */
export const ABOUT =
  /\b(err|error|acc|accuracy|std|stdev|stddev|sd|sigma|var|variance|deviation|min|max|delta|diff|offset|threshold|noise|ambient|background|dir|direction|ref|hemisphere|(?<!strength )indicator|ns|ew|valid|count|ms$|range|name|unit|sensitivity|floor|limit|target|expected|predicted)\b|誤差|偏差|最[大小]|雑音/

const RULES: [Meaning, RegExp][] = [
  ['snr', /\b(rx|lora|l|pkt|packet)?(snr|sinr)\b|^s n\b|^sn 比|雑音比/],
  ['hdop', /\bhdop\b(?! valid)/],
  ['sf', /^((lora|tx|rx) )?(sf|spread(ing)? ?factor|data ?rate|datr|dr)$|拡散率/],
  ['frequency', /^((rx|tx|lora|center|centre|carrier) )?freq(uency)?( [kmg]? ?hz)?$|^周波数$/],
  [
    'packet',
    /^(packet|pkt|uplink|transmission|(uplink|deduplication|dedup|transmission|packet) ?(uu)?id(?<!packet ?id))$/,
  ],
  ['bandwidth', /^(lora )?(bw|band ?width)( k? ?hz)?$|帯域幅/],
  [
    'power',
    /^(tx ?(power|pwr|pow)|transmit power|tx|power)( dbm)$|^(tx ?(power|pwr)|transmit power)$|送信(電力|出力)/,
  ],
  [
    'lost',
    /^(is |packet |pkt )?(lost|loss|missed|missing|dropped|timeout)$|^(欠損|欠測|損失|ロス|ロスト|未受信)$/,
  ],
  ['received', /^(is |packet |pkt )?(received|success|delivered|heard)$|^(is packet|rx ok|受信成功|受信)$/],
  [
    'fix',
    /^((gps|gnss|has|has gps) ?)?fix( (quality|type|status|valid|ok))?$|^(gps|gnss|loc|location|position) (valid|status|quality)$|^測位(状態)?$/,
  ],
  [
    'seq',
    /^(seq|sequence|(packet|pkt|frame|msg|message) ?(id|no|num|number|count|counter|cnt)|f ?(cnt|count)|counter|number)( (no|num|number|up))?$|^(連番|シーケンス(番号)?|パケット番号)$/,
  ],
  [
    'gateway',
    /^(forwarder |best |rx )?(gateway|gw|gtw|lrr|hotspot|receiver|station|base station) ?(id|eui|addr|address|mac|name)?$|^(gateway|gw|receiver) (ids|no|num|number)$|^(b?ssid|pci|ap( id)?|(cell|rx|bs) ?id|anchor( id)?)$|^(ゲートウェイ|gw |受信[機局]|固定局|基地局|親機)( id| no|名|番号|アドレス)?$/,
  ],
  [
    'sender',
    /^(end )?(dev|device|node|sender|src|tracker|transmitter|beacon|mote) ?(id|eui|addr|address|name|no|num|number)?$|^(from|from id|(source|tx|sensor|module) (id|addr|address|node)|mac( address)?)$|^(送信[元機局]|端末|ノード|デバイス|子機)( id| no|名|番号|アドレス)?$/,
  ],
  [
    'time',
    /\b((gps|rx|unix|local|utc|date)?time(stamp)?|date|utc|ts|epoch|(received|created|reported|recorded|measured|published) at|zeit|uhrzeit|datum|heure|fecha|hora)\b|^t$|日時|時刻|時間|时间|日付|年月日|測定日|タイムスタンプ/,
  ],
  ['level', /\b(dbm|signal|level|strength|pegel)\b|^(value|power|値|レベル|強度|電力|測定値)$/],
]

export function meaningOf(name: string): Meaning | null {
  return headingOf(name).meaning
}

function meaningOfWords(leaf: string): Meaning | null {
  if (!ABOUT.test(leaf)) {
    const [isLat, isLon] = [LAT.test(leaf), LON.test(leaf)]
    if (isLat !== isLon) return isLat ? 'lat' : 'lon'
    if (RSSI.test(leaf)) return 'rssi'
  }
  const meaning = RULES.find(([, pattern]) => pattern.test(leaf))?.[0] ?? null
  return meaning === 'level' && (ABOUT.test(leaf) || /\b(tx|battery|bat)\b/.test(leaf)) ? null : meaning
}

const STATION =
  /\b((gw|gtw|gateway|base)(s|lat\w*|lo?ng?\w*|info)?|(?<!mobile )station|bs|lrrs?|rx ?(metadata|info)|hotspots?|receptions|tower|site)\b|固定局|基地局|ゲートウェイ|親機/
const LINK_END = /\b(sender|receiver|transmitter|from|source|src|origin|home|s|r|(rx|tx)\w*)\b|送信|受信/

/** Whether a column belongs to the fixed station. */
export function isOfStation({ path }: Heading): boolean {
  // A backend may wrap whole events under any name, but what a device's decoder gave is the device's own.
  return STATION.test(path.replace(/.*\b(decoded|payload fields|object json)\b/, ''))
}

/** Whether a column belongs to one end of the link, either of which may be the one that stood still. */
export function isOfLinkEnd({ path }: Heading): boolean {
  return LINK_END.test(path)
}
