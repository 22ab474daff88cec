import type { Messages } from '../Message'

export const regionFileMessages = {
  'geojson.notUtf8': {
    en: '{file} is not UTF-8 text. Save it as GeoJSON in UTF-8.',
    ja: '{file} は UTF-8 のテキストではありません。UTF-8 の GeoJSON として保存してください。',
  },
  'geojson.notGeoJson': {
    en: '{file} is not GeoJSON, or is cut short. Export the polygons as a GeoJSON FeatureCollection.',
    ja: '{file} は GeoJSON ではないか、途中で切れています。ポリゴンを GeoJSON の FeatureCollection として書き出してください。',
  },
  'geojson.otherCrs': {
    en: '{file} uses the coordinate system {crs}. Export it again in WGS84 (EPSG:4326).',
    ja: '{file} の座標系は {crs} です。WGS84 (EPSG:4326) で書き出し直してください。',
  },
  'geojson.badPolygon': {
    en: 'Feature {feature} of {file} has a broken polygon. Each ring needs at least three [longitude, latitude] corners.',
    ja: '{file} の {feature} 番目の地物のポリゴンが壊れています。各リングには [経度, 緯度] の頂点が 3 つ以上必要です。',
  },
  'geojson.notDegrees': {
    en: 'The corners of feature {feature} of {file} are not [longitude, latitude] in degrees. Check their order, or export the file again in WGS84 (EPSG:4326).',
    ja: '{file} の {feature} 番目の地物の頂点が度単位の [経度, 緯度] ではありません。順序を確認するか、WGS84 (EPSG:4326) で書き出し直してください。',
  },
  'regions.emptyFile': {
    en: '{file} holds no regions. It needs a polygon feature for each region.',
    ja: '{file} にエリアがありません。エリアごとにポリゴンの地物が必要です。',
  },
  'regions.longName': {
    en: 'The name of feature {feature} of {file} is over {max} characters long. Shorten it.',
    ja: '{file} の {feature} 番目の地物の名前が {max} 文字を超えています。短くしてください。',
  },
  'regions.badRole': {
    en: 'Region "{name}" in {file} has the role {role}. Use "observation" or "evaluation".',
    ja: '{file} のエリア「{name}」の role が {role} です。"observation" か "evaluation" にしてください。',
  },
  'regions.badUnion': {
    en: 'The union of region "{name}" in {file} is not a list of names. Write it as "union": ["C1", "C2"].',
    ja: '{file} のエリア「{name}」の union が名前の配列ではありません。"union": ["C1", "C2"] の形で書いてください。',
  },
  'regions.notPolygon': {
    en: 'Region "{name}" in {file} is a {geometry} that encloses no ground. Make it a Polygon or a MultiPolygon, or remove it.',
    ja: '{file} のエリア「{name}」は面を持たない {geometry} です。Polygon か MultiPolygon にするか、削除してください。',
  },
  'regions.noGround': {
    en: 'Region "{name}" in {file} has neither a polygon nor a union. Give it one, or remove it.',
    ja: '{file} のエリア「{name}」にはポリゴンも union もありません。どちらかを指定するか、削除してください。',
  },
} as const satisfies Messages
