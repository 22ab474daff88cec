import type { Messages } from '../Message'

export const networkMessages = {
  'network.about': { en: '{name}: {text}', ja: '{name}: {text}' },
  'network.tooMany': {
    en: 'There are {count} stations, and a network may have {limit}. Split the survey by district, or leave out the stations that heard least.',
    ja: '局が {count} 局あります。ネットワークの上限は {limit} 局です。地域ごとに測定を分けるか、受信の少ない局を除いてください。',
  },
  'network.tooManyPixels': {
    en: 'A grid of {side} pixels is too fine for {count} stations. Ask for {limit} or fewer.',
    ja: '{count} 局に対して {side} ピクセルの格子は細かすぎます。{limit} 以下にしてください。',
  },
  'network.plannedBesideUnplaced': {
    en: '{file}: no survey names {planned}, which will count as planned, and no row places {left}. If those are the same, correct the names.',
    ja: '{file}: {planned} は測定データにないため計画局として扱います。一方、{left} の位置を示す行がありません。同じ局であれば名前を修正してください。',
  },
  'network.plannedBesideUnnamed': {
    en: '{file}: the survey does not name its station, so all of {planned} will count as planned. If the survey is of one of them, give that position as the station’s and remove its row.',
    ja: '{file}: 測定データに固定局の名前がないため、{planned} をすべて計画局として扱います。そのうちの 1 局で測定した場合は、その位置を固定局の位置に指定し、その行を削除してください。',
  },
  'network.bestOnly': {
    en: '{packets} {packets|packet comes|packets come} from surveys that hardly ever show a second station hearing the same packet, as when an export keeps only the best gateway. No misses are inferred from them, so levels and the chance of being heard may be far too high. Export every reception if you can.',
    ja: '{packets} パケットは、同じパケットを 2 局目が受信した記録がほとんどない測定のものです (最良のゲートウェイだけを残す書き出しなど)。これらから未受信は推定しないため、レベルと受信確率は大きく高めに偏ることがあります。可能なら全受信を書き出してください。',
  },
  'network.outages': {
    en: '{count} {count|station seems|stations seem} to have been off for a time, which is not counted as misses: {names}.',
    ja: '{count} 局に停止していたとみられる期間があり、未受信には数えていません: {names}。',
  },
  'network.unordered': {
    en: 'The rows have no times and are listed station by station, so a station that was off cannot be told from one that heard nothing. Add a time column if any was off.',
    ja: '行に時刻がなく局ごとに並んでいるため、停止していた局と受信できなかった局を区別できません。停止期間があれば時刻の列を加えてください。',
  },
  'network.mixedSnr': {
    en: 'Only some stations give SNR as their level. It is turned into dBm with a noise floor of {noise} dBm, so the best server is uncertain where stations are close. Choose one level for all.',
    ja: '一部の局だけが SNR をレベルとしています。雑音を {noise} dBm として dBm に換算するため、差が小さい場所の最良局は不確かです。全局で同じレベルを選んでください。',
  },
  'network.mixedLevels': {
    en: 'Some stations give RSSI and others the signal without the noise. Near the noise floor the first look stronger than they are.',
    ja: 'RSSI の局と、雑音を除いた信号の局が混在しています。雑音レベル付近では前者が実際より強く見えます。',
  },
  'network.warning.few': {
    en: 'Too few packets to stand alone, and so predicted mostly from the other stations: {names}.',
    ja: 'パケットが少ないため、主に他の局から予測しています: {names}。',
  },
  'network.warning.unplaced': {
    en: 'Left off the maps for want of a usable position: {names}. Give their positions to include them.',
    ja: '使える位置がないためマップから除いています: {names}。位置を指定すると含められます。',
  },
  'network.nothingMeasured': {
    en: 'No station has both a position and packets, so there is no survey to add to. Measure anywhere first.',
    ja: '位置とパケットの両方を持つ局がないため、追加すべき測定地点を選べません。まずどこかで測定してください。',
  },
  'network.ownMethod': {
    en: 'The thesis method, and a variogram that you set, take no account of missed packets, so the network looks far better than it is wherever any were missed. Use auto for plans.',
    ja: '論文の手法や指定したバリオグラムは未受信パケットを考慮しないため、未受信があった場所ではネットワークが実際よりはるかに良く見えます。計画には自動の手法を使ってください。',
  },
  'network.fromOthers': {
    en: 'This station has few packets of its own or none, so it is predicted mostly from what the other stations taught. Its cables and antenna gain are taken to be like theirs.',
    ja: 'この局は自身のパケットが少ないか全くないため、主に他の局から学んだ内容で予測しています。ケーブルとアンテナ利得は他の局と同等と仮定しています。',
  },
  'network.heardOnly': {
    en: 'Only the packets that arrived are known, and the weakest lie near the receiver’s limit. The level is that of those packets, so coverage is an upper bound, and the chance of being heard is a rough estimate. Log a packet counter or a lost column, or add the other gateways’ receptions.',
    ja: '届いたパケットしか分からず、最も弱いものは受信機の限界に近い値です。レベルは届いたパケットのものなので、カバレッジは上限値で、受信確率は大まかな推定です。パケットのカウンタか損失の列を記録するか、他のゲートウェイの受信を加えてください。',
  },
  'network.upperBound': {
    en: 'This is an upper bound: it rests only on the packets that arrived, so less may be served than shown. The auto method allows for the lost ones, if the survey has a packet counter.',
    ja: '届いたパケットだけに基づくため、これは上限値で、実際に通信できる範囲はこれより狭い可能性があります。測定にパケットのカウンターがあれば、自動の手法は未受信パケットも考慮します。',
  },
  'network.caption.heardOnly': {
    en: 'No losses are known, so levels may be too high and chances are rough. A packet counter would mend that.',
    ja: '未受信の数が不明のため、レベルは高めで確率は大まかです。パケットのカウンターがあれば改善します。',
  },
  'network.caption.arrived': {
    en: '{caption} The level is that of the packets that arrived, which is too high where many were lost.',
    ja: '{caption}レベルは届いたパケットのもので、損失の多い場所では高めになります。',
  },
  'network.noMisses': {
    en: 'No misses are known, so the chance of being heard comes from the level and the sensitivity alone.',
    ja: '未受信の情報がないため、受信確率はレベルと受信感度だけから求めています。',
  },
  'network.job.silence': { en: 'Tying receptions', ja: '受信をパケットに対応付け中' },
  'network.job.fit': { en: 'Fitting the network', ja: 'ネットワークを当てはめ中' },
  'network.job.surface': { en: 'Mapping the network', ja: 'ネットワークのマップを作成中' },
  'network.job.validate': { en: 'Validating the network', ja: 'ネットワークを検証中' },
  'network.job.area': { en: 'Simulating the covered area', ja: 'カバー面積をシミュレーション中' },
  'network.job.compare': { en: 'Comparing', ja: '比較中' },
  'network.stations': { en: 'Stations', ja: '固定局' },
  'network.status.measured': { en: 'measured', ja: '測定済み' },
  'network.status.estimated': { en: 'position estimated', ja: '位置は推定' },
  'network.status.few': { en: 'too few packets', ja: 'パケット不足' },
  'network.status.planned': { en: 'planned', ja: '計画' },
  'network.status.unplaced': { en: 'no position', ja: '位置なし' },
  'network.column.status': { en: 'Status', ja: '状態' },
  'network.column.missed': { en: 'Missed', ja: '未受信' },
  'network.column.off': { en: 'While off', ja: '停止中' },
  'network.column.eta': { en: 'η', ja: 'η' },
  'network.column.threshold': { en: 'Threshold ({unit})', ja: 'しきい値 ({unit})' },
  'network.column.rmse': { en: 'Error (dB)', ja: '誤差 (dB)' },
  'network.column.bestArea': { en: 'Best server (km²)', ja: '最良局の面積 (km²)' },
  'network.column.onlyArea': { en: 'Only it serves (km²)', ja: '単独でカバーする面積 (km²)' },
  'network.column.best': { en: 'Best station', ja: '最良局' },
  'network.column.second': { en: 'Second station', ja: '次点の局' },
  'network.column.secondLevel': { en: 'Its level ({unit})', ja: '次点のレベル ({unit})' },
  'network.column.heard': { en: 'Heard by the best (%)', ja: '最良局の受信確率 (%)' },
  'network.column.secondHeard': { en: 'Heard by the second (%)', ja: '次点の受信確率 (%)' },
  'network.column.anyHeard': { en: 'Heard by any (%)', ja: 'いずれかの局の受信確率 (%)' },
  'network.column.called': { en: 'Predicted chance (%)', ja: '予測確率 (%)' },
  'network.column.wasHeard': { en: 'Share heard (%)', ja: '実際の受信率 (%)' },
  'network.stationsNote': {
    en: 'The threshold is the level at which half of the packets are heard. The error is the RMSE in hidden blocks.',
    ja: 'しきい値はパケットの半数を受信できるレベル、誤差は隠したブロックでの RMSE です。',
  },
  'network.reliability': { en: 'Chance of being heard, in hidden blocks', ja: '隠したブロックでの受信確率' },
  'network.reliabilityNote': {
    en: 'Blocks of {block} m. The Brier score is {brier}; 0 is perfect, and always saying 50% scores 0.25.',
    ja: 'ブロックは {block} m。ブライアスコアは {brier} です (0 が最良、常に 50% と答えると 0.25)。',
  },
  'network.builtOnly': {
    en: 'Without the planned stations, that is {covered}.',
    ja: '計画中の局を除くと {covered} です。',
  },
  'network.area': {
    en: 'Counting every place by its chance, {expected} is above the threshold (95% interval: {low} to {high}).',
    ja: '各地点を確率で重み付けすると、しきい値を上回る面積は {expected} (95% 区間: {low}〜{high}) です。',
  },
  'compare.mean': {
    en: 'Over the {area} that both surveys speak for, the level changed by {change} dB on average.',
    ja: '両方の測定で推定できる {area} で、レベルは平均 {change} dB 変化しました。',
  },
  'compare.shares': {
    en: 'Beyond the uncertainty (95%), {better}% of it is better and {worse}% is worse.',
    ja: '不確かさ (95%) を超えて改善した面積は {better}%、悪化した面積は {worse}% です。',
  },
  'compare.unpaired': {
    en: 'The surveys share only {cells} {cells|cell|cells}, so only a large change can be told from shadowing. Walk the same route both times.',
    ja: '共通のセルが {cells} 個しかないため、大きな変化しかシャドウイングと区別できません。同じ経路を 2 回とも歩いてください。',
  },
  'compare.tooFew': {
    en: 'One of the two has no station with {packets} packets from several places. Compare surveys of stations that were measured.',
    ja: '比較する一方に、複数の地点で {packets} パケット以上を測定した固定局がありません。測定済みの固定局どうしを比較してください。',
  },
  'compare.noOverlap': {
    en: 'The two surveys have no ground in common. Compare surveys of the same area.',
    ja: '2 つの測定に共通の範囲がありません。同じ範囲の測定を比較してください。',
  },
  'compare.otherLevels': {
    en: 'The first survey maps {before} and the second {after}, so their difference is no change in the link. Choose one level for both.',
    ja: '1 つ目の測定は {before}、2 つ目は {after} を使っているため、その差は回線の変化を表しません。両方で同じレベルを選んでください。',
    cli: 'The first survey maps {before} and the second {after}, so their difference is no change in the link. Choose one for both with --level.',
  },
  'compare.needTwo': {
    en: 'Name two surveys or projects, the earlier one first. There {count|is|are} {count}.',
    ja: '測定またはプロジェクトを、古い方から 2 つ指定してください。指定は {count} 個です。',
  },
  'compare.noSurveys': {
    en: 'Choose at least one survey for before and one for after.',
    ja: '変更前と変更後の測定を、それぞれ 1 つ以上選んでください。',
  },
} as const satisfies Messages
