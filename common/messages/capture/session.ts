import type { Messages } from '../Message'

export const captureSessionMessages = {
  'capture.hold': { en: 'A survey is being recorded.', ja: '測定を記録しています。' },
  'capture.holdUnsaved': {
    en: 'Its latest packets exist only in memory, and quitting loses them.',
    ja: '最新のパケットはメモリーにしかなく、終了すると失われます。',
  },
  'capture.alreadyRunning': {
    en: 'A survey is already being recorded. Stop it first.',
    ja: 'すでに測定を記録しています。先に停止してください。',
  },
  'capture.notRunning': {
    en: 'No survey is being recorded. Start one first.',
    ja: '記録中の測定はありません。先に記録を開始してください。',
  },
  'capture.unsaved': {
    en: 'Recording goes on, because its latest packets exist only in memory. Free some disk space or save a copy, then stop.',
    ja: '最新のパケットがメモリーにしかないため、記録を続けています。空き容量を作るかコピーを保存してから停止してください。',
  },
  'capture.leftInSpare': {
    en: 'The survey in the project is incomplete. All of it is in "{path}": open that file in Kagemap in its place.',
    ja: 'プロジェクト内の測定は途中までです。全体は「{path}」にあります。このファイルを代わりに Kagemap で開いてください。',
  },
  'capture.leftShort': {
    en: 'The survey in the project is incomplete. Open the copy that you saved in its place.',
    ja: 'プロジェクト内の測定は途中までです。保存したコピーを代わりに開いてください。',
  },
  'capture.projectName': { en: 'Survey {date}', ja: '測定 {date}' },
  'capture.simulatedProject': { en: 'Trial walk (simulated)', ja: '試し歩き (模擬)' },
  'capture.simulatedApart': {
    en: 'This project has real surveys, so simulated ones are left out of its map: {names}.',
    ja: 'このプロジェクトには実測データがあるため、模擬データはマップから除外しました: {names}',
  },
  'capture.rehearsalHeld': {
    en: 'Simulated devices need a project of their own, and "{name}" cannot be closed now. {reason} Stop that first.',
    ja: '模擬機器には専用のプロジェクトが必要ですが、今は「{name}」を閉じられません。{reason}先に停止してください。',
  },
  'capture.rehearsalConfined': {
    en: 'Simulated devices need a project of their own, and this server was started for "{name}" alone. To rehearse, run "kagemap serve" without a project.',
    ja: '模擬機器には専用のプロジェクトが必要ですが、このサーバーは「{name}」専用に起動されています。プロジェクトを指定せずに「kagemap serve」を実行してください。',
  },
  'capture.otherStation': {
    en: 'The surveys in "{path}" were made around a station {metres} m from this one. Give a new project to --out, or leave out --station.',
    ja: '「{path}」の測定は、{metres} m 離れた別の固定局のものです。--out に新しいプロジェクトを指定するか、--station を省いてください。',
  },

  'capture.phoneSilent': {
    en: 'No NMEA is arriving from {port}. Keep the phone’s app in front and its screen on: Kagemap reconnects by itself.',
    ja: '{port} から NMEA が届きません。スマートフォンのアプリを前面に出し、画面をつけたままにしてください。自動的に再接続します。',
  },

  'capture.alarm.link': { en: 'Kagemap is not answering', ja: 'Kagemap が応答しません' },
  'capture.advice.link': {
    en: 'This page cannot tell whether recording goes on. Check the Wi-Fi and the computer that records: the page reconnects by itself.',
    ja: '記録が続いているか、この画面からは分かりません。Wi-Fi と記録中のコンピューターを確認してください。自動的に再接続します。',
  },
  'capture.alarm.disk': { en: 'The log is not being saved', ja: 'ログを保存できません' },
  'capture.advice.spare': {
    en: '{failure} Meanwhile recording goes on in "{path}".',
    ja: '{failure}それまでは「{path}」に記録を続けます。',
  },
  'capture.advice.memory': {
    en: '{failure} Meanwhile packets are held in memory: do not quit.',
    ja: '{failure}それまではメモリーに保持します。終了しないでください。',
  },
  'capture.alarm.diskLow': {
    en: 'Only {megabytes} MB left on the disk',
    ja: 'ディスクの空きは残り {megabytes} MB',
  },
  'capture.advice.diskLow': {
    en: 'Free some space. Packets and fixes are still saved, but the GNSS receiver’s raw lines are not.',
    ja: '空き容量を作ってください。パケットと測位は保存しますが、GNSS 受信機の生データは省きます。',
  },
  'capture.alarm.radio': { en: 'The radio is not receiving', ja: '無線機が受信していません' },
  'capture.alarm.radioDoubt': { en: 'Check the radio', ja: '無線機を確認してください' },
  'capture.alarm.noPackets': { en: 'No packets for {seconds} s', ja: '{seconds} 秒間パケットなし' },
  'capture.advice.noPackets': {
    en: 'You may be out of range, or the transmitter may have stopped.',
    ja: '圏外にいるか、送信機が止まっている可能性があります。',
  },
  'capture.advice.noPacketsYet': {
    en: 'Check that the transmitter is sending, and that both ends have the same radio settings.',
    ja: '送信機が送信中か、送受信の無線設定が同じかを確認してください。',
  },
  'capture.alarm.gnss': { en: 'The GNSS receiver is not working', ja: 'GNSS 受信機が応答しません' },
  'capture.alarm.noFix': { en: 'No GNSS fix', ja: '測位できていません' },
  'capture.advice.noFix': {
    en: 'Packets are kept without a position. Wait under open sky, or mark your spot on the map.',
    cli: 'Packets are kept without a position. Wait under open sky.',
    ja: 'パケットは位置なしで記録されます。空の開けた場所で待つか、マップで現在地を指定してください。',
  },
  'capture.alarm.paused': { en: 'Paused', ja: '一時停止中' },
  'capture.advice.paused': {
    en: 'Packets are kept in the log, but not used for the map.',
    ja: 'パケットはログに残りますが、マップには使いません。',
  },
  'capture.alarm.mixedSenders': { en: 'More than one transmitter', ja: '複数の送信機を受信' },
  'capture.advice.mixedSenders': {
    en: 'Their packets are mixed in the map. Give each pair of radios its own frequency or network ID.',
    ja: 'パケットがマップ上で混ざります。無線機の組ごとに周波数かネットワーク ID を変えてください。',
  },

  'capture.log.started': {
    en: 'Recording "{name}" into {path}. Press Ctrl-C to stop.',
    ja: '「{name}」を {path} に記録しています。Ctrl-C で停止します。',
  },
  'capture.log.noStation': {
    en: 'The project has no station yet, so a map would have to estimate it. Give --station LAT,LON, here or to the later commands.',
    ja: 'プロジェクトに固定局がないため、マップでは位置を推定することになります。ここか後のコマンドで --station LAT,LON を指定してください。',
  },
  'capture.log.alarm': { en: '{title}. {advice}', ja: '{title}。{advice}' },
  'capture.log.diskBack': {
    en: 'The log has caught up: nothing was lost.',
    ja: '未保存の分をログに書き込みました。失われたものはありません。',
  },
  'capture.log.fixBack': { en: 'GNSS has a fix.', ja: '測位できました。' },
  'capture.log.packetsBack': { en: 'Packets are arriving.', ja: 'パケットを受信しています。' },
  'capture.log.status': {
    en: '{rssi} dBm, received {received}, lost {lost}, delivery {delivery}%, {fix}',
    ja: '{rssi} dBm、受信 {received}、未受信 {lost}、到達率 {delivery}%、{fix}',
  },
  'capture.log.statusSilent': {
    en: '{status}, silent for {seconds} s',
    ja: '{status}、{seconds} 秒間受信なし',
  },
  'capture.log.statusUnnumbered': {
    en: '{rssi} dBm, received {received}, {fix}',
    ja: '{rssi} dBm、受信 {received}、{fix}',
  },
  'capture.log.waiting': { en: 'no packet yet, {fix}', ja: 'パケット未受信、{fix}' },
  'capture.log.fix': { en: 'has a fix', ja: '測位中' },
  'capture.log.hdop': { en: 'HDOP {hdop}', ja: 'HDOP {hdop}' },
  'capture.log.noFix': { en: 'no fix', ja: '未測位' },
  'capture.log.summary': {
    en: 'received {received}, without a position {unplaced}, lost {lost}',
    ja: '受信 {received}、位置なし {unplaced}、未受信 {lost}',
  },
  'capture.log.printed': {
    en: '"{path}" is incomplete, and no disk had room for a copy. The whole log was printed to standard output: save it as a .jsonl file and open that in its place.',
    ja: '「{path}」は途中までで、コピーを置けるディスクもありません。ログ全体を標準出力に出しました。.jsonl ファイルとして保存し、代わりに開いてください。',
  },

  'capture.alarm.noPosition': { en: 'Packets have no position', ja: 'パケットに位置がありません' },
  'capture.advice.walkerSilent': {
    en: 'They are kept, but not mapped. Check that the walker’s node has a fix and shares its precise position.',
    ja: '記録はしますがマップには使いません。移動側のノードが測位でき、正確な位置を共有しているか確認してください。',
  },
  'capture.advice.noNodesYet': {
    en: 'No node has been heard directly. Nodes send seldom by themselves: start beacons at the other end from Transmit.',
    cli: 'No node has been heard directly. Nodes send seldom by themselves: run "kagemap transmit" at the other end.',
    ja: '直接受信できたノードがありません。ノードは自分からはほとんど送信しません。相手側で「送信」からビーコンを開始してください。',
  },
  'capture.log.noSource': {
    en: 'Say where packets come from: --radio PORT, or --mqtt URL with --topic TOPIC.',
    ja: 'パケットの入力元を --radio ポート、または --mqtt URL と --topic トピックで指定してください。',
  },
  'capture.log.twoSources': {
    en: 'Give --radio or --mqtt, not both. To record both, run two commands into one project.',
    ja: '--radio と --mqtt は同時に指定できません。両方を記録するには、同じプロジェクトに対してコマンドを 2 つ実行してください。',
  },
  'capture.log.needsGnss': {
    en: 'Packets need a position. Give the GNSS receiver with --gnss PORT.',
    ja: 'パケットには位置が必要です。--gnss ポートで GNSS 受信機を指定してください。',
  },
  'capture.log.meshNeedsGnss': {
    en: 'To walk with this node, give the GNSS receiver with --gnss PORT. If it stays at the station, give --mesh station.',
    ja: 'このノードを持ち歩くなら --gnss ポートで GNSS 受信機を、固定局に置くなら --mesh station を指定してください。',
  },
  'capture.log.gnssUnused': {
    en: '--gnss is not used with --mesh station: positions come from the walker’s packets.',
    ja: '--mesh station では --gnss は使いません。位置は移動側のパケットから取ります。',
  },
  'capture.log.positionBack': { en: 'Packets have a position.', ja: 'パケットに位置があります。' },
  'capture.log.statusOfStations': {
    en: '{status}, {stations} {stations|station|stations}, {ignored} not mapped',
    ja: '{status}、固定局 {stations}、対象外 {ignored}',
  },
  'capture.log.station': { en: '{name}: {count} {count|packet|packets}', ja: '{name}: {count} パケット' },
  'capture.log.ignored': { en: 'Not mapped. {label}: {count}', ja: 'マップの対象外。{label}: {count}' },
} as const satisfies Messages
