import type { Messages } from '../../Message'

export const meshtasticMessages = {
  'mesh.notFound': {
    en: 'No Meshtastic node answers on {port}. Check the port, close any other Meshtastic client, and see that the node’s serial console is on.',
    ja: '{port} で Meshtastic ノードが応答しません。ポートを確認し、ほかの Meshtastic クライアントを終了して、ノードのシリアルコンソールが有効か確認してください。',
  },
  'mesh.restarted': {
    en: 'The node on {port} restarted. Kagemap is reading its settings again.',
    ja: '{port} のノードが再起動しました。設定を読み直しています。',
  },
  'mesh.silent': {
    en: 'The node on {port} has stopped answering. Check its power: Kagemap reconnects by itself.',
    ja: '{port} のノードが応答しなくなりました。電源を確認してください。自動的に再接続します。',
  },
  'mesh.settingsChanged': {
    en: 'The node’s settings changed to {profile}. What follows may not compare with what came before: stop and start again.',
    ja: 'ノードの設定が {profile} に変わりました。変更の前後は比較できないおそれがあります。停止してから開始し直してください。',
  },
  'mesh.noRegion': {
    en: 'The node has no region, so its radio is off. Choose the region under LoRa in the Meshtastic app.',
    ja: 'ノードに地域が設定されていないため、無線が停止しています。Meshtastic アプリの LoRa 設定で地域を選んでください。',
  },
  'mesh.dropsBeacons': {
    en: 'The node’s rebroadcast mode is CORE_PORTNUMS_ONLY, so it throws beacons away. Choose another mode under Device in the Meshtastic app.',
    ja: 'ノードの再ブロードキャストモードが CORE_PORTNUMS_ONLY のため、ビーコンが破棄されます。Meshtastic アプリのデバイス設定で別のモードを選んでください。',
  },
  'mesh.transmitOff': {
    en: 'Transmitting is turned off on the node. Fit its antenna, then turn it on under LoRa in the Meshtastic app.',
    ja: 'ノードの送信が無効になっています。アンテナを取り付けてから、Meshtastic アプリの LoRa 設定で有効にしてください。',
  },
  'mesh.unknownPreset': {
    en: 'Kagemap does not know the node’s modem settings, so it cannot work out a beacon’s air time. Choose a preset such as LongFast, below 1 GHz, in the Meshtastic app.',
    ja: 'ノードのモデム設定が不明なため、ビーコンの送信時間を計算できません。Meshtastic アプリで 1 GHz 未満の LongFast などのプリセットを選んでください。',
  },
  'mesh.unknownRegion': {
    en: 'Kagemap does not know the limits of the node’s region, and leaves them to the node. Make sure that you may transmit this often.',
    ja: 'ノードの地域の制限は不明のため、ノードの判断に任せます。この頻度で送信してよいか確認してください。',
  },
  'mesh.noChannel': {
    en: 'The node has no channel {index}. Choose another for the beacons, or add it in the Meshtastic app.',
    ja: 'ノードにチャンネル {index} がありません。別のチャンネルを選ぶか、Meshtastic アプリで追加してください。',
    cli: 'The node has no channel {index}. Give another --mesh-channel, or add it in the Meshtastic app.',
  },
  'mesh.rules': { en: 'the node’s region, {region}', ja: 'ノードの地域 ({region})' },
  'mesh.outOfBand': {
    en: 'The node is on {frequencyMhz} MHz, outside the {band} MHz of {rules}. Clear its frequency override in the Meshtastic app.',
    ja: 'ノードの周波数 {frequencyMhz} MHz は{rules} の周波数帯 {band} MHz から外れています。Meshtastic アプリで周波数の上書きを解除してください。',
  },
  'mesh.tooOften': {
    en: 'An air time of {airMs} ms every {intervalS} s is too much for {rules}. Set the interval to {shortestS} s or more, or choose a faster preset in the Meshtastic app.',
    ja: '{intervalS} 秒ごとに {airMs} ms の送信は{rules} の制限を超えます。送信間隔を {shortestS} 秒以上にするか、Meshtastic アプリで速いプリセットを選んでください。',
  },
  'mesh.publicChannel': {
    en: 'The beacons go out on the public channel "{channel}", which other people share. Add a private channel to both nodes in the Meshtastic app, and keep the interval long.',
    ja: 'ビーコンは、ほかの人と共用の公開チャンネル「{channel}」で送信されます。Meshtastic アプリで両方のノードにプライベートチャンネルを追加し、送信間隔は長めにしてください。',
  },
  'mesh.heavy': {
    en: 'The beacons take {percent}% of the air time from every node on this frequency, whatever its channel. Lengthen the interval, or move your nodes to a frequency slot of their own.',
    ja: 'ビーコンが送信時間の {percent}% を占め、チャンネルにかかわらず同じ周波数の全ノードに影響します。送信間隔を長くするか、専用の周波数スロットに移してください。',
  },
  'mesh.dutyLimit': {
    en: 'The node has used up its region’s air time for the hour, and refused a beacon. Lengthen the interval.',
    ja: 'ノードが地域の 1 時間あたりの送信時間を使い切り、ビーコンを拒否しました。送信間隔を長くしてください。',
  },
  'mesh.refused': {
    en: 'The node refused a beacon (error {code}). Lengthen the interval, and check the channel in the Meshtastic app.',
    ja: 'ノードがビーコンを拒否しました (エラー {code})。送信間隔を長くし、Meshtastic アプリでチャンネルを確認してください。',
  },
  'mesh.onlyQueued': {
    en: 'The node queued a beacon but was not seen to send it. If this goes on, lengthen the interval or update the firmware.',
    ja: 'ノードはビーコンを受け付けましたが、送信は確認できませんでした。続く場合は送信間隔を長くするか、ファームウェアを更新してください。',
  },
  'mesh.cannotConfirm': {
    en: 'Firmware {firmware} cannot show that a beacon left the node, so each will count as only queued. Update it to {version} or later.',
    ja: 'ファームウェア {firmware} では送信を確認できないため、ビーコンはすべて「受付のみ」になります。{version} 以降に更新してください。',
  },
  'mesh.powerAssumed': {
    en: 'The node is set to {setting} dBm, but the usual SX1262 gives at most {powerDbm} dBm, which is assumed. A board with an amplifier may send more.',
    ja: 'ノードの設定は {setting} dBm ですが、一般的な SX1262 の上限は {powerDbm} dBm のため、この値とみなします。アンプ付きの基板ではこれより強い場合があります。',
  },
  'mesh.blurredWalker': {
    en: 'The positions of {node} are blurred to {blurM} m, and are not recorded. In the Meshtastic app, give both nodes a primary channel with a private key, and turn on its precise location.',
    ja: '{node} の位置は {blurM} m 単位にぼかされているため記録しません。Meshtastic アプリで両方のノードのプライマリチャンネルに非公開の鍵を設定し、「正確な位置」を有効にしてください。',
  },
  'mesh.blurredStation': {
    en: 'The position of {node} is blurred to {blurM} m, and is not used; its signal is recorded. Place that station yourself, or turn on precise location on a private channel that both nodes have.',
    ja: '{node} の位置は {blurM} m 単位にぼかされているため使いません (信号は記録します)。この局の位置を自分で指定するか、両方のノードにあるプライベートチャンネルで「正確な位置」を有効にしてください。',
  },
  'mesh.stationMoves': {
    en: '{node} is moving, so it is no station and is no longer recorded. Leave its earlier packets out of the map.',
    ja: '{node} は移動しているため固定局ではなく、以後は記録しません。それまでのパケットは地図に使わないでください。',
  },
  'mesh.severalWalkers': {
    en: 'Both {followed} and {other} send positions. {followed} is taken to be the walker: if it is not, stop and enter the walker’s node ID.',
    ja: '{followed} と {other} の両方が位置を送っています。{followed} を歩行者として扱います。違う場合は停止して、歩行者のノード ID を入力してください。',
    cli: 'Both {followed} and {other} send positions. {followed} is taken to be the walker: if it is not, give --mesh-node.',
  },
  'mesh.nodeId': {
    en: 'Give the node’s ID as the Meshtastic app shows it, such as !28af67cc.',
    ja: 'Meshtastic アプリに表示されるノード ID (例: !28af67cc) を指定してください。',
  },
  'mesh.settingsHint': {
    en: 'The frequency, preset, power and region are read from the node, and never changed.',
    ja: '周波数、プリセット、送信電力、地域はノードから読み取ります。変更はしません。',
  },
  'mesh.way': { en: 'This node', ja: 'このノード' },
  'mesh.way.walk': { en: 'Walks with me', ja: '持って歩く' },
  'mesh.way.station': { en: 'Stays at the station', ja: '固定局に置く' },
  'mesh.wayHint.walk': {
    en: 'Every fixed node that it hears directly is mapped as a station. Positions come from your GNSS receiver.',
    ja: '直接受信した固定ノードをそれぞれ局として地図にします。位置は GNSS 受信機から取得します。',
  },
  'mesh.wayHint.station': {
    en: 'Positions come from the walker’s packets, which need precise location on a private channel.',
    ja: '位置は歩行者のパケットから取得します。プライベートチャンネルで「正確な位置」を有効にしてください。',
  },
  'mesh.onlyNode': { en: 'Only this node', ja: '対象のノード' },
  'mesh.walkerNode': { en: 'Walker’s node ID', ja: '歩行者のノード ID' },
  'mesh.everyNode': { en: 'Every node', ja: 'すべて' },
  'mesh.channel': { en: 'Channel', ja: 'チャンネル' },
  'mesh.firstPrivate': { en: 'First private one', ja: '最初のプライベート' },
  'mesh.unread': { en: 'The node’s own settings', ja: 'ノードの設定のまま' },
  'mesh.readSettings': { en: 'Read from the node', ja: 'ノードから読み取った設定' },
  'mesh.node': { en: 'Node', ja: 'ノード' },
  'mesh.firmware': { en: 'Firmware', ja: 'ファームウェア' },
  'mesh.region': { en: 'Region', ja: '地域' },
  'mesh.public': { en: '{index}: {name} (public)', ja: '{index}: {name} (公開)' },
  'mesh.private': { en: '{index}: {name} (private)', ja: '{index}: {name} (プライベート)' },
} as const satisfies Messages
