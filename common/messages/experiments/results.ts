import type { Messages } from '../Message'

export const resultMessages = {
  'experiment.tableTitle': {
    en: 'Error by observation region: {name}',
    ja: '観測エリアごとの推定誤差: {name}',
  },
  'experiment.tableNote': {
    en: 'Evaluation area: {cells} {cells|cell|cells}, mean level {level} dBm. Error is estimated minus measured. Trend: RMSE without kriging. Nearest: mean distance to the nearest observation.',
    ja: '評価エリア: {cells} セル、平均 {level} dBm。誤差は推定値 − 実測値。トレンド: クリギングなしの RMSE。最近傍: 最も近い観測セルまでの平均距離。',
  },
  'experiment.column.region': { en: 'Region', ja: 'エリア' },
  'experiment.column.cells': { en: 'Cells', ja: 'セル数' },
  'experiment.column.level': { en: 'Level (dBm)', ja: '平均 (dBm)' },
  'experiment.column.rmse': { en: 'RMSE (dB)', ja: 'RMSE (dB)' },
  'experiment.column.rmspe': { en: 'RMSPE (%)', ja: 'RMSPE (%)' },
  'experiment.column.bias': { en: 'Bias (dB)', ja: 'バイアス (dB)' },
  'experiment.column.mae': { en: 'MAE (dB)', ja: 'MAE (dB)' },
  'experiment.column.trend': { en: 'Trend (dB)', ja: 'トレンド (dB)' },
  'experiment.column.nearest': { en: 'Nearest (m)', ja: '最近傍 (m)' },
  'experiment.column.reason': { en: 'Why it has no result', ja: '結果がない理由' },
  'experiment.column.varied': { en: 'Varied', ja: '変えた条件' },
  'experiment.column.low': { en: 'Least (dB)', ja: '最小 (dB)' },
  'experiment.column.high': { en: 'Greatest (dB)', ja: '最大 (dB)' },
  'experiment.column.draws': { en: 'Draws', ja: '試行数' },
  'experiment.varied.count': { en: 'number', ja: '観測数' },
  'experiment.varied.distance': { en: 'distance', ja: '距離' },
  'experiment.curve': { en: 'Learning curve', ja: '学習曲線' },
  'experiment.curveNote': {
    en: 'RMSE is the median over random draws of cells from the observation regions, with seed {seed}.',
    ja: 'RMSE は観測エリアからセルを無作為抽出した試行の中央値です (シード {seed})。',
  },
  'experiment.curveSpread': { en: 'Least to greatest of the draws', ja: '試行の最小〜最大' },
  'experiment.oddExponent': {
    en: 'Its own path-loss exponent is {eta}, as happens within one shadow or over a short span of distances. Its trend holds only near its cells.',
    ja: 'このエリアだけで求めた距離減衰係数は {eta} です。1 つの影の中や距離の幅が狭い場合に起こり、トレンドはエリアの近くでのみ有効です。',
  },
  'experiment.aboutRegion': { en: 'Region "{name}": {text}', ja: 'エリア「{name}」: {text}' },
} as const satisfies Messages
