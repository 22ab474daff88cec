import type { Messages } from '../Message'

export const rowMessages = {
  'importing.place.line': { en: '{count|line|lines} {list}', ja: '{list} 行目' },
  'importing.place.row': { en: '{count|row|rows} {list}', ja: '{list} 行目' },
  'importing.place.record': { en: '{count|record|records} {list}', ja: '{list} 件目' },
  'importing.setAside': {
    en: '{count} {count|row|rows} set aside: {reason} ({places}).',
    ja: '{count} 行を除外しました: {reason} ({places})。',
  },
  'importing.reason.filtered': { en: 'not chosen', ja: '選択の対象外' },
  'importing.reason.text': { en: 'not data', ja: 'データではない' },
  'importing.reason.overlong': { en: 'more fields than the header has', ja: '見出しより項目が多い' },
  'importing.reason.corrupt': { en: 'damaged or impossible value', ja: '壊れた値、ありえない値' },
  'importing.reason.noRssi': { en: 'RSSI missing or 0', ja: 'RSSI がない、または 0' },
  'importing.reason.held': { en: 'repeats the last packet’s RSSI', ja: '直前のパケットの RSSI の繰り返し' },
  'importing.reason.noFix': { en: 'no fix', ja: '測位なし' },
  'importing.reason.stale': {
    en: 'an earlier position than the packet’s',
    ja: 'パケットより前の古い位置',
  },
  'importing.reason.far': {
    en: 'far from all the other fixes',
    cli: 'far from all the other fixes, which --keep-far allows',
    ja: '他の測位から大きく離れている',
  },
  'importing.reason.relayed': { en: 'relayed by another node', ja: '他のノードが中継' },
  'importing.reason.noTime': { en: 'no usable time', ja: '使える時刻がない' },
  'importing.reason.offTrack': { en: 'outside the track or in a gap of it', ja: '軌跡の範囲外か欠落区間' },
  'importing.nothingKept': {
    en: 'No row holds a packet with a position. {cause} The first has {example}. {remedy}',
    ja: '位置のあるパケットが 1 つもありません。{cause}最初の行: {example}。{remedy}',
  },
  'importing.remedy.columns': {
    en: 'Check the columns and their units.',
    cli: 'Check the values and their units, or name other columns with --columns.',
    ja: '列とその単位を確認してください。',
  },
  'importing.remedy.gap': {
    en: 'Allow a longer gap, or correct the clock offset.',
    cli: 'Allow a longer gap with --max-gap, or correct the clock with --clock-offset.',
    ja: '最大間隔を長くするか、時計のずれを補正してください。',
  },
  'importing.remedy.stale': {
    en: 'If the tracker’s clock is wrong, set Time of the fix to none under More columns. Otherwise add the track of the walk.',
    cli: 'If the tracker’s clock is wrong, ignore it with --columns fix-time=. Otherwise add the track of the walk with --track FILE.',
    ja: '端末の時計がずれている場合は「測位時刻」の列をなしにしてください。そうでなければ測定時の軌跡を追加してください。',
  },
  'importing.otherEndNoFix': {
    en: '"{empty}" has no fix in any row, and "{used}" stands still. If the end with no fix is the one that moved, these packets are all in the wrong place: add the track of the walk.',
    cli: '"{empty}" has no fix in any row, and "{used}" stands still. If the end with no fix is the one that moved, these packets are all in the wrong place: add the track of the walk with --track FILE.',
    ja: '「{empty}」はどの行も測位なしで、「{used}」は動いていません。測位のない側が移動していた場合、パケットの位置はすべて誤りです。測定時の軌跡を追加してください。',
  },
  'importing.spellingsApart': {
    en: 'The names {list} are alike, but the file puts them in different places. Each is a station of its own.',
    ja: '{list} は似た名前ですが位置が異なるため、別々の固定局として扱います。',
  },
  'importing.spellingsPooled': {
    en: 'The names {list} are taken for one station. If they are several, give them names that differ in more than case.',
    ja: '{list} を同じ固定局として扱います。別の固定局であれば、大文字・小文字以外でも区別できる名前にしてください。',
  },
  'importing.meshtasticSwap': {
    en: 'Old Meshtastic firmware wrote the elevation under "rx snr", and the SNR under "rx elevation". The two are read the other way round.',
    ja: '古い Meshtastic ファームウェアは「rx snr」に標高を、「rx elevation」に SNR を書き込みます。2 列を入れ替えて読みました。',
  },
  'importing.remedy.quotes': {
    en: 'If the numbers have decimal commas, save the file again with semicolons or tabs between fields.',
    ja: '小数点がコンマの場合は、セミコロンかタブ区切りで保存し直してください。',
  },
  'importing.lostWithRssi': {
    en: '{count} rows that "{column}" marks as lost also have an RSSI. They are counted as lost; check that the column means that.',
    ja: '「{column}」で欠損とされた {count} 行に RSSI があります。欠損として数えますが、列の意味を確認してください。',
  },
  'importing.notSnr': {
    en: '"{column}" goes down to {example}, which is no SNR in dB, so it is left out. If it counts quarters or tenths of a dB, convert it.',
    ja: '「{column}」には {example} という値があり、dB 単位の SNR ではないため使用しません。0.25 dB や 0.1 dB 単位の値であれば、dB に換算してください。',
  },
  'importing.placeholders': {
    en: 'In "{column}", {list} is taken to mean that nothing was measured.',
    ja: '「{column}」の {list} は、測定値がない印とみなしました。',
  },
  'importing.maybePlaceholder': {
    en: '{count} rows have the level {level}, far above all the others. They are kept; check that it does not stand for "no reading".',
    ja: '{count} 行の値が {level} で、他よりはるかに強くなっています。そのまま取り込みますが、「測定値なし」の印でないか確認してください。',
  },
  'importing.heldRssi': {
    en: 'Where column {column} is {value}, the RSSI only repeats that of the last packet, so those rows are not counted as packets.',
    cli: 'Where column {column} is {value}, the RSSI only repeats that of the last packet, so those rows are not counted as packets. --columns fresh= keeps them.',
    ja: '列 {column} が {value} の行は直前のパケットの RSSI を繰り返しているだけなので、パケットとして数えません。',
  },
  'importing.datelessTrack': {
    en: 'The track has times of day but no dates, and the log does not tell which one day it is of. Add dates to the track, or cut the log down to that day.',
    ja: '軌跡の時刻に日付がなく、ログからも日を特定できません。軌跡に日付を加えるか、ログをその日の分だけにしてください。',
  },
  'importing.allLost': {
    en: 'Every packet is marked as lost. Check the column that says so.',
    ja: 'すべてのパケットが欠損とされています。欠損を示す列を確認してください。',
  },
  'importing.scattered': {
    en: '{count} fixes lie more than {km} km from the rest, which is too many to be strays. Check that the file holds one site.',
    ja: '{count} 個の測位が他から {km} km 以上離れており、外れ値とするには多すぎます。1 か所の測定か確認してください。',
  },
  'importing.noZone': {
    en: 'Times such as "{example}" do not state their time zone. Choose the zone of the logger\'s clock.',
    cli: 'Times such as "{example}" do not state their time zone. Give it, as in --time-zone Asia/Tokyo or --time-zone UTC.',
    ja: '「{example}」のような時刻にタイムゾーンがありません。ロガーの時計のタイムゾーンを選んでください。',
  },
  'importing.assumedUtc': {
    en: 'Times such as "{example}" do not state their time zone, and are read as UTC. The map does not depend on it.',
    cli: 'Times such as "{example}" do not state their time zone, and are read as UTC. The map does not depend on it; --time-zone sets another.',
    ja: '「{example}」のような時刻にタイムゾーンがないため、UTC として読みました。マップには影響しません。',
  },
  'importing.unknownZone': {
    en: '"{zone}" is not a known time zone. Give UTC, an offset such as +09:00, or a region such as Asia/Tokyo.',
    ja: '「{zone}」は不明なタイムゾーンです。UTC、+09:00 のような時差、Asia/Tokyo のような地域名で指定してください。',
  },
  'importing.whichDateOrder': {
    en: 'In "{example}" the order of day and month is not evident. Choose the right date.',
    cli: 'In "{example}" the order of day and month is not evident. Give --date-order with one of: {list}.',
    ja: '「{example}」は年月日の順序を判別できません。正しい日付を選んでください。',
  },
  'importing.choice.dmy': { en: 'Day first: {date}', ja: '日・月・年: {date}' },
  'importing.choice.mdy': { en: 'Month first: {date}', ja: '月・日・年: {date}' },
  'importing.choice.ymd': { en: 'Year first: {date}', ja: '年・月・日: {date}' },
  'importing.timesLeftOut': {
    en: 'The packets are kept without their times. {reason}',
    ja: 'パケットは時刻なしで取り込みます。{reason}',
  },
  'importing.datelessTimes': {
    en: 'Times such as "{example}" have no date, and the track covers more than a day. Cut the track down to the day of the survey.',
    ja: '「{example}」のような時刻に日付がなく、軌跡は 1 日を超えています。軌跡を測定日の分だけにしてください。',
  },
  'importing.noTimeColumn': {
    en: 'No column holds a time that the track could be joined by. Choose it under Columns.',
    cli: 'No column holds a time that the track could be joined by. Name it with --columns time=NAME. The columns are: {list}.',
    ja: '軌跡と照合できる時刻の列がありません。「列」で選んでください。',
  },
  'importing.unreadableTimes': {
    en: '"{example}" in "{column}" is not a time that the track could be joined by. Write the times as 2024-05-14 12:20:05 or as Unix time, or choose another column.',
    cli: '"{example}" in "{column}" is not a time that the track could be joined by. Write the times as 2024-05-14 12:20:05 or as Unix time, or name another column with --columns time=NAME.',
    ja: '「{column}」の「{example}」は軌跡と照合できる時刻ではありません。2024-05-14 12:20:05 の形式か Unix 時刻にするか、別の列を選んでください。',
  },
  'importing.noSeconds': {
    en: "The times have no seconds, so each minute's packets are all placed where that minute began. Excel drops seconds when it saves CSV: import the logger's own file if you have it.",
    ja: '時刻に秒がないため、同じ分のパケットはすべてその分の始めの位置に置かれます。Excel は CSV の保存時に秒を省くことがあります。ロガーの元のファイルがあれば、そちらを取り込んでください。',
  },
  'importing.tooStrong': {
    en: 'Most values in "{column}" are above {dbm} dBm, which is more like an SNR than an RSSI. Check that the headings stand over the right columns.',
    ja: '「{column}」の値の大半が {dbm} dBm を超えており、RSSI ではなく SNR のように見えます。見出しと列がずれていないか確認してください。',
  },
  'importing.emptyTrack': {
    en: 'The track has no fixes with a date and time. Export the recorded track, not a planned route; an NMEA log needs RMC or ZDA sentences.',
    ja: '軌跡に日時付きの測位がありません。計画ルートではなく記録した軌跡を書き出してください。NMEA には RMC か ZDA センテンスが必要です。',
  },
  'importing.noOverlap': {
    en: 'The packets ({packets} UTC) and the track ({track} UTC) do not overlap. Check the track, the time zone and the clock offset.',
    cli: 'The packets ({packets} UTC) and the track ({track} UTC) do not overlap. Check --track, --time-zone and --clock-offset.',
    ja: 'パケット ({packets} UTC) と軌跡 ({track} UTC) の時間が重なりません。軌跡、タイムゾーン、時計のずれを確認してください。',
  },
} as const satisfies Messages
