import type { Messages } from '../Message'

export const terrainMessages = {
  'terrain.tab': { en: 'Terrain', ja: '地形' },
  'terrain.ground': { en: 'Ground', ja: '地表の標高' },
  'terrain.empty': {
    en: 'The ground is taken as level. Import a GeoTIFF or SRTM file, or download heights, to allow for hills.',
    ja: '地面は平らとして扱っています。起伏を考慮するには、GeoTIFF か SRTM のファイルを読み込むか、標高をダウンロードしてください。',
  },
  'terrain.import': { en: 'Import heights…', ja: '標高を読み込む…' },
  'terrain.fetch.gsi': { en: 'Japan (GSI)', ja: '日本 (地理院)' },
  'terrain.fetch.terrarium': { en: 'World', ja: '全世界' },
  'terrain.ask.gsi': {
    en: 'This downloads elevation tiles from the Geospatial Information Authority of Japan (cyberjapandata.gsi.go.jp), which thereby learns the area. They are kept in the project and work offline.',
    ja: '国土地理院 (cyberjapandata.gsi.go.jp) から標高タイルをダウンロードします。対象の範囲がサーバーに伝わります。標高はプロジェクトに保存され、オフラインでも使えます。',
  },
  'terrain.ask.terrarium': {
    en: 'This downloads Terrarium elevation tiles from s3.amazonaws.com, which thereby learns the area. They are kept in the project and work offline.',
    ja: 's3.amazonaws.com から Terrarium 標高タイルをダウンロードします。対象の範囲がサーバーに伝わります。標高はプロジェクトに保存され、オフラインでも使えます。',
  },
  'terrain.download': { en: 'Download', ja: 'ダウンロード' },
  'terrain.replace': { en: 'Replace the terrain', ja: '地形を入れ替える' },
  'terrain.remove': { en: 'Remove the terrain', ja: '地形を削除' },
  'terrain.removeText': {
    en: 'The project’s copy is deleted, and the ground is taken as level again.',
    ja: 'プロジェクト内の地形を削除し、地面を平らとして扱います。',
  },
  'terrain.summary': {
    en: '{name}: {low} to {high} m above sea level, in pixels of {pixel}.',
    ja: '{name}：標高 {low}～{high} m、画素は {pixel}。',
  },
  'terrain.voidKey': {
    en: 'Pink ground has no heights, and is filled in from around it.',
    ja: 'ピンクの部分には標高がなく、周囲から補っています。',
  },
  'terrain.showRelief': { en: 'Show relief, in 3D when tilted', ja: '起伏を表示 (傾けると立体)' },
  'terrain.reading': { en: 'Reading the terrain', ja: '地形を読み込み中' },
  'terrain.fetching': { en: 'Downloading the terrain', ja: '地形をダウンロード中' },
  'terrain.kept': {
    en: 'The project now keeps the terrain from {name}.',
    ja: '{name} の地形をプロジェクトに保存しました。',
  },
  'terrain.nowhere': {
    en: 'There is no area to download yet. Add a survey or a planned station first.',
    ja: 'ダウンロードする範囲がまだありません。先に測定データか計画局を追加してください。',
  },
  'terrain.leftOut': {
    en: 'The terrain is left out, so the ground is taken as level. Import it again. {failure}',
    ja: '地形を使えないため、地面を平らとして扱います。もう一度読み込んでください。{failure}',
  },
  'terrain.packetsOff': {
    en: 'About {percent}% of the packets lie off the terrain or in its voids, where the nearest heights stand in. A terrain that covers the whole survey would mend that.',
    ja: 'パケットの約 {percent}% が地形の範囲外か欠測部にあり、最寄りの標高で代用しています。測定範囲全体を覆う地形を使ってください。',
  },
  'terrain.stationOff': {
    en: 'The station lies off the terrain or in a void, so the height of its ground is a guess. Use a terrain that covers it.',
    ja: '固定局が地形の範囲外か欠測部にあるため、その標高は推測です。固定局を覆う地形を使ってください。',
  },
  'terrain.stationsOff': {
    en: 'The height of the ground is a guess at {names}, off the terrain or in a void. Use a terrain that covers every station.',
    ja: '{names} は地形の範囲外か欠測部にあるため、その標高は推測です。すべての局を覆う地形を使ってください。',
  },
  'terrain.credit': { en: 'Terrain: {credit}', ja: '地形：{credit}' },
  'terrain.axis.height': { en: 'Height above sea level (m)', ja: '標高 (m)' },
  'sharing.got.terrain': { en: 'the terrain', ja: '地形' },
  'path.title': { en: 'Link profile', ja: '見通し図' },
  'path.to': { en: 'Link profile to {name}', ja: '{name} までの見通し図' },
  'path.hint': {
    en: 'Click any place for its path from the chosen station, or a site for that from its best station.',
    ja: 'マップをクリックすると選択中の固定局からの経路を、設置地点をクリックすると最良の局からの経路を表示します。',
  },
  'path.axis': { en: 'Distance from the station ({unit})', ja: '固定局からの距離 ({unit})' },
  'path.axisLevel': { en: 'Height (m)', ja: '高さ (m)' },
  'path.ground': { en: 'Ground', ja: '地面' },
  'path.sight': { en: 'Line of sight', ja: '見通し線' },
  'path.fresnel': { en: 'First Fresnel zone', ja: '第1フレネルゾーン' },
  'path.facts': {
    en: '{distance} at {frequency} MHz, with antennas {station} m and {receiver} m above the ground.',
    ja: '距離 {distance}、{frequency} MHz、アンテナの地上高は {station} m と {receiver} m。',
  },
  'path.clear': { en: 'The path is clear.', ja: '見通しがあり、フレネルゾーンも確保されています。' },
  'path.grazing': {
    en: 'The antennas see each other, but more than 40% of the Fresnel zone’s radius is cut into.',
    ja: '見通しはありますが、フレネルゾーンの半径の 40% 以上が遮られています。',
  },
  'path.blocked': { en: 'The line of sight is blocked.', ja: '見通しは遮られています。' },
  'path.noTerrain': {
    en: 'There is no terrain, so the ground is taken as level.',
    ja: '地形がないため、地面は平らとして扱っています。',
  },
  'path.filled': {
    en: '{percent}% of the path lies off the terrain or in its voids, where the nearest heights stand in.',
    ja: '経路の {percent}% が地形の範囲外か欠測部にあり、最寄りの標高で代用しています。',
  },
  'path.assumedRoof': {
    en: 'A building on the path has no height, so {height} m is assumed.',
    ja: '経路上に高さが不明な建物があるため、{height} m と仮定しています。',
  },
  'path.assumedStation': {
    en: 'The station’s height is not known, so {height} m is assumed. Set it in the station’s options.',
    ja: '固定局のアンテナ高が不明なため、{height} m と仮定しています。固定局の設定で指定できます。',
    cli: 'The station’s height is not known, so {height} m is assumed. Give it with --station-height.',
  },
  'path.tooNear': {
    en: 'The two ends of the path are less than a metre apart. Choose a place farther from the station.',
    ja: '経路の両端が 1 m も離れていません。固定局からもっと離れた地点を選んでください。',
  },
  'path.tooFar': {
    en: 'The two ends of the path are more than {km} km apart. Check that each is latitude, then longitude.',
    ja: '経路の両端が {km} km 以上離れています。緯度、経度の順になっているか確かめてください。',
  },
  'path.needsFrom': {
    en: 'Give the station’s position with --from LAT,LON, or name a survey or a project.',
    ja: '--from LAT,LON で固定局の位置を指定するか、測定データかプロジェクトを指定してください。',
  },
  'path.fromWithSurvey': {
    en: 'A survey has its own station, so --from does not apply. Choose one with --for, or add a planned one with --stations.',
    ja: '測定データには固定局があるため、--from は使えません。--for で局を選ぶか、--stations で計画局を追加してください。',
  },
  'path.budget': { en: 'Link budget', ja: '回線設計' },
  'path.term': { en: 'Term', ja: '項目' },
  'path.device': { en: 'Device gain less extra loss', ja: '端末の利得と追加損失' },
  'path.entry': { en: 'Entry loss', ja: '侵入損失' },
  'path.stationGain': { en: 'Station gain less cable', ja: '局の利得とケーブル損失' },
  'path.beam': { en: 'Station’s pattern', ja: '局の指向性' },
  'path.height': { en: 'Site’s height', ja: '地点の高さ' },
  'path.downlinkMargin': { en: 'Downlink margin', ja: '下りのマージン' },
  'path.source': { en: 'From', ja: '根拠' },
  'path.source.given': { en: 'settings', ja: '設定' },
  'path.source.physics': { en: 'physics', ja: '物理' },
  'path.source.survey': { en: 'survey', ja: '測定' },
  'path.source.assumed': { en: 'assumed', ja: '仮定' },
  'path.source.p2109': { en: 'ITU-R P.2109', ja: 'ITU-R P.2109' },
  'path.ends': { en: 'From {from} to {to}.', ja: '{from} から {to} まで。' },
  'path.toOrSite': {
    en: 'Give the other end with either --to or --site.',
    ja: 'もう一方の端を --to か --site のどちらかで指定してください。',
  },
  'path.noSuchSite': {
    en: 'No site is called "{name}". The sites are: {names}.',
    ja: '「{name}」という地点はありません。地点: {names}。',
  },
  'path.freeSpace': { en: 'Free space', ja: '自由空間損失' },
  'path.diffraction': { en: 'Diffraction', ja: '回折損失' },
  'path.noise': { en: 'Less the nominal noise floor', ja: '公称雑音レベルを差し引く' },
  'path.assumed': { en: 'Clutter and antennas, assumed', ja: '地物とアンテナ (仮定)' },
  'path.calibration': { en: 'Correction from the survey', ja: '測定による補正' },
  'path.shadowing': { en: 'Kriged shadowing', ja: 'クリギングによるシャドウイング' },
  'path.level': { en: 'Expected level', ja: '予測レベル' },
  'path.sensitivity': { en: 'Sensitivity', ja: '受信感度' },
  'path.margin': { en: 'Margin', ja: 'マージン' },
  'path.interval': {
    en: 'The margin’s 95% interval is {low} to {high} dB.',
    ja: 'マージンの 95% 区間は {low}～{high} dB です。',
  },
  'path.someSites': {
    en: 'Profiles are drawn for the {shown} of {count} sites that have the least margin.',
    ja: '{count} 地点のうち、マージンが小さい {shown} 地点の見通し図を示します。',
  },

  'path.losses': {
    en: 'Free space {free} dB, diffraction {diffraction} dB',
    ja: '自由空間損失 {free} dB、回折損失 {diffraction} dB',
  },
  'path.budgetTo': { en: 'Link budget to {name}', ja: '{name} までの回線設計' },
  'path.budgetUncalibrated': { en: 'Link budget, uncalibrated', ja: '回線設計 (未校正)' },
} as const satisfies Messages
