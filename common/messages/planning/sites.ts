import type { Messages } from '../Message'

export const siteMessages = {
  'sites.verdict': {
    en: '{served} of {count} served at SF{sf}, with {confidence}% probability.',
    ja: '{count} 地点中 {served} 地点が SF{sf} で通信可です (確率 {confidence}% 以上)。',
  },
  'sites.far': {
    en: '{count} {count|site is|sites are} far from any measurement, and so less certain: {names}.',
    ja: '{count} 地点はどの測定点からも遠く、不確かです: {names}。',
  },
  'sites.heights': {
    en: 'What a site gains or loses by not being {height} m up comes from physics, not from a survey.',
    ja: '高さが {height} m でない地点の利得や損失は、測定ではなく物理モデルによるものです。',
  },
  'sites.downlinkAssumed': {
    en: 'A station with no power of its own is assumed to send as strongly as the device.',
    ja: '電力が未指定の局は、回線の端末と各地点の端末のうち強い方と同じ電力で送信すると仮定しています。',
  },
  'sites.carried': {
    en: 'These columns do not enter the budget, and are carried to the output: {list}.',
    ja: '次の列は計算に使わず、そのまま出力します: {list}。',
  },
  'sites.column.served': { en: 'Served', ja: '通信可否' },
  'sites.column.lowestSf': { en: 'Lowest SF', ja: '最小 SF' },
  'sites.column.uplink': { en: 'Uplink (%)', ja: '上り (%)' },
  'sites.column.downlink': { en: 'Downlink (%)', ja: '下り (%)' },
  'sites.column.airTime': { en: 'Air time (ms)', ja: '送信時間 (ms)' },
  'sites.column.bestLabel': { en: 'Best station’s label', ja: '最良局の表示名' },
  'sites.column.secondLabel': { en: 'Second station’s label', ja: '次点の局の表示名' },
  'sites.column.measured': { en: 'Nearest measurement (m)', ja: '最寄りの測定点 (m)' },
  'sites.column.far': { en: 'Far from the survey', ja: '測定点から遠い' },
  'sites.column.entry': { en: 'Entry loss (dB)', ja: '侵入損失 (dB)' },
  'sites.column.loss': { en: 'Extra loss (dB)', ja: '追加損失 (dB)' },
  'sites.column.power': { en: 'Power (dBm)', ja: '送信電力 (dBm)' },
  'sites.column.gain': { en: 'Gain (dBi)', ja: '利得 (dBi)' },
  'sites.column.own': { en: '{name}', ja: '{name}' },

  'places.badCell': {
    en: '"{found}" at {place} cannot be read as "{column}". {expected}',
    ja: '{place}の「{found}」は「{column}」として読めません。{expected}',
  },
  'places.severalSheets': {
    en: 'Several sheets hold places: {list}. Name the one that is meant "Stations", "Candidates" or "Sites".',
    ja: '地点を含むシートが複数あります: {list}。使うシートの名前を「Stations」「Candidates」「Sites」のいずれかにしてください。',
  },
  'places.unused': {
    en: 'These columns are not used: {list}. Those that are: label, height, gain_dbi, cable_db, gain_change_db, power_dbm, azimuth, beamwidth, tilt, pattern.',
    ja: '次の列は使いません: {list}。使える列は label、height、gain_dbi、cable_db、gain_change_db、power_dbm、azimuth、beamwidth、tilt、pattern です。',
  },
  'places.noAzimuth': {
    en: '"{name}" has a beam width but no azimuth, so it is taken to be alike all round.',
    ja: '「{name}」にはビーム幅がありますが方位がないため、無指向性として扱います。',
  },
  'places.patternNorth': {
    en: '"{name}" has a directional pattern but no azimuth, so it is taken to face north.',
    ja: '「{name}」には指向性パターンがありますが方位がないため、北向きとして扱います。',
  },
  'places.patternWins': {
    en: '"{name}" has a pattern, so its beam width is not used.',
    ja: '「{name}」にはパターンがあるため、ビーム幅は使いません。',
  },
  'places.patternUnread': {
    en: 'The pattern "{path}" of "{name}" was not read. Drop it together with this file, or choose it under the station’s "Gain, power and pattern".',
    ja: '「{name}」のパターン「{path}」は読み込んでいません。このファイルと一緒にドロップするか、固定局の「利得・電力・パターン」で選んでください。',
  },
  'places.noPatternCut': {
    en: 'This is not a whole MSI antenna file: it needs a line "{keyword} 360" with that many lines of angle and loss after it.',
    ja: 'MSI アンテナファイルとして不完全です。「{keyword} 360」の行と、それに続く同じ行数の角度と損失が必要です。',
  },
  'places.badPatternLine': {
    en: '"{found}" cannot be read. An MSI antenna file has a gain in dBd or dBi, and lines of an angle and a positive loss in dB.',
    ja: '「{found}」を読めません。MSI アンテナファイルには dBd または dBi の利得と、角度と正の損失 (dB) の行が必要です。',
  },
  'antenna.label': { en: 'Label', ja: '表示名' },
  'antenna.more': { en: 'Gain, power and pattern', ja: '利得・電力・パターン' },
  'antenna.gainDbi': { en: 'Gain', ja: '利得' },
  'antenna.cableDb': { en: 'Cable loss', ja: 'ケーブル損失' },
  'antenna.gainChangeDb': { en: 'Change since the survey', ja: '測定時からの変化' },
  'antenna.powerDbm': { en: 'Downlink power', ja: '下りの送信電力' },
  'antenna.tiltDeg': { en: 'Downtilt', ja: 'チルト角' },
  'antenna.choosePattern': { en: 'MSI pattern file…', ja: 'MSI パターンファイル…' },
  'antenna.removePattern': { en: 'Remove the pattern', ja: 'パターンを外す' },
  'sites.served': { en: 'yes', ja: '可' },
  'sites.unserved': { en: 'no', ja: '不可' },
  'sites.height': { en: 'Height', ja: '高さ' },
  'sites.asLink': { en: 'as for the radio link', ja: '無線回線と同じ' },
  'sites.showPath': { en: 'Show the path and budget', ja: '経路と回線設計を表示' },
} as const satisfies Messages
