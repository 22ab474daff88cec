import type { Messages } from '../Message'

export const fairComparisonMessages = {
  'validation.column.rmseLow': { en: 'RMSE low (dB)', ja: 'RMSE 下限 (dB)' },
  'validation.column.rmseHigh': { en: 'RMSE high (dB)', ja: 'RMSE 上限 (dB)' },
  'validation.column.difference': { en: 'ΔRMSE (dB)', ja: 'ΔRMSE (dB)' },
  'validation.column.low': { en: 'Low (dB)', ja: '下限 (dB)' },
  'validation.column.high': { en: 'High (dB)', ja: '上限 (dB)' },
  'validation.column.against': { en: 'Against', ja: '比較対象' },
  'validation.column.task': { en: 'Task', ja: '課題' },
  'validation.column.fold': { en: 'Fold', ja: '分割' },
  'validation.column.measured': { en: 'Measured ($unit)', ja: '実測値 ($unit)' },
  'validation.column.estimate': { en: 'Estimate ($unit)', ja: '推定値 ($unit)' },
  'validation.column.residual': { en: 'Level less the trend (dB)', ja: 'トレンドからの残差 (dB)' },
  'validation.column.crossed': { en: 'Building crossed (m)', ja: '建物を横切る距離 (m)' },
  'validation.verdict.tie': { en: 'Tie', ja: '差なし' },
  'validation.verdict.better': { en: 'Better', ja: '良い' },
  'validation.verdict.worse': { en: 'Worse', ja: '悪い' },
  'validation.verdict.unknown': { en: 'Too few cells', ja: 'セル不足' },

  'validation.intervalNote': {
    en: 'Low and high bound a 95% confidence interval, from a bootstrap over spatial blocks.',
    ja: '下限と上限は、空間ブロックのブートストラップによる 95% 信頼区間である。',
  },
  'validation.differences': { en: 'Each method against auto', ja: '各手法と自動推定の差' },
  'validation.taskDifferences': {
    en: '{task}: each method against auto',
    ja: '{task}: 各手法と自動推定の差',
  },
  'validation.differencesNote': {
    en: 'Its RMSE less that of the kriging ensemble, with a 95% confidence interval from a paired bootstrap over spatial blocks. An interval that holds 0 is a tie.',
    ja: '各手法の RMSE からアンサンブルクリギングの RMSE を引いた値と、空間ブロックの対応のあるブートストラップによる 95% 信頼区間である。区間が 0 を含めば「差なし」とする。',
  },
  'validation.regionIntervals': { en: 'Confidence intervals of the RMSE', ja: 'RMSE の信頼区間' },
  'validation.regionDifferences': { en: 'Differences between regions', ja: 'エリア間の差' },
  'validation.regionDifferencesNote': {
    en: 'The first region’s RMSE less the second’s, on the same hidden cells, with a 95% confidence interval from a paired bootstrap over spatial blocks. An interval that holds 0 is a tie. It speaks of the hidden area, not of other places.',
    ja: '同じ評価セルでの、1 つ目のエリアの RMSE から 2 つ目の RMSE を引いた値と、空間ブロックの対応のあるブートストラップによる 95% 信頼区間です。区間が 0 を含めば「差なし」とします。評価エリア以外の場所には当てはまりません。',
  },
  'validation.best': {
    en: '{method} did best, by more than chance.',
    ja: '最も良かったのは「{method}」で、その差は偶然の範囲を超えています。',
  },
  'validation.tie': {
    en: 'These tie for the lowest error, at {least} to {most} dB, since the survey cannot tell them apart: {methods}.',
    ja: '誤差が最も小さい次の手法 ({least}〜{most} dB) の間には、この測定では差があるとは言えません: {methods}。',
  },
  'validation.missed': {
    en: '{method} missed the hidden cells by {error}, and its 95% interval held {percent}% of them.',
    ja: '「{method}」の隠したセルでの誤差は {error} で、{percent}% が 95% 区間に収まりました。',
  },
  'validation.withInterval': {
    en: '{rmse} dB (RMSE; 95% CI {low} to {high})',
    ja: 'RMSE {rmse} dB (95% 信頼区間 {low}〜{high})',
  },
  'validation.withoutInterval': { en: '{rmse} dB (RMSE)', ja: 'RMSE {rmse} dB' },
  'validation.hiddenCells': { en: 'Hidden cells and their estimates', ja: '隠したセルとその推定値' },
  'validation.saveCells': { en: 'Save every hidden cell as CSV', ja: '隠したセルをすべて CSV で保存' },
  'validation.hiddenCellsCaption': {
    en: 'A row for each task, method and hidden cell, to draw or test in another program.',
    ja: '課題・手法・隠したセルごとに 1 行です。他のプログラムでの作図や検定に使えます。',
  },
  'validation.standardModels': { en: 'Standard models', ja: '標準モデル' },
  'validation.standardModelsHint': {
    en: 'Each is validated as published and with a fitted offset, and drawn in the path-loss figure.',
    ja: '公表どおりの式と、オフセットを当てはめた式の両方を検証し、伝搬損失の図にも描きます。',
  },
  'validation.useMethod': { en: 'Use it for the map and experiments', ja: 'マップと実験にこの手法を使う' },
} as const satisfies Messages
