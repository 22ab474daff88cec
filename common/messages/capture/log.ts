import type { Messages } from '../Message'

export const captureLogMessages = {
  'captureLog.notCaptureLog': {
    en: '"{path}" is not a Kagemap capture log, or its first line is missing. Restore it from a copy.',
    ja: '「{path}」は Kagemap の受信ログではないか、先頭行が失われています。コピーから復元してください。',
  },
  'captureLog.damagedLines': {
    en: '{name}: {count} damaged {count|line|lines} of the log could not be read, starting at line {first}. The rest is used.',
    ja: '{name}: ログの {count} 行が壊れていて読めません (最初は {first} 行目)。残りの行は使用します。',
  },
  'captureLog.unplaced': {
    en: '{name}: {count} {count|packet|packets} arrived without a position. {count|It stays|They stay} in the log, but not on the map.',
    ja: '{name}: {count} 個のパケットには位置がありません。ログには残りますが、マップには使いません。',
  },
  'captureLog.paused': {
    en: '{name}: {count} {count|packet|packets} arrived during a pause. {count|It stays|They stay} in the log, but not on the map.',
    ja: '{name}: {count} 個のパケットは一時停止中に受信しました。ログには残りますが、マップには使いません。',
  },
  'captureLog.mixedSenders': {
    en: '{name}: packets came from more than one transmitter, and the map mixes them. Give each pair of radios its own frequency or network ID.',
    ja: '{name}: 複数の送信機のパケットが混在したままマップに使われています。無線機の組ごとに周波数かネットワーク ID を変えてください。',
  },
  'captureLog.locked': {
    en: 'Another Kagemap is recording the survey "{name}". Stop that one, or start a new survey.',
    cli: 'Another Kagemap is recording the survey "{name}". Stop that one, or leave out --resume to start a new survey.',
    ja: '測定「{name}」は別の Kagemap が記録中です。そちらを停止するか、新しい測定を開始してください。',
  },
  'captureLog.otherSettings': {
    en: 'The survey "{name}" was recorded with other radios or radio settings. Start a new survey.',
    cli: 'The survey "{name}" was recorded with other radios or radio settings. Leave out --resume to start a new survey.',
    ja: '測定「{name}」は、別の無線機または無線設定で記録されています。新しい測定を開始してください。',
  },
  'captureLog.diskFull': {
    en: 'The disk that holds "{path}" is full. Free some space, and the log catches up by itself.',
    ja: '「{path}」のあるディスクがいっぱいです。空き容量を作れば、未保存の分は自動で書き込まれます。',
  },
  'captureLog.gone': {
    en: '"{path}" has disappeared. Put its drive or folder back, and the log catches up by itself.',
    ja: '「{path}」が見つかりません。ドライブやフォルダーを元に戻せば、未保存の分は自動で書き込まれます。',
  },
  'captureLog.tampered': {
    en: 'Another program changed "{path}", so Kagemap no longer writes to it. Record outside folders that are synchronised.',
    ja: '「{path}」が別のプログラムに変更されたため、書き込みを止めました。同期フォルダーの外に記録してください。',
  },

  'captureLog.noDeviceChosen': {
    en: '{name}: uplinks came from several devices ({devices}), and none is mapped until you choose. Choose one in Capture, under "Recorded surveys".',
    cli: '{name}: uplinks came from several devices ({devices}), and none is mapped until you choose. Run "kagemap log" again with --resume --device NAME.',
    ja: '{name}: 複数のデバイス ({devices}) のアップリンクがあり、選ぶまでマップには使いません。「測定」画面の「記録済みの測定」で選んでください。',
  },
  'captureLog.firstDevice': {
    en: '{name}: uplinks came from several devices ({devices}), and only {device} is mapped. You can choose in Capture, under "Recorded surveys".',
    cli: '{name}: uplinks came from several devices ({devices}), and only {device} is mapped. To choose, run "kagemap log" again with --resume --device NAME.',
    ja: '{name}: 複数のデバイス ({devices}) のアップリンクのうち、{device} だけをマップに使っています。「測定」画面の「記録済みの測定」で選べます。',
  },
  'captureLog.lossesUnplaced': {
    en: '{name}: {count} {count|packet was|packets were} heard by no station. It is not known where, so coverage may look better than it is.',
    ja: '{name}: {count} 個のパケットはどの固定局にも届きませんでした。その場所は分からないため、カバレッジが実際より良く見えることがあります。',
  },
  'captureLog.severalSf': {
    en: '{name}: the spreading factor changed ({list}), and the transmit power may have too. Keep the settings fixed during a survey; on LoRaWAN, turn ADR off.',
    ja: '{name}: 拡散率が途中で変わっており ({list})、送信電力も変わった可能性があります。測定中は設定を固定してください。LoRaWAN では ADR をオフにします。',
  },
} as const satisfies Messages
