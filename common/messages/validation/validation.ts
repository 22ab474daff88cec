import type { Messages } from '../Message'

export const validationMessages = {
  'validation.tab': { en: 'Validate', ja: '検証' },
  'validation.title': { en: 'Validation', ja: '精度の検証' },
  'validation.intro': {
    en: 'How wrong is the map where nobody walked? Hide the survey block by block, fit each method to the rest, and compare.',
    ja: '歩いていない場所で、マップはどれだけ外れるでしょうか。測定をブロックごとに隠し、残りで各手法を当てはめて比べます。',
  },
  'validation.blockSize': { en: 'Block size', ja: 'ブロックの一辺' },
  'validation.blockHint': {
    en: 'Make it about as wide as the gaps that the map has to bridge. Automatic is six cells.',
    ja: 'マップで補間したい空白の幅に合わせます。自動ではセル 6 個分です。',
  },
  'validation.run': { en: 'Validate', ja: '検証を実行' },
  'validation.running': { en: 'Validating', ja: '検証しています' },
  'validation.stale': {
    en: 'The surveys or the settings have changed since this validation.',
    ja: 'この検証の後に測定または設定が変わりました。',
  },
  'validation.evidence': { en: 'What auto may use', ja: '自動推定で使う情報' },
  'validation.useBuildings': { en: 'Shadows of buildings', ja: '建物の影' },
  'validation.useBuildingsHint': {
    en: 'The loss over their roofs joins the trend, as far as the survey bears it out.',
    ja: '屋根を越える回折損失を、測定に合わせて調整したうえでトレンドに加えます。',
  },

  'validation.useLosses': { en: 'Lost packets', ja: '未受信のパケット' },
  'validation.deriveLosses': {
    en: 'Count gaps in the packet counter as lost',
    ja: 'カウンターの欠番を未受信とする',
  },
  'validation.deriveLossesHint': {
    en: 'Each is placed on the track, or else between the packets around it. Switch this off if rows were removed from the file.',
    ja: '軌跡上、または前後のパケットの間に置きます。ファイルから行を削除してある場合はオフにしてください。',
  },
  'validation.useLossesHint': {
    en: 'Evidence of a weak signal. Without them, the edge of coverage looks too good.',
    ja: '信号が弱い証拠として使います。使わないと、カバレッジの端が実際より良く見えます。',
  },

  'validation.mapShows': { en: 'Errors on the map', ja: 'マップに表示する誤差' },

  'validation.column.coverage': { en: 'In 95% interval (%)', ja: '95% 区間内 (%)' },
  'validation.axis.nearest': {
    en: 'Distance to the nearest observation (m)',
    ja: '最も近い観測点までの距離 (m)',
  },

  'validation.blocks': { en: 'Block cross-validation', ja: 'ブロック交差検証' },
  'validation.blocksNote': {
    en: '{folds} folds of {block} m blocks, with everything refitted in each. Scored on {cells} cells of {leastPackets} {leastPackets|packet|packets} or more.',
    ja: '{block} m のブロックで {folds} 分割し、分割ごとにすべて当てはめ直した。パケットが {leastPackets} 個以上のセル {cells} 個で評価した。',
  },
  'validation.gaps': { en: 'Wide gaps', ja: '広い空白' },
  'validation.gapsNote': {
    en: 'The same, with {block} m blocks: ground where nobody can walk.',
    ja: 'ブロックを {block} m に広げた場合です。歩けない場所での誤差の目安になります。',
  },
  'validation.shortWalk': { en: 'A short walk', ja: '短い測定' },
  'validation.shortWalkNote': {
    en: 'Each method learns from a fifth of the {block} m blocks, and predicts the rest.',
    ja: '{block} m のブロックの 5 分の 1 だけで当てはめ、残りを推定した場合です。',
  },
  'validation.blankRows': {
    en: '{first} A method without figures could not be fitted to what a fold leaves.',
    ja: '{first}値のない手法は、残ったデータでは当てはめられませんでした。',
  },
  'validation.leaveOneOut': { en: 'Leave-one-out (optimistic)', ja: '1 点抜き交差検証 (楽観的)' },
  'validation.leaveOneOutNote': {
    en: 'Each cell is hidden alone, next to cells from the same walk, and nothing is refitted. Quote the block figures.',
    ja: '同じ経路の隣のセルを残したまま 1 セルずつ隠し、当てはめ直しもしません。精度にはブロック交差検証の値を引用してください。',
  },
  'validation.byDistance': { en: 'Error against distance to the data', ja: '観測点からの距離と誤差' },
  'validation.byDistanceCaption': {
    en: 'Block cross-validation. Each point stands for an equal share of the hidden cells.',
    ja: 'ブロック交差検証の結果です。各点は同じ数の隠したセルを表します。',
  },
  'validation.distanceNote': {
    en: 'RMSE in dB, by the distance from a hidden cell to the nearest observation.',
    ja: '隠したセルから最も近い観測点までの距離ごとの RMSE (dB)。',
  },
  'validation.agreement': {
    en: 'Hidden cells: measured against estimated',
    ja: '隠したセルの実測値と推定値',
  },
  'validation.errorMap': { en: 'Errors in validation: {method}', ja: '検証での誤差: {method}' },
  'validation.errorMapCaption': {
    en: 'The estimate less the measured mean of each cell, while its block was hidden.',
    ja: '各セルのブロックを隠したときの、推定値から実測平均を引いた値です。',
  },

  'validation.overconfident': {
    en: 'Its intervals are too narrow for gaps of this size.',
    ja: 'この大きさの空白に対しては区間が狭すぎます。',
  },
  'validation.fewScored': {
    en: 'Only {cells} cells were scored, so small differences are chance.',
    ja: '評価したセルが {cells} 個だけのため、小さな差は偶然の範囲です。',
  },
  'validation.about': { en: '{method}: {text}', ja: '{method}: {text}' },
  'validation.foldFailed': {
    en: 'It could not be fitted to what one fold leaves. {reason}',
    ja: 'ブロックを隠した残りのデータでは当てはめられませんでした。{reason}',
  },
  'validation.tooFewCells': {
    en: 'Too few cells to validate: there are {cells}, and at least {needed} are needed. Measure at more places, or lower the cell size or the minimum packets.',
    cli: 'Too few cells to validate: there are {cells}, and at least {needed} are needed. Measure at more places, or lower --cell or --min-packets.',
    ja: '検証するにはセルが足りません ({cells} 個、{needed} 個以上必要)。測定場所を増やすか、セルの大きさか最小パケット数を小さくしてください。',
  },
  'validation.oneFold': {
    en: 'With {block} m blocks, one fold would hide every scored cell. Use smaller blocks.',
    cli: 'With {block} m blocks, one fold would hide every scored cell. Use a smaller --block.',
    ja: '{block} m のブロックでは、評価するセルが一度にすべて隠れてしまいます。ブロックを小さくしてください。',
  },
} as const satisfies Messages
