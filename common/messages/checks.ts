import type { Messages } from './Message'

export const checkMessages = {
  'level.rssi': { en: 'RSSI', ja: 'RSSI' },
  'level.signal': { en: 'Signal', ja: '信号電力' },
  'level.snr': { en: 'SNR', ja: 'SNR' },
  'level.unit': { en: '$unit', ja: '$unit' },
  'level.label': { en: 'Level', ja: '対象' },
  'level.auto': { en: 'Auto', ja: '自動' },
  'level.autoIs': { en: 'Auto ({level})', ja: '自動 ({level})' },
  'level.asProject': { en: 'As the project', ja: 'プロジェクトと同じ' },
  'check.title': { en: 'Checks', ja: 'データの点検' },
  'check.show': { en: 'Show on map', ja: 'マップに表示' },
  'check.more': { en: '{count} more', ja: '他 {count} 件' },
  'check.remedy.signal': { en: 'Map the signal', ja: '信号電力にする' },
  'check.remedy.rssi': { en: 'Map the RSSI', ja: 'RSSI に戻す' },
  'check.remedy.snr': { en: 'Map the SNR', ja: 'SNR にする' },
  'check.remedy.keep': { en: 'Use them', ja: '解析に使う' },
  'check.remedy.setAside': { en: 'Set them aside', ja: '解析から除く' },
  'check.remedy.estimateStation': { en: 'Estimate it', ja: '位置を推定' },
  'check.remedy.placeStation': { en: 'Pick on map', ja: 'マップで指定' },
  'check.remedy.offset': { en: 'Level it', ja: '差を補正' },
  'check.undoOffsets': { en: 'Undo the levelling by {db} dB', ja: '{db} dB の補正を取り消す' },
  'check.belowFloor': {
    en: '{text} The threshold is under the receiver’s floor of about {floor} dBm, so this figure cannot be trusted.',
    ja: '{text}しきい値が受信機の下限 (約 {floor} dBm) より低いため、この値は信頼できません。',
  },
  'check.trust': {
    en: 'Expect an error of about {rmse} dB within {distance} of where you measured, and more beyond.',
    ja: '測定した場所から {distance} 以内の誤差は約 {rmse} dB で、離れるほど大きくなります。',
  },
  'check.trustUnknown': {
    en: 'The error of this map has not been measured. Validate does that.',
    ja: 'このマップの誤差は未評価です。「検証」で評価できます。',
  },
  'check.howChosen': { en: 'How auto chose', ja: '自動の選択内容' },
  'map.layer.noise': { en: 'Noise floor', ja: '雑音レベル' },
  'map.legend.noise': { en: 'Noise (dBm)', ja: '雑音レベル (dBm)' },
  'figure.noiseCaption': {
    en: 'The signal less its SNR, averaged in each cell. It is the noise at whichever end received. Only packets below the noise count.',
    ja: '信号電力から SNR を引いた値のセル平均で、受信した側の雑音を表す。雑音以下で受信したパケットだけを用いた。',
  },
  'check.noNoise': {
    en: 'The noise cannot be told without both RSSI and SNR from packets below the noise. Choose another layer.',
    ja: '雑音レベルを求めるには、雑音以下で受信したパケットの RSSI と SNR が必要です。別のレイヤーを選んでください。',
  },
  'check.levelLine': { en: 'Level: {level}', ja: '対象: {level}' },
  'check.about': { en: '{station}: {message}', ja: '{station}: {message}' },
  'check.nothing': {
    en: 'Nothing was found that would mislead a map.',
    ja: 'マップを誤らせる点は見つかりませんでした。',
  },
  'check.jump': {
    en: '{packets} {packets|fix|fixes} of "{name}" left the track faster than anyone travels. {outcome}',
    ja: '「{name}」の {packets} パケットは、あり得ない速さで位置が飛んでいます。{outcome}',
  },
  'check.frozen-position': {
    en: '{packets} {packets|packet|packets} of "{name}" kept an old position while the walker moved on. {outcome}',
    ja: '「{name}」の {packets} パケットは、移動中なのに位置が更新されていません。{outcome}',
  },
  'check.plateau': {
    en: '{packets} {packets|packet|packets} of "{name}" stay near {dbm} dBm whatever the distance, as those passed on by a relay do. {outcome}',
    ja: '「{name}」の {packets} パケットは、距離によらず {dbm} dBm 前後です。中継されたパケットと思われます。{outcome}',
  },
  'check.impossible': {
    en: '{packets} {packets|packet|packets} of "{name}" {packets|is|are} stronger than free space allows at that distance, so the position or the level is false. {outcome}',
    ja: '「{name}」の {packets} パケットは、その距離では自由空間でもあり得ない強さです。位置かレベルが誤っています。{outcome}',
  },
  'check.airborne': {
    en: '{packets} packets of "{name}" are from the air, about {height} above the rest, and say nothing of coverage on the ground. {outcome}',
    ja: '「{name}」の {packets} パケットは、他より約 {height} 高い上空のもので、地上のカバレッジを表しません。{outcome}',
  },
  'check.coarse-position': {
    en: '{packets} packets of "{name}" have positions that Meshtastic blurred to steps of {step}. Turn on precise location for the channel, or add the track of the walk. {outcome}',
    ja: '「{name}」の {packets} パケットは、Meshtastic が位置を {step} 刻みにぼかしています。チャンネルの正確な位置情報を有効にするか、測定時の軌跡を追加してください。{outcome}',
  },
  'check.rounded': {
    en: 'The positions of "{name}" are rounded to steps of {step}, so the map can show nothing finer. If a spreadsheet rounded them, import the logger’s own file.',
    ja: '「{name}」の位置は {step} 刻みに丸められており、それより細かい分布は分かりません。表計算ソフトで丸められた場合は、ロガーの元のファイルを取り込んでください。',
  },
  'check.stationBlurred': {
    en: 'The survey gives the station a position that Meshtastic blurred to steps of {step}. Give the true one.',
    cli: 'The survey gives the station a position that Meshtastic blurred to steps of {step}. Give the true one with --station or --stations.',
    ja: '測定データにある固定局の位置は、Meshtastic が {step} 刻みにぼかしたものです。正しい位置を指定してください。',
  },
  'check.twoSources': {
    en: 'The levels fall away from two places {distance} apart, at {first} and {second}. Two stations may share one name, or the station was moved. Give each its own name or file, or filter the survey by time.',
    ja: '受信レベルが {distance} 離れた 2 地点 ({first} と {second}) から減衰しています。2 つの固定局が同じ名前か、固定局が移動した可能性があります。名前かファイルを分けるか、時刻で絞り込んでください。',
  },
  'check.stationSwapped': {
    en: 'The station is {km} km from everything else. Its latitude and longitude look swapped: try {swapped}.',
    ja: '固定局が他から {km} km 離れています。緯度と経度が逆のようです。{swapped} ではありませんか。',
  },
  'check.looksSwapped': {
    en: ' Its latitude and longitude look swapped: try {swapped}.',
    ja: '緯度と経度が逆のようです。{swapped} ではありませんか。',
  },
  'check.stationTall': {
    en: 'The station’s antenna is {metres} m high. The height must be above the ground, not above the sea.',
    ja: '固定局のアンテナ高が {metres} m です。標高ではなく地上高を指定してください。',
  },
  'check.setAside': {
    en: 'They are set aside.',
    ja: 'これらは解析から除いています。',
    cli: 'They are set aside; --keep-doubtful keeps them.',
  },
  'check.kept': { en: 'They are still in use.', ja: 'これらも解析に使っています。' },
  'check.noiseCorrected': {
    en: 'The RSSI holds the noise, and {packets} {packets|packet lies|packets lie} below it. The signal is mapped instead, worked out from RSSI and SNR.',
    ja: 'RSSI は雑音を含み、{packets} パケットが雑音以下です。RSSI と SNR から求めた信号電力を表示しています。',
    cli: 'The RSSI holds the noise, and {packets} {packets|packet lies|packets lie} below it. The signal is used instead, worked out from RSSI and SNR; --level rssi keeps the RSSI.',
  },
  'check.noiseUncorrected': {
    en: 'The RSSI holds the noise: {packets} {packets|packet sits|packets sit} at {floor} dBm or below, whatever the signal. Coverage below that cannot be judged from RSSI.',
    ja: 'この受信機の RSSI は雑音を含むため、{packets} パケットが信号の強さによらず {floor} dBm 以下に並んでいます。これより弱い範囲のカバレッジは RSSI では判定できません。',
    cli: 'The RSSI holds the noise: {packets} {packets|packet sits|packets sit} at {floor} dBm or below, whatever the signal. Coverage below that cannot be judged from RSSI; use --level signal.',
  },
  'check.floor': {
    en: '{packets} packets pile up at {floor} dBm and just below, which looks like the receiver’s floor. Coverage below that cannot be judged. Log the SNR too, if you can.',
    ja: '{packets} パケットが {floor} dBm とそのすぐ下に集中しており、受信機の下限と思われます。これより弱い範囲のカバレッジは判定できません。可能なら SNR も記録してください。',
  },
  'check.noSnr': {
    en: 'The level "{level}" needs SNR, which these packets lack, so their RSSI is mapped.',
    ja: '「{level}」の表示には SNR が必要ですが、記録されていないため RSSI を表示します。',
  },
  'check.correctedTwice': {
    en: 'This receiver seems to have added the SNR to its RSSI already, so the signal is corrected twice. Set the level to auto unless you know otherwise.',
    ja: 'この受信機の RSSI は SNR で補正済みのようです。二重に補正されるため、確証がなければ対象を「自動」にしてください。',
  },
  'check.lacksLevel': {
    en: '{packets} {packets|packet|packets} of "{name}" {packets|has|have} no {level}, and {packets|is|are} left out.',
    ja: '「{name}」の {packets} パケットは {level} がないため使いません。',
  },
  'check.stationEstimated': {
    en: 'The station’s position is estimated from the levels, at {position}.',
    ja: '固定局の位置は受信レベルからの推定です ({position})。',
    cli: 'The station’s position is estimated from the levels, at {position}. Give the true one with --station or --stations.',
  },
  'check.stationImpossible': {
    en: 'The survey puts the station at {position}, too far from every packet to be true. Its position is estimated instead.{hint}',
    ja: '測定データにある固定局の位置 ({position}) は、どのパケットからも遠すぎます。代わりに位置を推定しています。{hint}',
  },
  'check.stationContradicted': {
    en: 'The levels do not fall away from the station, but from a place {distance} off, at {position}. Check the station’s position.',
    ja: '受信レベルは固定局からではなく、{distance} 離れた地点 ({position}) から減衰しています。固定局の位置を確認してください。',
    cli: 'The levels do not fall away from the station, but from a place {distance} off, at {position}. Check the station’s position, or estimate it with --station auto.',
  },
  'check.moved': {
    en: 'The gateway moved by {distance} during the survey. {outcome}',
    ja: '測定中にゲートウェイが {distance} 移動しています。{outcome}',
  },
  'check.movedSplit': {
    en: 'Each position is a station of its own: {names}.',
    ja: '位置ごとに別の固定局として扱います: {names}',
    cli: 'Each position is a station of its own: {names}. Output of one station is of the one with most packets, unless --for names another.',
  },
  'check.movedPooled': {
    en: 'All its packets are still taken to be from one position. Clear the station’s position to split it.',
    ja: '全パケットを同じ位置のものとして扱っています。分けるには固定局の位置の指定を消してください。',
  },
  'check.offsetStronger': {
    en: '"{name}" reads {db} dB stronger than the other surveys, in the {squares} places that they share.',
    ja: '「{name}」は、他の測定と重なる {squares} 地点で {db} dB 強く出ています。',
    cli: '"{name}" reads {db} dB stronger than the other surveys, in the {squares} places that they share. --remove-offsets levels them.',
  },
  'check.offsetWeaker': {
    en: '"{name}" reads {db} dB weaker than the other surveys, in the {squares} places that they share.',
    ja: '「{name}」は、他の測定と重なる {squares} 地点で {db} dB 弱く出ています。',
    cli: '"{name}" reads {db} dB weaker than the other surveys, in the {squares} places that they share. --remove-offsets levels them.',
  },
  'check.offsetRemoved': {
    en: 'The levels of "{name}" are moved by {db} dB.',
    ja: '「{name}」のレベルを {db} dB ずらしています。',
  },
  'check.cellChosen': {
    en: 'Cells of {size} m were chosen to suit the survey.',
    ja: '測定範囲に合わせてセルを {size} m にしました。',
    cli: 'Cells of {size} m were chosen to suit the survey; --cell sets another size.',
  },
} as const satisfies Messages
