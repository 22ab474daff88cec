import type { Messages } from '../Message'

/** The sentences of a report's method. */
export const methodMessages = {
  'method.cells': {
    en: 'The {packets} received packets were placed on the WGS 84 tangent plane, and their $level was averaged in $unit within square cells of {cellM} m to reduce fading.',
    ja: '受信した {packets} パケットを WGS 84 の接平面に投影し、フェージングを抑えるため、一辺 {cellM} m のセルごとに $level を $unit 値のまま平均した。',
  },
  'method.allCells': { en: 'All {cells} cells were used.', ja: '{cells} 個のセルをすべて用いた。' },
  'method.thinKept': {
    en: '{cells} cells hold at least {minPackets} packets. Any others were used too, with less weight, but are not shown.',
    ja: '{minPackets} パケット以上のセルは {cells} 個である。それ未満のセルも重みを下げて用いたが、図には示していない。',
  },
  'method.thinDropped': {
    en: 'Cells with fewer than {minPackets} packets were dropped, which left {cells}.',
    ja: '{minPackets} パケット未満のセルを除き、{cells} 個のセルを用いた。',
  },
  'method.heardOnly': {
    en: 'Lost packets did not enter the fit, so levels are those of the packets that arrived.',
    ja: '未受信パケットは当てはめに用いていないため、レベルは受信できたパケットのものである。',
  },

  'method.levelled': {
    en: 'The levels of "{name}" were moved by {db} dB to match the other surveys.',
    ja: '他の測定とそろえるため、「{name}」のレベルを {db} dB 補正した。',
  },
  'method.powers': {
    en: 'Packets were sent at several powers, and every level was moved to what {power} dBm would give.',
    ja: '送信電力が複数あるため、すべてのレベルを {power} dBm 送信時の値に換算した。',
  },
  'method.derivedLosses': {
    en: '{lost} lost {lost|packet was|packets were} not logged as such, but derived from gaps in the packet counter.',
    ja: '未受信パケットのうち {lost} 個は、記録されたものではなく、カウンターの欠番から求めた。',
  },
  'method.timeFilter': {
    en: 'Only a chosen period of "{name}" was used.',
    ja: '「{name}」は指定した時間帯のみを用いた。',
  },
  'method.hdopFilter': {
    en: 'Packets of "{name}" with an HDOP above {hdop} were left out.',
    ja: '「{name}」のうち HDOP が {hdop} を超えるパケットを除いた。',
  },
  'method.excluded': {
    en: '{packets} {packets|packet|packets} of "{name}" {packets|was|were} excluded by hand.',
    ja: '「{name}」の {packets} パケットを手動で除外した。',
  },

  'method.thesis': {
    en: 'The method is Miyamoto’s {cite}. The trend P = Pc − 10 η log10 d, with d in metres, was fitted to the cells by least squares (Pc = {pc} $unit, η = {eta}), and its residuals are the shadowing.',
    ja: '手法は Miyamoto {cite} による。トレンド P = Pc − 10 η log10 d (d の単位は m) を最小二乗法で当てはめ (Pc = {pc} $unit、η = {eta})、その残差をシャドウイングとした。',
  },
  'method.fittedVariogram': {
    en: 'Their semivariance was averaged in {bins} bins up to {cutoffM} m, and a variogram model ({model}) was fitted by least squares to the bins of at least 30 pairs.',
    ja: 'そのセミバリアンスを {cutoffM} m までの {bins} 階級で平均し、30 組以上ある階級に{model}を最小二乗法で当てはめた。',
  },
  'method.fixedVariogram': {
    en: 'Their variogram ({model}) was set by hand, not fitted.',
    ja: 'そのセミバリオグラム ({model}) は当てはめず、手動で設定した。',
  },
  'method.ordinaryKriging': {
    en: 'The estimate is the trend plus the ordinary kriging {cite} of the shadowing from {from}. Its standard deviation is the root of the kriging variance, nugget included.',
    ja: '{from}からシャドウイングを通常型クリギング {cite} で補間し、トレンドに加えて推定値とした。標準偏差はクリギング分散 (ナゲットを含む) の平方根である。',
  },
  'method.fromAll': { en: 'all cells', ja: 'すべてのセル' },
  'method.fromNearest': { en: 'a neighbourhood of {neighbours} cells', ja: '近傍の {neighbours} セル' },
  'method.baseline': {
    en: 'The maps were made with a baseline, not by kriging: {method}.',
    ja: 'マップはクリギングではなく、比較手法 ({method}) で作成した。',
  },

  'method.auto': {
    en: 'A cell’s level was modelled as a trend, plus Gaussian shadowing with an exponential covariance {cite}, plus noise that falls with the cell’s packet count.',
    ja: 'セルのレベルは、トレンド、指数型の共分散をもつガウス過程のシャドウイング {cite}、パケット数とともに小さくなる雑音の和としてモデル化した。',
  },
  'method.autoTrend': {
    en: 'The trend is linear in the logarithm of the distance, two slow bends with distance, four harmonics of the bearing, and a change of the exponent with the bearing. Each coefficient has a normal prior.',
    ja: 'トレンドは、距離の対数、距離に伴う 2 つの緩やかな曲がり、方位の 4 次までの調和成分、方位による減衰係数の変化の線形和で、各係数に正規事前分布を与えた。',
  },
  'method.priorTrend': {
    en: 'The trend starts from a prior of published models (Okumura-Hata {cite} and others) and of any other stations, and the cells correct it.',
    ja: 'トレンドは、既存の伝搬モデル (奥村-秦式 {cite} など) と他の局に基づく事前分布から出発し、測定セルで補正した。',
  },
  'method.environment': { en: 'The environment is {environment}.', ja: '環境は「{environment}」とした。' },
  'method.path.beam': { en: 'It has a term for the antenna’s beam.', ja: 'アンテナのビームの項も含めた。' },
  'method.path.terrain': {
    en: 'It has terms for delta-Bullington diffraction over the terrain and for the angle to the horizon.',
    ja: '地形による回折損 (delta-Bullington 法) と見通しの仰角の項も含めた。',
  },
  'method.path.buildings': {
    en: 'It has terms for diffraction over roofs, the length of building crossed and the built share of the surroundings.',
    ja: '屋根による回折損、建物の通過距離、周囲の建物の占有率の項も含めた。',
  },
  'method.autoCovariance': {
    en: 'The variances may change with distance, and the correlation may reach farther along rays from the station than across them.',
    ja: '分散は距離とともに変化でき、相関距離は固定局からの放射方向と直交方向で異なってよい。',
  },
  'method.likelihood': {
    en: 'The parameters were fitted together under weak priors by Vecchia’s approximate likelihood {cite}, with the trend’s coefficients integrated out. Cells that their neighbours contradict were given less weight.',
    ja: 'パラメーターは、トレンドの係数を周辺化した Vecchia の近似尤度 {cite} により、弱い事前分布のもとで同時に推定した。近傍と大きく食い違うセルは重みを下げた。',
  },
  'method.priorFit': {
    en: 'One stationary model was fitted about that prior.',
    ja: 'この事前分布のまわりに、定常なモデルを 1 つ当てはめた。',
  },
  'method.losses': {
    en: 'Lost packets entered through a fitted reception threshold, by expectation propagation {cite}, so levels are those of all packets sent.',
    ja: '未受信パケットは、推定した受信しきい値を介して期待値伝搬法 {cite} で取り込んだ。したがってレベルは、送信した全パケットのものである。',
  },
  'method.autoKriging': {
    en: 'The estimate is the trend plus the shadowing kriged {cite} from {from}. Its standard deviation includes the uncertainty of the trend and the noise of a typical cell.',
    ja: '{from}からシャドウイングをクリギング {cite} で補間し、トレンドに加えて推定値とした。標準偏差は、トレンドの不確かさと標準的なセルの雑音を含む。',
  },
  'method.average': {
    en: 'Variants of the model were averaged with equal weights. Hidden blocks of {blockM} m served only to scale the variance, not to choose among them.',
    ja: 'このモデルの複数の候補を等しい重みで平均した。一辺 {blockM} m のブロックを隠す試行は分散の較正のみに用い、候補の選択には用いていない。',
  },
  'method.summaryLine': {
    en: 'Pc = {pc} $unit and η = {eta} are those of a least-squares line P = Pc − 10 η log10 d, which only summarises the survey.',
    ja: 'Pc = {pc} $unit、η = {eta} は、測定の要約として最小二乗法で求めた直線 P = Pc − 10 η log10 d の値である。',
  },
  'method.summaryVariogram': {
    en: 'The table’s nugget, sill and range are those of the stationary exponential variogram nearest to the model.',
    ja: '表のナゲット、シル、レンジは、このモデルに最も近い定常な指数モデルの値である。',
  },
  'method.validation': {
    en: 'Methods were compared by spatial block cross-validation {cite}. Square blocks of {blockM} m were dealt into {folds} folds, each method was fitted afresh without each fold, and its estimates were scored on the {cells} cells of at least {leastPackets} {leastPackets|packet|packets}.',
    ja: '手法の比較には空間ブロック交差検証 {cite} を用いた。一辺 {blockM} m のブロックを {folds} 分割し、分割ごとにそれを除いて各手法を当てはめ直し、{leastPackets} パケット以上の {cells} セルで誤差を評価した。',
  },
  'method.intervals': {
    en: 'The 95% intervals of each RMSE and of each difference come from a paired bootstrap over compact spatial blocks. Two methods tie where the interval of their difference holds 0.',
    ja: 'RMSE とその差の 95% 区間は、空間ブロックを単位とする対応のあるブートストラップで求めた。差の区間が 0 を含む手法は同等とみなした。',
  },
  'method.hata': { en: 'The Okumura-Hata model follows {cite}.', ja: '奥村-秦式は {cite} による。' },

  'method.networkCells': {
    en: '{stations} {stations|station|stations} received {packets} packets in all. Each station’s $level was averaged in $unit within square cells, of {cellM} m for the busiest.',
    ja: '{stations} 局が延べ {packets} パケットを受信した。局ごとに $level を正方形のセル (受信数が最多の局で一辺 {cellM} m) で平均した。',
  },
  'method.noSurvey': {
    en: 'Nothing was measured: every station is planned.',
    ja: '実測はなく、すべての局が計画局である。',
  },
  'method.misses': {
    en: 'A packet that one station heard was counted as lost for every other that was on, so the level of a station with enough losses is that of all packets sent.',
    ja: 'ある局が受信したパケットは、稼働中だった他の局の未受信として数えた。未受信が十分にある局のレベルは、送信した全パケットのものである。',
  },
  'method.networkModel': {
    en: 'Each station has a model of its own: a trend with distance and bearing, plus shadowing with an exponential covariance {cite}, which is kriged {kriging}.',
    ja: '局ごとに、距離と方位によるトレンドと、指数型の共分散をもつシャドウイング {cite} の和をモデルとし、クリギング {kriging} で補間した。',
  },
  'method.networkPrior': {
    en: 'A station with few cells or none leans on a prior, which starts from published models (Okumura-Hata {cite} and others).',
    ja: 'セルが少ない局やセルのない局には、既存の伝搬モデル (奥村-秦式 {cite} など) から出発する事前分布を用いた。',
  },
  'method.networkTaught': {
    en: 'The best-measured stations were fitted alone, and the mean and spread of their departures from those models became the prior of the rest.',
    ja: '測定の多い局は単独で当てはめ、既存モデルからのずれの平均とばらつきを他の局の事前分布とした。',
  },
  'method.planned': {
    en: '{planned} {planned|station is|stations are} planned, with no packets.',
    ja: '{planned} 局は計画局で、受信パケットはない。',
  },
  'method.sharedShadowing': {
    en: 'Away from its own cells, a station takes a share of the others’ shadowing. The share was fitted by predicting each station from the rest.',
    ja: '自局のセルから離れた場所では、他の局のシャドウイングの一部を用いた。その割合は、各局を残りの局から予測して推定した。',
  },
  'method.heardFitted': {
    en: 'The chance that a packet is heard follows from the level and its standard deviation, with a threshold, a fading and a stray loss fitted to the losses.',
    ja: '受信確率は、レベルとその標準偏差に、未受信から推定したしきい値、フェージング、レベルによらない損失率を適用して求めた。',
  },
  'method.heardNominal': {
    en: 'The chance that a packet is heard follows from the level, its standard deviation, the fading and the receiver’s nominal sensitivity.',
    ja: '受信確率は、レベル、その標準偏差、フェージング、受信機の公称感度から求めた。',
  },
  'method.anyStation': {
    en: 'The chance that any station hears allows for a correlation of {correlation} between two stations’ shadowing.',
    ja: 'いずれかの局が受信する確率には、局間のシャドウイングの相関 {correlation} を考慮した。',
  },
} as const satisfies Messages
