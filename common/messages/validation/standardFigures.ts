import type { Messages } from '../Message'

export const standardFigureMessages = {
  'pathLoss.title': { en: 'Path loss against distance', ja: '距離と伝搬損失の関係' },
  'pathLoss.axis': { en: 'Path loss (dB)', ja: '伝搬損失 (dB)' },
  'pathLoss.fit': {
    en: 'Fit: η = {eta}, σ = {sigma} dB, R² = {r2}',
    ja: '回帰: η = {eta}, σ = {sigma} dB, R² = {r2}',
  },
  'pathLoss.etaError': { en: 'Standard error of η', ja: 'η の標準誤差' },
  'pathLoss.sigma': { en: 'Spread about the line, σ', ja: '直線まわりの標準偏差 σ' },
  'pathLoss.r2': { en: 'R²', ja: '決定係数 R²' },
  'pathLoss.assumedPower': {
    en: 'The survey states no transmit power, so the path loss and the standard models assume {power} dBm. Set the survey’s power under Plan › Link.',
    cli: 'The survey states no transmit power, so the path loss and the standard models assume {power} dBm. Give it with --survey-power.',
    ja: '測定データに送信電力の記録がないため、伝搬損失と標準モデルでは {power} dBm を仮定しています。「計画 › 回線」で測定時の電力を指定してください。',
  },
  'pathLoss.assumedFrequency': {
    en: 'The survey states no frequency, so the standard models assume {frequency} MHz. Set it under Plan › Link.',
    cli: 'The survey states no frequency, so the standard models assume {frequency} MHz. Give it with --frequency.',
    ja: '測定データに周波数の記録がないため、標準モデルでは {frequency} MHz を仮定しています。「計画 › 回線」で指定してください。',
  },
  'pathLoss.caption': {
    en: 'Path loss is {source} $unit less the level of a cell. The fit is {atMetre} + 10 η log10 d, with d in metres, and ± is one standard error, allowing for correlated residuals.',
    ja: '伝搬損失は {source} $unit からセルのレベルを引いた値である。回帰式は {atMetre} + 10 η log10 d (d の単位は m) で、± は残差の空間相関を考慮した標準誤差である。',
  },

  'shadowing.histogram': { en: 'Distribution of the shadowing', ja: 'シャドウイングの分布' },
  'shadowing.histogramCaption': {
    en: 'Each cell’s level less the log-distance fit, and the normal distribution of the same mean and spread.',
    ja: '各セルのレベルから対数距離モデルを引いた値と、平均と標準偏差が同じ正規分布である。',
  },
  'shadowing.quantiles': { en: 'Normal Q-Q plot of the shadowing', ja: 'シャドウイングの正規 Q-Q プロット' },
  'shadowing.quantilesCaption': {
    en: 'Log-normal shadowing would lie on the line.',
    ja: 'シャドウイングが対数正規分布に従うなら、点は直線上に並ぶ。',
  },
  'shadowing.density': { en: 'Probability density (1/dB)', ja: '確率密度 (1/dB)' },
  'shadowing.normalQuantile': { en: 'Normal quantile (dB)', ja: '正規分布の分位点 (dB)' },
  'shadowing.normal': { en: 'Normal, σ = {sigma} dB', ja: '正規分布 σ = {sigma} dB' },

  'errorCdf.title': { en: 'Cumulative distribution of the error', ja: '誤差の累積分布' },
  'errorCdf.caption': {
    en: 'Block cross-validation. Of the standard models, only the best is drawn.',
    ja: 'ブロック交差検証の結果である。標準モデルは最も良いものだけを示す。',
  },
  'errorCdf.error': { en: 'Absolute error (dB)', ja: '絶対誤差 (dB)' },
  'errorCdf.share': { en: 'Cumulative probability', ja: '累積確率' },

  'surveyCurve.title': { en: 'Learning curve of the whole survey', ja: '測定全体の学習曲線' },
  'surveyCurve.caption': {
    en: 'Block cross-validation, with each fold learning from a random share of its cells. Every method has the same cells, and the last point uses them all.',
    ja: 'ブロック交差検証で、各分割の観測セルを無作為に間引いた結果である。どの手法も同じセルを使い、最後の点ではすべてのセルを使う。',
  },
  'surveyCurve.tooFew': {
    en: 'Too few cells for a learning curve: a fold learns from {cells}, and {needed} are needed. Measure at more places, or lower the cell size or the minimum packets.',
    ja: '学習曲線にはセルが足りません (1 分割あたり {cells} 個、{needed} 個以上必要)。測定場所を増やすか、セルの大きさか最小パケット数を小さくしてください。',
  },

  'nearBuildings.title': { en: 'Error behind and beside buildings', ja: '建物の背後と側方での誤差' },
  'nearBuildings.place': { en: 'Place', ja: '場所' },
  'nearBuildings.behind': { en: 'Behind', ja: '背後' },
  'nearBuildings.beside': { en: 'Beside', ja: '側方' },
  'nearBuildings.open': { en: 'Open ground', ja: '開けた場所' },
  'nearBuildings.openKey': { en: 'Open ground (n = {count})', ja: '開けた場所 (n = {count})' },
  'nearBuildings.versusOpen': { en: 'Near buildings against open ground', ja: '建物付近と開けた場所の差' },
  'nearBuildings.note': {
    en: '{method}, in block cross-validation. A cell is behind a building if its path from the station last left one within {metres} m, and otherwise beside one if any wall is that near.',
    ja: '「{method}」のブロック交差検証の結果である。固定局からの経路が最後に建物を出てから {metres} m 以内のセルを「背後」、それ以外で壁から {metres} m 以内のセルを「側方」とする。',
  },
  'nearBuildings.inside': {
    en: '{cells} {cells|cell|cells} inside a footprint {cells|is|are} left out.',
    ja: '建物の内側にある {cells} 個のセルは除いた。',
  },
  'nearBuildings.bars': {
    en: 'Bars and any band are 95% confidence intervals, and the numbers count cells. A hollow point has too few cells for an interval, and ↑ marks a bar that is cut short.',
    ja: '縦線と帯は 95% 信頼区間、数字はセル数である。白抜きの点はセルが少なく区間を求められない。↑ は縦線を途中で切ったことを示す。',
  },
  'nearBuildings.none': {
    en: 'No scored cell lies within {metres} m of a building. Import the footprints of the surveyed area.',
    ja: '建物から {metres} m 以内に評価したセルがありません。測定した範囲の建物を読み込んでください。',
  },
} as const satisfies Messages
