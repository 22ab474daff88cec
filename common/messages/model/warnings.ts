import type { Messages } from '../Message'

export const modelWarningMessages = {
  'model.stationDistant': {
    en: 'The station is {km} km from the nearest packet. If that is not so, check its position: latitude and longitude may be swapped.',
    ja: '固定局が最も近いパケットから {km} km 離れています。実際と異なる場合は、緯度と経度が逆でないか位置を確認してください。',
  },
  'model.beyondHorizon': {
    en: '{count} {count|packet lies|packets lie} over {km} km from the station and {count|was|were} left out. Check for bad fixes in the survey.',
    ja: '固定局から {km} km 以上離れた {count} 個のパケットを除外しました。誤った測位がないか確認してください。',
  },
  'model.oneDistance': {
    en: 'All cells lie at one distance from the station, about {metres} m, so the path-loss exponent cannot be fitted and the trend is their mean. Measure nearer and farther too.',
    ja: 'すべてのセルが固定局から同じ距離 (約 {metres} m) にあるため距離減衰係数を求められず、平均値をトレンドとしました。近い場所や遠い場所でも測定してください。',
  },
  'model.narrowDistances': {
    en: 'All cells lie at nearly one distance from the station, {nearest} to {farthest} m, so the path-loss exponent of {eta} means little. Do not trust the map away from the cells. Measure nearer and farther too.',
    ja: 'すべてのセルが固定局からほぼ同じ距離 ({nearest}〜{farthest} m) にあるため、距離減衰係数 {eta} は信頼できません。セルから離れた場所の推定値も同様です。近い場所や遠い場所でも測定してください。',
  },
  'model.strayCells': {
    en: '{count} {count|cell lies|cells lie} {km} km or more from the rest of the survey, which stretches the bins of the variogram. If {count|it comes|they come} from bad fixes, exclude those packets; otherwise set a cutoff.',
    cli: '{count} {count|cell lies|cells lie} {km} km or more from the rest of the survey, which stretches the bins of the variogram. If {count|it comes|they come} from bad fixes, remove those rows or raise --min-packets; otherwise give --variogram MODEL:NUGGET,SILL,RANGE.',
    ja: '{count} 個のセルが他のセルから {km} km 以上離れているため、セミバリオグラムの距離区間が広がりすぎています。誤った測位であればそのパケットを除外し、そうでなければ最大距離を設定してください。',
  },
  'model.oddExponent': {
    en: 'The path-loss exponent is {eta}, far from the usual 2 to 6, so do not trust the map away from the cells. Check the position of the station, and measure over a wider range of distances.',
    ja: '距離減衰係数が {eta} で、通常の 2〜6 から大きく外れています。セルから離れた場所の推定値は信頼できません。固定局の位置を確認し、より広い距離範囲で測定してください。',
  },
  'model.constantRssi': {
    en: 'RSSI is constant, {rssi} dBm in every cell, so the map is flat. Check that the right column was read as RSSI.',
    ja: 'RSSI がすべてのセルで {rssi} dBm と一定のため、マップは平坦になります。RSSI として正しい列を読み込んだか確認してください。',
  },
  'model.noShadowing': {
    en: 'The cells lie exactly on the trend, so there is no shadowing and the map shows the trend alone. Check that the values are measured ones.',
    ja: 'すべてのセルがトレンド上にありシャドウイングがないため、マップはトレンドのみを示します。実測値かどうか確認してください。',
  },
  'model.pureNugget': {
    en: 'The variogram is pure nugget: neighbouring cells are no more alike than distant ones, so between cells the map shows the trend alone. A shorter cutoff or a denser survey may reveal structure.',
    ja: 'セミバリオグラムがナゲットのみ (空間相関なし) のため、セルの間ではマップはトレンドのみを示します。最大距離を短くするか、より密に測定すると相関が現れることがあります。',
  },
  'model.rangeAtLower': {
    en: 'The fitted range, {range} m, is at its lower bound: the variogram is almost pure nugget, so the map is close to the trend alone. A shorter cutoff or more bins may reveal structure.',
    ja: 'レンジ ({range} m) が下限に達しました。ほぼナゲットのみのため、マップはトレンドに近くなります。最大距離を短くするか、区間数を増やすと相関が現れることがあります。',
  },
  'model.rangeAtUpper': {
    en: 'The fitted range, {range} m, is at its upper bound: the variogram does not level off within the survey. The map holds, but do not quote the sill or the range. The linear or power model may suit better.',
    ja: 'レンジ ({range} m) が上限に達しました。測定範囲内でセミバリオグラムが頭打ちになっていません。マップは使えますが、シルとレンジの値は信頼できません。線形モデルかべき乗モデルも試してください。',
  },
  'model.exponentAtBound': {
    en: 'The fitted exponent of the power model, {range}, is at its bound, so the model suits these cells poorly. Try the exponential model.',
    ja: 'べき乗モデルの指数 ({range}) が限界に達しており、このデータには適していません。指数モデルを試してください。',
  },
  'model.nuggetAdded': {
    en: 'A Gaussian variogram with no nugget makes kriging unstable, so a nugget of {nugget} dB² was used. The map may still overshoot: set a larger nugget, or choose the exponential model.',
    ja: 'ナゲットのないガウスモデルではクリギングが不安定になるため、ナゲットを {nugget} dB² としました。推定値が振れる場合は、ナゲットを大きくするか指数モデルを選んでください。',
  },
  'model.pointsFar': {
    en: '{count} {count|point lies|points lie} far outside the survey. The estimate there only extends the trend, and sd understates its error.',
    ja: '{count} 個の地点が測定範囲から大きく外れています。推定値はトレンドの外挿にすぎず、誤差は標準偏差より大きくなります。',
  },
} as const satisfies Messages
