import type { Messages } from '../Message'

export const autoMessages = {
  'auto.sentences': { en: '{first} {second}', ja: '{first}{second}' },
  'auto.list': { en: '{first}, {second}', ja: '{first}、{second}' },
  'auto.listEnd': { en: '{first} and {second}', ja: '{first}、{second}' },
  'auto.blend': {
    en: 'Auto weighed its candidates by how well they predict hidden blocks of the survey, and kriges from {list}.',
    ja: '測定の一部をブロックごとに隠して候補の予測を比べ、{list} の割合で組み合わせました。',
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
  'auto.candidate.thesis': { en: 'the thesis’s variogram ({percent}%)', ja: '論文の手法 {percent}%' },
  'auto.fewCells': {
    en: 'There are too few cells to compare candidates, so auto fell back on one plain model, fitted by likelihood.',
    ja: '候補を比べるにはセルが少ないため、単純なモデル 1 つを最尤推定で当てはめました。',
  },
  'auto.fewCellsWarning': {
    en: 'With only {cells} cells, auto falls back on a plain model that leans on usual values, and its intervals are unchecked. Measure at more places.',
    ja: 'セルが {cells} 個しかないため、一般的な値に頼った単純なモデルを使っており、区間も検証できていません。測定場所を増やしてください。',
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
    en: 'The {lost} lost packets count as evidence of a weak signal: half are lost at about {threshold} dBm.',
    ja: '未受信の {lost} パケットを信号が弱い証拠として使いました (約 {threshold} dBm で半数が未受信)。',
  },
  'auto.lossesUnused': {
    en: 'The {lost} lost {lost|packet is|packets are} left out: too few were lost to a weak signal.',
    ja: '未受信の {lost} パケットは、弱い信号によるものが少ないため使っていません。',
  },
  'auto.buildingsKept': {
    en: 'Metres of building crossed are in the trend, since they lowered the RMSE from {without} to {with} dB.',
    ja: '建物の通過距離は、RMSE を {without} dB から {with} dB に下げたためトレンドに加えました。',
  },
  'auto.buildingsDropped': {
    en: 'Metres of building crossed are left out, since they did not clearly help (RMSE {with} dB with them, {without} dB without).',
    ja: '建物の通過距離は、明らかな効果がないため使っていません (RMSE はありで {with} dB、なしで {without} dB)。',
  },
  'auto.buildingsAside': {
    en: 'Buildings are left out, since hardly any cell lies behind one.',
    ja: '建物の陰にあるセルがほとんどないため、建物は使っていません。',
  },
} as const satisfies Messages
