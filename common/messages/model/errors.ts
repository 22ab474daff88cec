import type { Messages } from '../Message'

export const modelErrorMessages = {
  'model.noStation': {
    en: 'The station has no position yet. Place it on the map or type its coordinates.',
    cli: 'The survey does not say where the station was. Give its position with --station LAT,LON.',
    ja: '固定局の位置が未設定です。マップ上で指定するか、座標を入力してください。',
  },
  'model.noPackets': {
    en: 'There are no packets with a position to analyse. Include a survey, or loosen its filters.',
    ja: '解析できる位置付きのパケットがありません。測定を追加するか、フィルターを緩めてください。',
  },
  'model.stationSwapped': {
    en: 'The station is {km} km from the nearest packet. Latitude and longitude look swapped: try {swapped} for the station, or check the columns of the survey.',
    cli: 'The station is {km} km from the nearest packet. Latitude and longitude look swapped: try --station {swapped}, or check the columns of the survey.',
    ja: '固定局が最も近いパケットから {km} km 離れています。緯度と経度が逆のようです。固定局を {swapped} にするか、測定の列を確認してください。',
  },
  'model.stationFar': {
    en: 'The station is {km} km from the nearest packet, and the survey lies near {near}. Check the position of the station: latitude and longitude may be swapped, or a sign or a digit wrong.',
    ja: '固定局が最も近いパケットから {km} km 離れています (測定は {near} 付近)。緯度と経度が逆でないか、符号や桁が正しいか確認してください。',
  },
  'model.onePlace': {
    en: 'All packets lie in one place, within a single {size} m cell, so there is nothing to interpolate between. Measure at more places, and check that the GNSS position changes.',
    ja: 'すべてのパケットが 1 か所 ({size} m のセル 1 つ) にあるため補間できません。場所を変えて測定し、GNSS の位置が更新されているか確認してください。',
  },
  'model.tooFewCells': {
    en: 'Too few cells: the packets fill {cells}, and at least {needed} are needed. Measure at more places, or use smaller cells.',
    cli: 'Too few cells: the packets fill {cells}, and at least {needed} are needed. Measure at more places, or use a smaller --cell.',
    ja: 'セルが {cells} 個しかありません ({needed} 個以上必要)。測定場所を増やすか、セルを小さくしてください。',
  },
  'model.tooFewFullCells': {
    en: 'Too few cells: {left} of {all} {left|holds|hold} {minPackets} packets or more, and at least {needed} are needed. Lower the minimum packets, or use larger cells.',
    cli: 'Too few cells: {left} of {all} {left|holds|hold} {minPackets} packets or more, and at least {needed} are needed. Lower --min-packets, or use a larger --cell.',
    ja: 'パケットが {minPackets} 個以上あるセルは {all} 個中 {left} 個です ({needed} 個以上必要)。最小パケット数を下げるか、セルを大きくしてください。',
  },
  'model.tooFewPairs': {
    en: 'Too few pairs to fit a variogram: {cells} cells give {bins} distance {bins|bin|bins} with {pairs} pairs or more, and this model needs {needed}. Measure at more places, use smaller cells, a lower minimum or a shorter cutoff, or set the variogram by hand.',
    cli: 'Too few pairs to fit a variogram: {cells} cells give {bins} distance {bins|bin|bins} with {pairs} pairs or more, and this model needs {needed}. Measure at more places, lower --cell or --min-packets, or give --variogram MODEL:NUGGET,SILL,RANGE.',
    ja: 'セミバリオグラムを当てはめるにはペアが足りません。{cells} 個のセルでは {pairs} ペア以上ある距離区間が {bins} 個です ({needed} 個以上必要)。測定場所を増やす、セルの大きさ・最小パケット数・最大距離を小さくする、またはパラメーターを手動で設定してください。',
  },
  'model.noBinsForStrays': {
    en: 'Too few distance bins hold pairs to fit a variogram. {strays}',
    ja: 'ペアのある距離区間が少なく、セミバリオグラムを当てはめられません。{strays}',
  },
  'model.zeroVariogram': {
    en: 'The variogram is zero at every distance. Give it a nugget or a sill above 0.',
    ja: 'セミバリオグラムがすべての距離で 0 です。ナゲットかシルを 0 より大きくしてください。',
  },
  'model.zeroRange': {
    en: 'The range of the variogram is 0. Give it a range above 0 m, or choose the nugget model.',
    ja: 'セミバリオグラムのレンジが 0 です。0 m より大きくするか、ナゲットモデルを選んでください。',
  },
  'model.badExponent': {
    en: 'In the power model the range is an exponent, and {range} is not allowed. Give a value above 0 and below 2.',
    ja: 'べき乗モデルのレンジは指数であり、{range} は使えません。0 より大きく 2 より小さい値にしてください。',
  },
  'model.singular': {
    en: 'The kriging system cannot be solved: this variogram makes neighbouring cells indistinguishable. Raise the nugget, or choose the exponential model.',
    ja: 'このセミバリオグラムでは隣り合うセルを区別できず、クリギング方程式を解けません。ナゲットを大きくするか、指数モデルを選んでください。',
  },
  'model.tooManyForAll': {
    en: '{cells} cells are too many to use all at once; the limit is {limit}. Use automatic neighbours, or larger cells.',
    cli: '{cells} cells are too many to use all at once; the limit is {limit}. Leave out --neighbours, or use a larger --cell.',
    ja: '{cells} 個のセルを一度にすべて使うことはできません (上限 {limit} 個)。近傍を自動にするか、セルを大きくしてください。',
  },
  'model.tooManyNeighbours': {
    en: '{asked} neighbours are too many to solve for every point; the limit is {limit}. Ask for fewer, or for all.',
    ja: '近傍 {asked} 個は多すぎます (上限 {limit} 個)。数を減らすか、すべてのセルを使ってください。',
  },
  'model.outOfMemory': {
    en: 'This calculation needs {megabytes} MB of memory, which is not available. Use larger cells, fewer neighbours or fewer points.',
    ja: 'この計算には {megabytes} MB のメモリが必要ですが、確保できません。セルを大きくするか、近傍や地点の数を減らしてください。',
  },
  'model.pointBeyondHorizon': {
    en: 'Point {row} lies over {km} km from the station. Check the list of points: latitude and longitude may be swapped.',
    ja: '{row} 番目の地点が固定局から {km} km 以上離れています。緯度と経度が逆でないか、地点の一覧を確認してください。',
  },
} as const satisfies Messages
