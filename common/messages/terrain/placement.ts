import type { Messages } from '../Message'

export const placementMessages = {
  'placement.projectName': { en: 'Station plan', ja: '置局計画' },
  'placement.position': { en: 'Or at a position', ja: 'または緯度経度で指定' },
  'placement.badPosition': {
    en: 'Give latitude, then longitude, such as 34.7446, 136.5241.',
    ja: '34.7446, 136.5241 のように、緯度、経度の順に入力してください。',
  },
  'placement.dragHint': {
    en: 'Drag a planned station to see the coverage change.',
    ja: '計画局をドラッグすると、カバー範囲が変わります。',
  },
  'placement.covered': {
    en: '{share}% of the area is covered, and {built}% without the planned stations.',
    ja: 'エリアの {share}% をカバーします (計画局なしでは {built}%)。',
  },
  'placement.coveredAlone': {
    en: '{share}% of the area is covered.',
    ja: 'エリアの {share}% をカバーします。',
  },
  'placement.mapUncalibrated': {
    en: 'Uncalibrated prediction from physics',
    ja: '物理モデルによる未校正の予測',
  },
  'placement.legendUncalibrated': { en: 'Uncalibrated: {legend}', ja: '未校正：{legend}' },
  'placement.uncalibrated': {
    en: 'Uncalibrated: no packet has been measured. This comes from published models of the environment ({environment}), and may be wrong by 25 dB. The first packets will correct it.',
    ja: '未校正：パケットをまだ測定していません。公表された伝搬モデル ({environment}) による予測で、25 dB ほど外れることがあります。最初のパケットから補正されます。',
  },
  'placement.firstPackets': {
    en: 'Barely calibrated: this comes from published models of the environment ({environment}), corrected by only {packets} {packets|packet|packets} from few places. Measure in more places.',
    ja: '校正は不十分です：公表された伝搬モデル ({environment}) を、少数の地点の {packets} 個のパケットだけで補正しています。より多くの場所で測定してください。',
  },
  'placement.noPhysics': {
    en: 'There is no terrain and there are no buildings, so a new station is judged by distance and antenna height alone.',
    ja: '地形も建物もないため、新しい局は距離とアンテナ高だけで評価しています。',
  },
  'placement.heightsAssumed': {
    en: 'A measured antenna of unknown height is assumed to be {height} m up, or just above its roof. If it is higher, a new mast will do worse than shown: give the heights.',
    ja: '高さが不明な測定済みアンテナは地上 {height} m (屋上ならその少し上) と仮定しています。実際はより高い場合、新しい局の性能は表示より低くなります。アンテナ高を入力してください。',
  },
  'placement.physics': {
    en: 'New stations are predicted with diffraction over the ground and roofs, as calibrated by the survey.',
    ja: '新しい局は、地形と建物による回折を測定で校正して予測しています。',
  },
  'placement.noStation': {
    en: 'There is nothing to plan from yet. Add a survey, or a first planned station.',
    ja: '計画の起点がまだありません。測定データか、最初の計画局を追加してください。',
    cli: 'There is nothing to plan from. Name a survey, or give --stations. "kagemap place" can also start from --sites.',
  },
  'placement.noSites': {
    en: 'There are no sensor sites to serve. Add some under Plan, or cover an area.',
    ja: '対象の設置地点がありません。「計画」で追加するか、範囲を対象にしてください。',
  },
  'placement.areaTooFar': {
    en: 'The area reaches over {km} km from the stations. Draw it again or remove it, under Plan.',
    ja: 'エリアが固定局から {km} km を超えて広がっています。「計画」で描き直すか、削除してください。',
  },
  'placement.areaFar': {
    en: '{percent}% of the area is far from any measurement, and so less certain.',
    ja: 'エリアの {percent}% はどの測定からも遠く、不確かさが大きくなります。',
  },
  'placement.noAreaInFile': {
    en: '"{name}" holds no closed polygon in degrees. Give a GeoJSON, KML or KMZ file with the outline of the area.',
    ja: '「{name}」には緯度経度の閉じた多角形がありません。エリアの輪郭を含む GeoJSON・KML・KMZ ファイルを指定してください。',
  },
  'placement.emptyArea': {
    en: 'The area is too narrow to cover. Choose a wider region.',
    ja: '範囲が狭すぎます。もっと広い領域を選んでください。',
  },
  'placement.areaOrSites': {
    en: 'Give either --area or --sites, not both.',
    ja: '--area と --sites はどちらか一方だけ指定してください。',
  },
  'placement.tooManyCandidates': {
    en: '{count} candidates are more than the limit of {limit}. Shorten the list.',
    ja: '候補が {count} 件あり、上限の {limit} 件を超えています。候補を減らしてください。',
  },
  'placement.heightsUnread': {
    en: 'Only positions were read from {name}. To give antenna heights, use the columns station,lat,lon,height with a different name in each row.',
    ja: '{name} からは位置だけを読み込みました。アンテナ高を指定するには、列を station,lat,lon,height とし、行ごとに違う名前を付けてください。',
  },
  'placement.fewCandidates': {
    en: 'Only {count} {count|candidate is|candidates are} free, so there are no more proposals than that.',
    ja: '使える候補が {count} 件しかないため、提案はそこまでです。',
  },
  'placement.noGain': {
    en: 'From number {rank} on, a station adds next to nothing.',
    ja: '{rank} 番目以降の局は、ほとんど効果がありません。',
  },
  'placement.offTerrain': {
    en: '{percent}% of the places to cover lie off the terrain or in its voids, where the nearest heights stand in and hills are missed. Import or fetch terrain that reaches them.',
    ja: '対象地点の {percent}% が地形の範囲外か欠測部にあり、最寄りの標高で代用しているため起伏を見落とします。そこまで届く地形を読み込むか取得してください。',
  },
  'placement.where': { en: 'Where to put a station', ja: '局の位置の提案' },
  'placement.count': { en: 'Stations', ja: '局数' },
  'placement.serve': { en: 'To cover', ja: '対象' },
  'placement.serve.sites': { en: 'The sites', ja: '設置地点' },
  'placement.serve.around': { en: 'Around the stations', ja: '局の周囲' },
  'placement.radius': { en: 'Radius', ja: '半径' },
  'placement.mast': { en: 'Mast height', ja: '支柱の高さ' },
  'placement.mastHint': {
    en: 'Above the roof or the ground. Left empty, it is 3 m on a roof and 10 m elsewhere.',
    ja: '屋上または地面からの高さです。空欄なら屋上で 3 m、それ以外は 10 m とします。',
  },
  'placement.clearCandidates': {
    en: 'Forget the {count} {count|candidate|candidates}',
    ja: '{count} 件の候補地を消去',
  },
  'placement.propose': { en: 'Propose positions', ja: '位置を提案' },
  'placement.stale': {
    en: 'The stations or the settings have changed since. Propose again for the gains as they are now.',
    ja: 'その後、局か設定が変わりました。現在の効果を知るには、もう一度提案してください。',
  },

  'placement.adopt': { en: 'Adopt {ranks}', ja: '{ranks} を採用' },
  'placement.adopted': { en: 'Adopted', ja: '採用済み' },
  'placement.column.name': { en: 'Candidate', ja: '候補地' },
  'placement.column.height': { en: 'Antenna (m)', ja: 'アンテナ高 (m)' },
  'placement.column.share': { en: 'Covered (%)', ja: 'カバー率 (%)' },
  'placement.column.served': { en: 'Served (%)', ja: '通信可 (%)' },
  'placement.column.gain': { en: 'Gain (points)', ja: '増分 (ポイント)' },
  'placement.column.expected': { en: 'Expected (%)', ja: '期待値 (%)' },
  'placement.note.area': {
    en: 'Before these, {share}% of the area is covered with at least {confidence}% probability. Counting every place by its chance, {expected}% is expected.',
    ja: '追加前は、エリアの {share}% が確率 {confidence}% 以上でカバーされています。各地点を確率で数えた期待値は {expected}% です。',
  },
  'placement.served': {
    en: '{before} of {count} served; {after} with {more} more {more|station|stations}.',
    ja: '{count} 地点中 {before} 地点が通信可で、{more} 局を追加すると {after} 地点になります。',
  },
  'placement.column.serves': { en: 'Sites gained', ja: '新たに通信可な地点' },
  'placement.note.sites': {
    en: 'Before these, {share}% of the sites are served with at least {confidence}% probability. Counting every site by its chance, {expected}% are expected.',
    ja: '追加前は、設置地点の {share}% が確率 {confidence}% 以上で通信可です。各地点を確率で数えた期待値は {expected}% です。',
  },
  'placement.job.propose': { en: 'Trying positions for stations', ja: '局の位置を試算中' },
} as const satisfies Messages
