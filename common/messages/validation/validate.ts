import type { Messages } from '../Message'

export const validateMessages = {
  'validate.tab': { en: 'Validate', ja: '検証' },
  'validate.title': { en: 'Validation', ja: '精度の検証' },
  'validate.intro': {
    en: 'How wrong is the map where nobody walked? Hide the survey block by block, fit each method to the rest, and compare.',
    ja: '歩いていない場所で、マップはどれだけ外れるでしょうか。測定をブロックごとに隠し、残りで各手法を当てはめて比べます。',
  },
  'validate.blockSize': { en: 'Block size', ja: 'ブロックの一辺' },
  'validate.blockAutomatic': { en: 'Automatic', ja: '自動' },
  'validate.blockHint': {
    en: 'Make it about as wide as the gaps that the map has to bridge. Automatic is six cells.',
    ja: 'マップで補間したい空白の幅に合わせます。自動ではセル 6 個分です。',
  },
  'validate.run': { en: 'Validate', ja: '検証を実行' },
  'validate.runAgain': { en: 'Run again', ja: '再実行' },
  'validate.running': { en: 'Validating', ja: '検証しています' },
  'validate.stale': {
    en: 'The surveys or the settings have changed since this validation.',
    ja: 'この検証の後に測定または設定が変わりました。',
  },
  'validate.toExport': { en: 'Export', ja: '出力' },
  'validate.evidence': { en: 'What auto may use', ja: '自動推定で使う情報' },
  'validate.useBuildings': { en: 'Metres of building crossed', ja: '建物の通過距離' },
  'validate.useBuildingsHint': {
    en: 'Joins the trend only where it lowers the error on hidden blocks.',
    ja: '隠したブロックでの誤差が下がる場合だけトレンドに加えます。',
  },
  'validate.noBuildings': {
    en: 'This project has no buildings yet.',
    ja: 'このプロジェクトにはまだ建物がありません。',
  },
  'validate.useLosses': { en: 'Lost packets', ja: '未受信のパケット' },
  'validate.useLossesHint': {
    en: 'Evidence of a weak signal. Without them, the edge of coverage looks too good.',
    ja: '信号が弱い証拠として使います。使わないと、カバレッジの端が実際より良く見えます。',
  },
  'validate.noLosses': {
    en: 'These surveys record no lost packets.',
    ja: 'これらの測定には未受信パケットの記録がありません。',
  },
  'validate.mapShows': { en: 'Errors on the map', ja: 'マップに表示する誤差' },

  'validate.method.trend': { en: 'Trend only', ja: 'トレンドのみ' },
  'validate.method.idw': { en: 'Inverse distance', ja: '逆距離加重' },
  'validate.method.thesis': { en: 'Thesis', ja: '論文の手法' },
  'validate.method.auto': { en: 'Auto', ja: '自動' },
  'validate.column.method': { en: 'Method', ja: '手法' },
  'validate.column.rmse': { en: 'RMSE (dB)', ja: 'RMSE (dB)' },
  'validate.column.bias': { en: 'Bias (dB)', ja: 'バイアス (dB)' },
  'validate.column.coverage': { en: 'In 95% interval (%)', ja: '95% 区間内 (%)' },
  'validate.column.nearest': { en: 'Mean distance (m)', ja: '平均距離 (m)' },
  'validate.column.cells': { en: 'Cells', ja: 'セル数' },
  'validate.axis.nearest': {
    en: 'Distance to the nearest observation (m)',
    ja: '最も近い観測点までの距離 (m)',
  },

  'validate.blocks': { en: 'Block cross-validation', ja: 'ブロック交差検証' },
  'validate.blocksNote': {
    en: '{folds} folds of {block} m blocks, with everything refitted in each. Scored on {cells} cells of {leastPackets} {leastPackets|packet|packets} or more.',
    ja: '{block} m のブロックで {folds} 分割し、分割ごとにすべて当てはめ直しました。パケットが {leastPackets} 個以上のセル {cells} 個で評価しています。',
  },
  'validate.leaveOneOut': { en: 'Leave-one-out (optimistic)', ja: '1 点抜き交差検証 (楽観的)' },
  'validate.leaveOneOutNote': {
    en: 'Each cell is hidden alone, next to cells from the same walk, and nothing is refitted. Quote the block figures.',
    ja: '同じ経路の隣のセルを残したまま 1 セルずつ隠し、当てはめ直しもしません。精度にはブロック交差検証の値を引用してください。',
  },
  'validate.byDistance': { en: 'Error against distance to the data', ja: '観測点からの距離と誤差' },
  'validate.byDistanceCaption': {
    en: 'Block cross-validation. Each point stands for an equal share of the hidden cells.',
    ja: 'ブロック交差検証の結果です。各点は同じ数の隠したセルを表します。',
  },
  'validate.distanceNote': {
    en: 'RMSE in dB, by the distance from a hidden cell to the nearest observation.',
    ja: '隠したセルから最も近い観測点までの距離ごとの RMSE (dB)。',
  },
  'validate.agreement': { en: 'Hidden cells: measured against estimated', ja: '隠したセルの実測値と推定値' },
  'validate.errorMap': { en: 'Errors in validation: {method}', ja: '検証での誤差: {method}' },
  'validate.errorMapCaption': {
    en: 'The estimate less the measured mean of each cell, while its block was hidden.',
    ja: '各セルのブロックを隠したときの、推定値から実測平均を引いた値です。',
  },
  'validate.errorLegend': { en: 'Estimate − measured (dB)', ja: '推定値 − 実測値 (dB)' },
  'validate.measured': { en: 'Measured', ja: '実測値' },
  'validate.error': { en: 'Error', ja: '誤差' },

  'validate.best': {
    en: '{method} did best: it missed the hidden cells by {rmse} dB (RMSE), and its 95% interval held {percent}% of them.',
    ja: '最も良かったのは「{method}」です。隠したセルでの RMSE は {rmse} dB で、{percent}% が 95% 区間に収まりました。',
  },
  'validate.overconfident': {
    en: 'Its intervals are too narrow for gaps of this size.',
    ja: 'この大きさの空白に対しては区間が狭すぎます。',
  },
  'validate.fewScored': {
    en: 'Only {cells} cells were scored, so small differences are chance.',
    ja: '評価したセルが {cells} 個だけのため、小さな差は偶然の範囲です。',
  },
  'validate.about': { en: '{method}: {text}', ja: '{method}: {text}' },
  'validate.foldFailed': {
    en: 'It could not be fitted to what one fold leaves. {reason}',
    ja: 'ブロックを隠した残りのデータでは当てはめられませんでした。{reason}',
  },
  'validate.tooFewCells': {
    en: 'Too few cells to validate: there are {cells}, and at least {needed} are needed. Measure at more places, or lower the cell size or the minimum packets.',
    cli: 'Too few cells to validate: there are {cells}, and at least {needed} are needed. Measure at more places, or lower --cell or --min-packets.',
    ja: '検証するにはセルが足りません ({cells} 個、{needed} 個以上必要)。測定場所を増やすか、セルの大きさか最小パケット数を小さくしてください。',
  },
  'validate.oneFold': {
    en: 'With {block} m blocks, one fold would hide every scored cell. Use smaller blocks.',
    cli: 'With {block} m blocks, one fold would hide every scored cell. Use a smaller --block.',
    ja: '{block} m のブロックでは、評価するセルが一度にすべて隠れてしまいます。ブロックを小さくしてください。',
  },
} as const satisfies Messages
