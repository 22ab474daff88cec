import type { Messages } from '../Message'

export const figureMessages = {
  'figure.simulated': { en: 'Simulated data', ja: '模擬データ' },
  'figure.stationAt': { en: 'Station at {lat}, {lon}', ja: '固定局 {lat}, {lon}' },
  'figure.toStation': { en: 'Station, {distance}', ja: '固定局まで {distance}' },
  'figure.tilted': {
    en: 'Tilted {pitch}°; the scale holds across the middle',
    ja: '傾き {pitch}° (縮尺は中央の横方向)',
  },
  'figure.omitted': {
    en: 'No room for {count} {count|label|labels}',
    ja: 'ラベル {count} 個は余白がなく省略',
  },
  'figure.continued': { en: '{title} (continued)', ja: '{title} (続き)' },
  'figure.buildings': { en: 'Buildings', ja: '建物' },
  'figure.buildingCredit': { en: 'Buildings: {credit}', ja: '建物: {credit}' },
  'figure.cells': { en: 'Measured cells', ja: '観測セル' },
  'figure.measuredRssi': { en: 'Measured $level ($unit)', ja: '$Level の実測値 ($unit)' },
  'figure.estimatedRssi': { en: 'Estimated $level ($unit)', ja: '$Level の推定値 ($unit)' },
  'figure.errorBar': { en: 'Estimated − measured (dB)', ja: '推定値 − 実測値 (dB)' },
  'figure.regionScore': {
    en: 'Region {region}: RMSE {rmse} dB',
    ja: '観測エリア {region}: RMSE {rmse} dB',
  },

  'figure.measured': { en: 'Measured $level', ja: '$Level の実測値' },
  'figure.measuredCaption': {
    en: 'The mean in each of {cells} cells of {size} m that hold at least {packets} {packets|packet|packets}.',
    ja: '{packets} パケット以上を受信した {size} m 四方のセル {cells} 個それぞれの平均値。',
  },
  'figure.heatmapCaption': {
    en: 'A weighted mean of the cells within {radius}. It smooths the measurements and is no estimate.',
    ja: '半径 {radius} 以内のセルの加重平均。実測値を平滑化したもので、推定値ではない。',
  },
  'figure.rssi': { en: 'Kriged $level', ja: '電波環境マップ (クリギング推定値)' },
  'figure.rssiCaption': {
    en: 'The trend plus the kriged shadowing.',
    ja: 'トレンドとクリギングしたシャドウイングの和。',
  },
  'figure.sd': { en: 'Uncertainty of the estimate', ja: '推定値の不確かさ' },
  'figure.sdCaption': {
    en: 'The kriging standard deviation, nugget included.',
    ja: 'クリギング標準偏差 (ナゲットを含む)。',
  },
  'figure.shadowingCaption': { en: 'The estimate less its trend.', ja: '推定値からトレンドを引いた値。' },
  'figure.withDots': {
    en: '{caption} Dots are measured cells, in black or white for contrast.',
    ja: '{caption}点は観測セル (背景に応じて黒または白)。',
  },
  'figure.blankBeyond': {
    en: '{caption} Ground more than {distance} from a measured cell is left blank, small enclosed gaps aside.',
    ja: '{caption}観測セルから {distance} より遠い場所は、囲まれた小さな隙間を除いて空白とした。',
  },

  'figure.pathLossCaption': {
    en: 'The line is the trend P = Pc − 10 η log10 d, with d in metres.',
    ja: '直線はトレンド P = Pc − 10 η log10 d (d の単位は m)。',
  },
  'figure.cloudCaption': {
    en: 'Half the squared difference in shadowing for each pair of cells.',
    ja: 'セルの組ごとの、シャドウイングの差の 2 乗の 1/2。',
  },
  'figure.binsCaption': {
    en: 'The cloud averaged in equal bins of distance. Each number counts the pairs in its bin.',
    ja: 'バリオグラム雲を等間隔の距離階級ごとに平均した値。数字は各階級の組の数。',
  },
  'figure.fitCaption': {
    en: 'The model used for kriging. At the practical range it reaches 95% of its sill.',
    ja: 'クリギングに用いたモデル。実用レンジでシルの 95% に達する。',
  },

  'figure.comparedCaption': {
    en: 'Each model is fitted to the same bins by least squares.',
    ja: '各モデルを同じ階級平均に最小二乗法で当てはめた。',
  },
  'figure.shapesCaption': {
    en: 'Schematic. The power model has the exponent 1.5, and it and the linear model have no sill.',
    ja: '模式図。べき乗モデルの指数は 1.5。べき乗モデルと線形モデルはシルを持たない。',
  },

  'figure.regions': { en: 'Observation regions', ja: '観測エリア' },
  'figure.unions': { en: '{unions}.', ja: '{unions}。' },
  'figure.evaluation': { en: 'Evaluation area', ja: '評価エリア' },
  'figure.evaluationCaption': {
    en: 'Its {cells} {cells|cell has|cells have} a mean of {level} $unit. No fit sees them.',
    ja: 'セルは {cells} 個、平均 {level} $unit。これらは当てはめに使わない。',
  },
  'figure.agreement': { en: 'Measured against estimated: {region}', ja: '実測値と推定値: {region}' },
  'figure.agreementCaption': {
    en: 'A point for each evaluation cell. All regions share these axes.',
    ja: '各点は評価エリアのセル。軸の範囲は全エリアで共通。',
  },
  'figure.error': { en: 'Error map: {region}', ja: '誤差マップ: {region}' },
  'figure.errorCaption': { en: 'The colour range is this region’s own.', ja: '色の範囲はこのエリア固有。' },
  'figure.sharedError': { en: 'Error map, shared range: {region}', ja: '誤差マップ (共通範囲): {region}' },
  'figure.errorPanels': { en: 'Error maps of all regions', ja: '全観測エリアの誤差マップ' },
  'figure.errorPanelsCaption': {
    en: 'The estimate less the measured value, from each observation region, with its RMSE.',
    ja: '各観測エリアからの推定値と実測値の差。見出しの数値は RMSE。',
  },
  'figure.panelScore': { en: '{region}: {rmse} dB', ja: '{region}: {rmse} dB' },
  'figure.sharedErrorCaption': {
    en: 'All regions share this colour range.',
    ja: '色の範囲は全エリアで共通。',
  },
  'figure.byCountCaption': {
    en: 'The median RMSE in the evaluation area, over random draws from all the observation regions.',
    ja: '全観測エリアからセルを無作為に抽出したときの、評価エリアにおける RMSE の中央値。',
  },
  'figure.byDistanceCaption': {
    en: 'The median RMSE when {cells} cells are drawn ever farther from the evaluation area.',
    ja: '{cells} 個のセルを評価エリアから次第に遠ざけて抽出したときの RMSE の中央値。',
  },

  'printed.credit': { en: 'Basemap: {credit}', ja: '背景地図: {credit}' },
  'printed.planCredit': { en: 'Site plan: {name}', ja: '構内図: {name}' },
  'printed.reliefCredit': { en: 'Relief lit from the north-west', ja: '陰影起伏 (北西から照明)' },
  'printed.none': { en: 'No basemap at hand', ja: '背景地図なし' },
  'printed.partial': {
    en: 'The basemap covers {percent}% of the frame',
    ja: '背景地図は図枠の {percent}% のみ',
  },
  'printed.noneBecause': {
    en: 'The map is printed without a basemap. {reason}',
    ja: '背景地図なしで出力します。{reason}',
  },
  'printed.partialBecause': {
    en: 'The basemap covers only {percent}% of the map. {remedy}',
    ja: '背景地図はマップの {percent}% しか覆っていません。{remedy}',
  },
  'printed.elsewhere': {
    en: 'None of it lies under this map at a usable scale. {remedy}',
    ja: 'このマップの範囲には、使える縮尺のものがありません。{remedy}',
  },
  'printed.coarse': {
    en: 'Only coarse tiles are at hand for some of the map, so its basemap is blurred. {remedy}',
    ja: 'マップの一部に粗いタイルしかないため、背景地図がぼやけます。{remedy}',
  },
  'printed.viewTiles': {
    en: 'Printing fetches no tiles. Look at the whole area in the window while online, and print again.',
    ja: '出力時にタイルは取得しません。オンラインのときに範囲全体を画面に表示してから、出力し直してください。',
  },
  'printed.widerFile': {
    en: 'Use a PMTiles file that holds the whole area at this scale.',
    ja: '範囲全体をこの縮尺で含む PMTiles ファイルを使ってください。',
  },
  'printed.widerTerrain': {
    en: 'Add terrain that covers the whole area.',
    ja: '範囲全体を覆う地形データを追加してください。',
  },
  'printed.placePlan': {
    en: 'Check the site plan’s points in the Basemap menu.',
    ja: '背景地図メニューで構内図の基準点を確認してください。',
  },
  'printed.noTiles': {
    en: 'No tiles are at hand. Choose a basemap in the window and look at the area, or open a raster PMTiles file (--tiles).',
    ja: '使えるタイルがありません。画面で背景地図を選んで範囲を表示するか、ラスターの PMTiles ファイルを開いてください (--tiles)。',
  },
  'printed.vectorTiles': {
    en: 'Vector tiles cannot be printed. Use raster tiles, or save the current map view.',
    ja: 'ベクタータイルは出力できません。ラスタータイルを使うか、「現在のマップ表示」を保存してください。',
  },
  'printed.unreadable': {
    en: 'Only PNG, JPEG and GIF pictures can be printed, not WebP or AVIF. Convert them, or save the current map view.',
    ja: '出力できる画像は PNG、JPEG、GIF だけで、WebP や AVIF は使えません。変換するか、「現在のマップ表示」を保存してください。',
  },
  'printed.noPlan': {
    en: 'There is no site plan. Add one to the project in the Basemap menu.',
    ja: '構内図がありません。背景地図メニューからプロジェクトに追加してください。',
  },
  'printed.noTerrain': {
    en: 'There is no terrain. Add an elevation file (--terrain).',
    ja: '地形データがありません。標高ファイルを追加してください (--terrain)。',
  },
} as const satisfies Messages
