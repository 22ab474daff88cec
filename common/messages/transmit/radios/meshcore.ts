import type { Messages } from '../../Message'

export const meshcoreMessages = {
  'meshcore.hint': {
    en: 'The frequency and power are read from the node, and never changed. It transmits even while recording, to ask repeaters for an answer: fit its antenna, and in Japan use a certified (技適) node.',
    ja: '周波数と送信電力はノードから読み取り、変更はしません。リピーターに応答を求めるため、測定中も送信します。アンテナを取り付け、国内では技適のあるノードを使ってください。',
  },
  'meshcore.board': { en: 'Board', ja: '基板' },
  'meshcore.notFound': {
    en: 'No MeshCore node answers on {port}. Check the port, close any other MeshCore client, and see that the node has the USB companion firmware: the Bluetooth one does not answer here.',
    ja: '{port} で MeshCore ノードが応答しません。ポートを確認し、ほかの MeshCore クライアントを終了して、USB 用のコンパニオンファームウェアかどうか確認してください。Bluetooth 用は応答しません。',
  },
  'meshcore.oddSettings': {
    en: 'The node reports settings that no LoRa radio has ({signal}). Check its radio settings in the MeshCore app, and its cable.',
    ja: 'ノードが LoRa ではありえない設定 ({signal}) を返しました。MeshCore アプリの無線設定とケーブルを確認してください。',
  },
  'meshcore.mayNotSend': {
    en: '{reason} The node’s own frequency and power are changed in the MeshCore app.',
    ja: '{reason}ノードの周波数と送信電力は MeshCore アプリで変更します。',
  },
  'meshcore.oldFirmware': {
    en: 'The node’s firmware has no discovery. Update it.',
    ja: 'ノードのファームウェアに探索機能がありません。更新してください。',
  },
  'meshcore.onlyListening': {
    en: 'Repeaters are not being asked to answer, so few packets may come. {reason}',
    ja: 'リピーターに応答を求めていないため、パケットはほとんど届かないことがあります。{reason}',
  },
  'meshcore.slowedDown': {
    en: 'Repeaters are asked only every {intervalS} s, to keep within their rate limit and the region’s. Set the interval to that or more.',
    ja: 'リピーターと地域の制限を守るため、探索は {intervalS} 秒ごとに行います。間隔をこの値以上にしてください。',
  },
  'meshcore.refused': {
    en: 'The node refused a packet (error {code}). Lengthen the interval, or update its firmware.',
    ja: 'ノードがパケットを拒否しました (エラー {code})。間隔を長くするか、ファームウェアを更新してください。',
  },
  'meshcore.heavy': {
    en: 'The beacons take {percent}% of the air time from every node on this frequency. Lengthen the interval, or move your nodes to a frequency of their own.',
    ja: 'ビーコンが送信時間の {percent}% を占め、同じ周波数の全ノードに影響します。送信間隔を長くするか、専用の周波数に移してください。',
  },
  'meshcore.lossesOneWay': {
    en: 'In "{name}", {station} heard the walker {db} dB worse than it was heard. Its silences say little of its own signal, and are not counted as losses.',
    ja: '「{name}」では、{station} での受信がこちらでの受信より {db} dB 弱くなっています。無応答はこの局の電波の強さを表さないため、損失には数えません。',
  },
  'meshcore.lossesPartial': {
    en: 'In "{name}", many packets of {station} were overheard and not asked for. What was missed of those is unknown, so its map is of the packets that arrived.',
    ja: '「{name}」では、{station} のパケットの多くが探索への応答ではなく通常の中継パケットです。その損失は分からないため、この局の地図は届いたパケットだけに基づきます。',
  },
  'meshcore.noReceptions': {
    en: 'This MeshMapper log has no RX entries, and its other entries have no RSSI. Export a log in which repeaters were overheard.',
    ja: 'この MeshMapper のログには RX の記録がなく、ほかの記録には RSSI がありません。リピーターの中継を受信したログを書き出してください。',
  },
  'meshcore.otherSections': {
    en: '{count} {count|entry|entries} outside MeshMapper’s RX log {count|has|have} no RSSI, and {count|was|were} left out.',
    ja: 'MeshMapper の RX ログ以外の {count} 件は RSSI がないため除外しました。',
  },
  'meshcore.shortIds': {
    en: 'Some repeaters are named by one byte of their key, which two repeaters can share. Check that each station’s packets gather round one place.',
    ja: '鍵の先頭 1 バイトだけで識別されているリピーターがあり、複数のリピーターが同じ ID になることがあります。各局のパケットが 1 か所の周りに集まっているか確認してください。',
  },
  'meshcore.pingsOnly': {
    en: 'This app may keep only the best answer to each ping, so a repeater looks stronger than it is where others compete. Failed pings name no repeater, and are not counted as losses.',
    ja: 'このアプリは各 ping の最良の応答だけを残すことがあるため、ほかのリピーターと競合する場所では実際より強く見えます。失敗した ping はリピーターを特定できないため、損失には数えません。',
  },
} as const satisfies Messages
