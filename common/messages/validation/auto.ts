import type { Messages } from '../Message'

export const autoMessages = {
  'auto.sentences': { en: '{first} {second}', ja: '{first}{second}' },
  'auto.list': { en: '{first}, {second}', ja: '{first}、{second}' },
  'auto.listEnd': { en: '{first} and {second}', ja: '{first}、{second}' },
  'auto.blend': {
    en: 'Auto averages its krigings from {list}, and checked its intervals on hidden blocks of the survey.',
    ja: '{list} の割合でクリギングを平均し、測定の一部をブロックごとに隠して区間を検証しました。',
  },
  'auto.candidate.all': { en: 'every cell ({percent}%)', ja: '全セル {percent}%' },
  'auto.candidate.floored': {
    en: 'every cell with a sensitivity floor ({percent}%)',
    ja: '受信感度の下限を考慮した全セル {percent}%',
  },
  'auto.candidate.wellSampled': {
    en: 'the well-sampled cells ({percent}%)',
    ja: 'パケットの多いセル {percent}%',
  },
  'auto.candidate.capped': {
    en: 'every cell with a ceiling on the SNR ({percent}%)',
    ja: 'SNR の上限を考慮した全セル {percent}%',
  },
  'auto.candidate.displaced': {
    en: 'every cell about an apparent source ({percent}%)',
    ja: '見かけの波源を中心とした全セル {percent}%',
  },
  'auto.fewCells': {
    en: 'There are too few cells to check a richer model, so auto fell back on one plain model, fitted by likelihood.',
    ja: '複雑なモデルを検証するにはセルが少ないため、単純なモデル 1 つを最尤推定で当てはめました。',
  },
  'auto.fewCellsWarning': {
    en: 'With only {cells} cells, auto falls back on a plain model that leans on usual values, and its intervals are unchecked. Measure at more places.',
    ja: 'セルが {cells} 個しかないため、一般的な値に頼った単純なモデルを使っており、区間も検証できていません。測定場所を増やしてください。',
  },
  'auto.mostlyPrior': {
    en: '{cause} Until then, the map is mostly what published models say of such an environment.',
    ja: '{cause}それまでは、マップの大部分は公表された伝搬モデルによるものです。',
  },
  'auto.noStructure': {
    en: 'Neighbouring cells are hardly more alike than distant ones (almost pure nugget), so the map shows little but the trend. A denser survey, or more packets in each cell, may reveal structure.',
    ja: '隣り合うセルの間にほとんど相関がない (ほぼナゲットのみ) ため、マップはほぼトレンドのみを示します。より密に測定するか、セルあたりのパケットを増やすと相関が現れることがあります。',
  },
  'auto.fixedVariogram': {
    en: 'The variogram is set by hand, so auto has nothing to choose and kriges with it by the thesis method.',
    ja: 'セミバリオグラムが手動で設定されているため、自動選択は行わず、論文の手法でクリギングします。',
  },
  'auto.chosenVariogram': {
    en: 'A variogram model other than the exponential is chosen, so auto fits that model by the thesis method.',
    ja: '指数モデル以外のセミバリオグラムが選ばれているため、自動選択は行わず、そのモデルを論文の手法で当てはめます。',
  },
  'auto.nothingToChoose': {
    en: 'The cells lie exactly on the trend, so auto has nothing to choose and uses the thesis method.',
    ja: 'すべてのセルがトレンド上にあるため、自動選択は行わず、論文の手法を使います。',
  },
  'auto.thinCells': {
    en: 'The {cells} {cells|cell|cells} under {minPackets} packets still {cells|counts|count}, with less weight; only the thesis method drops such cells.',
    ja: 'パケットが {minPackets} 個未満のセル {cells} 個も、重みを下げて使っています (除外するのは論文の手法だけです)。',
  },
  'auto.lossesUsed': {
    en: 'The {lost} lost packets count as evidence of a weak signal: half are lost at about {threshold} $unit.',
    ja: '未受信の {lost} パケットを信号が弱い証拠として使いました (約 {threshold} $unit で半数が未受信)。',
  },
  'auto.lossesUnused': {
    en: 'The {lost} lost {lost|packet is|packets are} left out: too few were lost to a weak signal.',
    ja: '未受信の {lost} パケットは、弱い信号によるものが少ないため使っていません。',
  },
  'auto.cause.beam': { en: 'the antenna’s direction', ja: 'アンテナの向き' },
  'auto.cause.ground': { en: 'the terrain', ja: '地形' },
  'auto.cause.roofs': { en: 'the buildings', ja: '建物' },
  'auto.cause.both': { en: 'the terrain and the buildings', ja: '地形と建物' },
  'auto.pathFitted': {
    en: 'The trend allows for {what}: the {cells} cells affected lose {fitted} dB on average, where physics alone gives {computed} dB.',
    ja: '{what}をトレンドに加えました。影響を受けるセル {cells} 個の損失は平均 {fitted} dB です (計算値は {computed} dB)。',
  },
  'auto.pathAssumed': {
    en: 'Hardly any cell is weakened by {what}, so that loss comes from physics, with a wider interval.',
    ja: '{what}の影響を受けるセルがほとんどないため、その損失は計算値から見積もり、区間を広げました。',
  },
} as const satisfies Messages
