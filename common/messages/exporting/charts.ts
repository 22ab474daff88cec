import type { Messages } from '../Message'

export const chartMessages = {
  'chart.pathLoss': { en: '$Level against distance', ja: '距離と $level の関係' },
  'chart.cloud': { en: 'Variogram cloud', ja: 'バリオグラム雲' },
  'chart.bins': { en: 'Binned variogram', ja: '経験セミバリオグラム' },
  'chart.fitted': { en: 'Fitted variogram', ja: 'セミバリオグラムの当てはめ' },
  'chart.directions': { en: 'Variogram by direction', ja: '方向別のセミバリオグラム' },
  'chart.directionsCaption': {
    en: 'Pairs within 30° of a ray from the station, and of a right angle to it. Symbols are bin means, and lines what the model expects of the same pairs. Shadows that run along the rays make the first the lower.',
    ja: '固定局からの放射方向と、それに直交する方向 (それぞれ ±30°) の組。点は階級平均、線は同じ組に対するモデルの期待値。陰が放射方向に伸びていると、放射方向のほうが低くなる。',
  },
  'chart.expectedCaption': {
    en: 'Dots are bin means of the residuals about the whole fitted trend. The line is what the model expects of the same residuals and pairs. It bends because the variance changes with place and direction. The model is fitted by likelihood, not to the dots.',
    ja: '点は、推定したトレンド全体からの残差の階級平均。線は、同じ残差・同じ組に対するモデルの期待値で、分散が場所と方向で変わるため単調にはならない。モデルは点ではなく尤度で当てはめている。',
  },
  'chart.compared': { en: 'Variogram models compared', ja: 'セミバリオグラムモデルの比較' },
  'chart.shapes': { en: 'The five variogram models', ja: '5 種類のセミバリオグラムモデル' },
  'chart.agreement': { en: 'Measured against estimated', ja: '実測値と推定値の比較' },
  'chart.byCount': { en: 'Error against the number of observations', ja: '観測セル数と推定誤差' },
  'chart.byDistance': {
    en: 'Error against the distance to the observations',
    ja: '観測点までの距離と推定誤差',
  },

  'chart.axis.stationDistance': { en: 'Distance from the station (m)', ja: '固定局からの距離 (m)' },
  'chart.axis.rssi': { en: '$Level ($unit)', ja: '$Level ($unit)' },
  'chart.axis.lag': { en: 'Distance between cells (m)', ja: 'セル間の距離 (m)' },
  'chart.axis.gamma': { en: 'Semivariance γ (dB²)', ja: 'セミバリアンス γ (dB²)' },
  'chart.axis.relativeLag': { en: 'Distance / range', ja: '距離 / レンジ' },
  'chart.axis.relativeGamma': { en: 'Semivariance γ / sill', ja: 'セミバリアンス γ / シル' },
  'chart.axis.count': { en: 'Observed cells', ja: '観測セル数' },
  'chart.axis.nearest': {
    en: 'Mean distance to the nearest observation (m)',
    ja: '最寄りの観測セルまでの平均距離 (m)',
  },

  'chart.key.cells': { en: 'Cells (n = {count})', ja: 'セル (n = {count})' },
  'chart.key.trend': { en: 'Trend: Pc = {pc} $unit, η = {eta}', ja: 'トレンド: Pc = {pc} $unit, η = {eta}' },
  'chart.key.pairs': { en: 'Pairs (n = {count})', ja: 'セルの組 (n = {count})' },
  'chart.key.sampledPairs': { en: 'Pairs ({count} of {total})', ja: 'セルの組 ({total} 組中 {count} 組)' },
  'chart.key.bins': { en: 'Bin means', ja: '階級平均' },
  'chart.key.countedBins': { en: 'Bin means, with pair counts', ja: '階級平均 (数字は組の数)' },
  'chart.key.expected': { en: 'Model, for the same pairs', ja: 'モデル (同じ組での期待値)' },
  'chart.key.along': { en: 'Along the rays', ja: '放射方向' },
  'chart.key.across': { en: 'Across the rays', ja: '直交方向' },
  'chart.key.equal': { en: '1:1', ja: '1:1' },

  'chart.nugget': { en: 'Nugget {value} dB²', ja: 'ナゲット {value} dB²' },
  'chart.sill': { en: 'Partial sill {value} dB²', ja: '部分シル {value} dB²' },
  'chart.range': { en: 'Range {value} m', ja: 'レンジ {value} m' },
  'chart.practicalRange': { en: 'Practical range {value} m', ja: '実用レンジ {value} m' },
  'chart.slope': { en: 'Slope {value} dB²/m', ja: '傾き {value} dB²/m' },
  'chart.scale': { en: 'Scale {value}', ja: '係数 {value}' },
  'chart.exponent': { en: 'Exponent {value}', ja: '指数 {value}' },
  'chart.modelAbove': {
    en: 'The model lies {percent}% above the bins',
    ja: 'モデルは階級平均より {percent}% 高い',
  },
  'chart.modelBelow': {
    en: 'The model lies {percent}% below the bins',
    ja: 'モデルは階級平均より {percent}% 低い',
  },
  'chart.noBins': { en: 'Too few pairs to bin', ja: '組が少なく階級を作れません' },

  'chart.model.exponential': { en: 'Exponential', ja: '指数モデル' },
  'chart.model.gaussian': { en: 'Gaussian', ja: 'ガウスモデル' },
  'chart.model.spherical': { en: 'Spherical', ja: '球形モデル' },
  'chart.model.power': { en: 'Power', ja: 'べき乗モデル' },
  'chart.model.linear': { en: 'Linear', ja: '線形モデル' },
  'chart.model.nugget': { en: 'Nugget', ja: 'ナゲットモデル' },
} as const satisfies Messages
