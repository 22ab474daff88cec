import type { Messages } from './Message'

export const stationMessages = {
  'station.unnamed': { en: 'Unnamed station', ja: '名前のない固定局' },
  'station.estimated': { en: 'estimated', ja: '推定' },
  'station.planned': { en: 'planned', ja: '計画' },
  'station.tooFew': { en: 'too few packets', ja: 'パケット不足' },
  'station.marked': { en: '{name} ({mark})', ja: '{name} ({mark})' },
  'station.estimatedHint': {
    en: 'This position is estimated from the levels, and may be far off. If you know it, pick it on the map or type it.',
    ja: 'この位置は受信レベルからの推定で、大きくずれることがあります。分かる場合は、マップで指定するか座標を入力してください。',
  },
  'station.onlyEstimated': {
    en: 'The station’s position is only estimated.',
    ja: '固定局の位置は推定値です。',
  },
  'station.options': { en: 'Station options', ja: '固定局の設定' },
  'station.height': { en: 'Antenna height', ja: 'アンテナ高' },
  'station.receiverHeight': { en: 'Device height', ja: '端末の高さ' },
  'station.bearing': { en: 'Direction', ja: '方位' },
  'station.allRound': { en: 'All round', ja: '無指向性' },
  'station.beamWidth': { en: 'Beam width', ja: 'ビーム幅' },
  'station.unknown': { en: 'Unknown', ja: '不明' },
  'station.colour': { en: 'Colour', ja: '色' },
  'station.planHint': {
    en: 'Click where the new station would stand.',
    ja: '新しい固定局を置く場所をクリックしてください。',
  },
  'station.plannedName': { en: 'New 1', ja: '新局 1' },
  'station.import': { en: 'Import a stations file…', ja: '固定局の一覧を読み込む…' },
  'station.asInFile': { en: 'As the survey says', ja: '測定データのとおり' },
  'station.drag': { en: 'Drag to move {name}', ja: 'ドラッグして {name} を移動' },
  'figure.stationEstimatedAt': { en: 'Station estimated at {lat}, {lon}', ja: '固定局 (推定) {lat}, {lon}' },
  'figure.stationPlannedAt': { en: 'Planned station at {lat}, {lon}', ja: '計画局 {lat}, {lon}' },
  'report.stationEstimated': {
    en: 'Station latitude, longitude (estimated)',
    ja: '固定局の緯度, 経度 (推定)',
  },
  'figure.stationCount': {
    en: '{count} stations around {lat}, {lon}',
    ja: '固定局 {count} 局 ({lat}, {lon} 付近)',
  },
} as const satisfies Messages
