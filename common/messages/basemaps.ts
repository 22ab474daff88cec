import type { Messages } from './Message'

export const basemapsMessages = {
  'basemaps.title': { en: 'Basemap', ja: '背景地図' },
  'basemaps.offer': { en: 'Choose a basemap', ja: '背景地図を選ぶ' },
  'basemaps.usesNetwork': {
    en: 'Fetches map tiles from the internet',
    ja: 'インターネットから地図タイルを取得します',
  },
  'basemaps.none': { en: 'No basemap', ja: '背景なし' },
  'basemaps.osm': { en: 'OpenStreetMap', ja: 'OpenStreetMap' },
  'basemaps.gsiStandard': { en: 'GSI standard (Japan)', ja: '地理院 標準地図' },
  'basemaps.gsiPale': { en: 'GSI pale (Japan)', ja: '地理院 淡色地図' },
  'basemaps.gsiAerial': { en: 'GSI aerial (Japan)', ja: '地理院 航空写真' },
  'basemaps.gsiAerialDimmed': { en: 'GSI aerial, dimmed (Japan)', ja: '地理院 航空写真 (暗め)' },
  'basemaps.openXyz': { en: 'Other tile server (XYZ)…', ja: 'その他のタイルサーバー (XYZ)…' },
  'basemaps.openPmtiles': { en: 'Open PMTiles file…', ja: 'PMTiles ファイルを開く…' },
  'basemaps.terms': { en: 'Credit and terms: {credit}', ja: '出典・利用条件: {credit}' },
  'basemaps.xyzTitle': { en: 'Tile server', ja: 'タイルサーバー' },
  'basemaps.xyzUrl': { en: 'Address', ja: 'URL' },
  'basemaps.xyzCredit': { en: 'Credit shown on the map', ja: '地図に表示する出典' },
  'basemaps.xyzMaxZoom': { en: 'Highest zoom level', ja: '最大ズームレベル' },
  'basemaps.xyzHint': {
    en: 'Check that the provider’s terms allow your use. Viewed tiles are kept only as its server allows.',
    ja: '提供元の利用条件を確認してください。表示したタイルは、サーバーが許可する範囲でのみ保存します。',
  },
  'basemaps.xyzInvalid': {
    en: 'Type an address that starts with http:// or https:// and holds {parts}.',
    ja: 'http:// または https:// で始まり、{parts} を含む URL を入力してください。',
  },
  'basemaps.xyzUse': { en: 'Use this server', ja: 'このサーバーを使う' },
  'basemaps.cache': { en: 'Tiles kept for offline use', ja: 'オフライン用に保存したタイル' },
  'basemaps.cacheUsed': { en: '{size} MB used', ja: '{size} MB 使用中' },
  'basemaps.cacheLimit': { en: 'Limit', ja: '上限' },
  'basemaps.cacheClear': { en: 'Delete kept tiles', ja: 'タイルを削除' },
  'basemaps.offline': {
    en: '{server} cannot be reached. Tiles that you have viewed before still show.',
    ja: '{server} に接続できません。以前に表示したタイルは引き続き表示されます。',
  },
  'basemaps.refused': {
    en: '{server} refused the request (HTTP {status}). Check the address and any key, or try later.',
    ja: '{server} が要求を拒否しました (HTTP {status})。URL やキーを確認するか、時間をおいて試してください。',
  },
  'basemaps.notPictures': {
    en: '{server} sends something other than pictures. Sign in to the Wi-Fi if it asks, or check the address.',
    ja: '{server} から画像以外のデータが届きました。Wi-Fi へのログインが必要でないか、URL が正しいかを確認してください。',
  },
  'basemaps.noTilesHere': {
    en: '{server} has no tiles for this place and zoom. Zoom out, or choose another basemap.',
    ja: '{server} にはこの場所・ズームのタイルがありません。縮小するか、別の背景地図を選んでください。',
  },
  'basemaps.elsewhere': {
    en: 'This file does not cover the station. Open one for this area.',
    ja: 'このファイルは固定局の位置を含んでいません。この地域のファイルを開いてください。',
  },
  'basemaps.badPmtiles': {
    en: '"{name}" is damaged or is not a PMTiles file (version 3). Copy it again, or convert it with "pmtiles convert".',
    ja: '「{name}」は壊れているか、PMTiles (バージョン 3) ファイルではありません。コピーし直すか、「pmtiles convert」で変換してください。',
  },
  'basemaps.unusablePmtiles': {
    en: 'The tiles in "{name}" cannot be drawn. Use PNG, JPEG, WebP or AVIF tiles, or MVT tiles whose layers the metadata lists, compressed with gzip, Brotli or not at all.',
    ja: '「{name}」のタイルは表示できません。PNG・JPEG・WebP・AVIF のタイルか、メタデータにレイヤー一覧がある MVT タイル (gzip・Brotli・無圧縮) を使ってください。',
  },
  'sitePlan.title': { en: 'Site plan', ja: '構内図' },
  'sitePlan.add': { en: 'Add a site plan image…', ja: '構内図の画像を追加…' },
  'sitePlan.edit': { en: 'Place the site plan…', ja: '構内図の位置を合わせる…' },
  'sitePlan.show': { en: 'Show the site plan', ja: '構内図を表示' },
  'sitePlan.remove': { en: 'Remove plan', ja: '構内図を削除' },
  'sitePlan.removeQuestion': {
    en: 'Remove "{name}" and its control points from this project?',
    ja: '「{name}」と基準点をこのプロジェクトから削除しますか?',
  },
  'sitePlan.done': { en: 'Done', ja: '完了' },
  'sitePlan.addPoint': { en: 'Add a control point on the plan', ja: '構内図に基準点を追加' },
  'sitePlan.zoomIn': { en: 'Enlarge the plan', ja: '構内図を拡大' },
  'sitePlan.zoomOut': { en: 'Reduce the plan', ja: '構内図を縮小' },
  'sitePlan.pickHint': {
    en: 'Click point {number} on the map, or type its position.',
    ja: 'マップ上で基準点 {number} をクリックするか、座標を入力してください。',
  },
  'sitePlan.pointX': {
    en: 'Point {number}: pixels from the left',
    ja: '基準点 {number}: 左からのピクセル数',
  },
  'sitePlan.pointY': { en: 'Point {number}: pixels from the top', ja: '基準点 {number}: 上からのピクセル数' },
  'sitePlan.pointPlace': { en: 'Point {number}: latitude, longitude', ja: '基準点 {number}: 緯度, 経度' },
  'sitePlan.missColumn': { en: 'Off by (m)', ja: '残差 (m)' },
  'sitePlan.removePoint': { en: 'Remove point {number}', ja: '基準点 {number} を削除' },
  'sitePlan.similarity': {
    en: '{scale} m per pixel. Moved, turned and scaled; four well-spread points also correct a stretch.',
    ja: '1 ピクセル {scale} m。移動・回転・拡大縮小で合わせています。離れた 4 点があれば歪みも補正します。',
  },
  'sitePlan.affine': {
    en: '{scale} m per pixel, with stretch and shear corrected.',
    ja: '1 ピクセル {scale} m。歪みも補正しています (アフィン変換)。',
  },
  'sitePlan.needPoints': {
    en: 'Click a landmark on the plan, then the same place on the map. Two points far apart place the plan; more check it.',
    ja: '構内図の目印をクリックし、次にマップ上の同じ場所をクリックしてください。離れた 2 点で配置でき、3 点目からは残差を確認できます。',
  },
  'sitePlan.samePoint': {
    en: 'The control points lie on top of each other. Choose landmarks far apart.',
    ja: '基準点が重なっています。離れた目印を選んでください。',
  },
  'sitePlan.mirrored': {
    en: 'These points would mirror the plan. Check whether two of them are swapped.',
    ja: 'この基準点では構内図が裏返しになります。2 点が入れ替わっていないか確認してください。',
  },
  'sitePlan.tooLarge': {
    en: 'These points would make the plan over 100 km across. Check each latitude and longitude.',
    ja: 'この基準点では構内図が 100 km を超えます。緯度と経度を確認してください。',
  },
  'sitePlan.notImage': {
    en: '"{name}" cannot be read as a picture. Save the plan as PNG or JPEG and try again.',
    ja: '「{name}」を画像として読み込めません。PNG か JPEG で保存してやり直してください。',
  },
} as const satisfies Messages
