import type { Messages } from '../Message'

export const doctorMessages = {
  'doctor.openRadio': { en: 'Check the radio…', ja: '無線機を診断…' },
  'doctor.openGnss': { en: 'Check the GNSS…', ja: 'GNSS を診断…' },
  'doctor.title': { en: 'Device check', ja: '機器の診断' },
  'doctor.checking': { en: 'Checking. Nothing is transmitted…', ja: '診断しています。電波は送信しません…' },
  'doctor.again': { en: 'Check again', ja: 'もう一度診断' },
  'doctor.save': { en: 'Save the transcript…', ja: '通信記録を保存…' },
  'doctor.transcriptHint': {
    en: 'The transcript holds what the device said, without keys or positions. Attach it when you report a fault.',
    ja: '通信記録には、鍵と位置を除いた機器の応答が入っています。不具合の報告に添付してください。',
  },
  'doctor.part.install': { en: 'Install', ja: 'インストール' },
  'doctor.part.ports': { en: 'Ports', ja: 'ポート' },
  'doctor.part.radio': { en: 'Radio', ja: '無線機' },
  'doctor.part.gnss': { en: 'GNSS receiver', ja: 'GNSS 受信機' },
  'doctor.line': { en: '{verdict} {part} {message}', ja: '{verdict} {part} {message}' },
  'doctor.savedAt': {
    en: 'Transcript, without keys or positions: {path}',
    ja: '通信記録 (鍵と位置を除く): {path}',
  },
  'doctor.nameDevices': {
    en: 'To check a device too, choose its port first.',
    ja: '機器も診断するには、先にポートを選んでください。',
    cli: 'To check devices too, add --radio PORT or --gnss PORT.',
  },
  'doctor.notTranscript': {
    en: '"{path}" is not a transcript. Choose a file that "kagemap doctor" saved.',
    ja: '「{path}」は通信記録ではありません。「kagemap doctor」が保存したファイルを選んでください。',
  },
  'doctor.installed': {
    en: 'Kagemap {kagemap}, Node {node}, {platform}.',
    ja: 'Kagemap {kagemap}、Node {node}、{platform}。',
  },
  'doctor.oldNode': {
    en: 'Node {node} is too old. Install Node {oldest} or later.',
    ja: 'Node {node} は古すぎます。Node {oldest} 以降をインストールしてください。',
  },
  'doctor.missingFile': {
    en: '"{path}" is missing. Install Kagemap again, or run "npm run build" in its folder.',
    ja: '「{path}」がありません。Kagemap をインストールし直すか、そのフォルダーで「npm run build」を実行してください。',
  },
  'doctor.noSerialport': {
    en: 'The serial port library does not load ({detail}). Install Kagemap again, or run "npm ci" in its folder.',
    ja: 'シリアルポートのライブラリを読み込めません ({detail})。Kagemap をインストールし直すか、そのフォルダーで「npm ci」を実行してください。',
  },
  'doctor.ports': {
    en: '{count} serial {count|port|ports}: {list}.',
    ja: 'シリアルポート {count} 個: {list}。',
  },

  'doctor.samePort': {
    en: '{port} is given for both the radio and the GNSS receiver. Give each its own port.',
    ja: '無線機と GNSS 受信機の両方に {port} が指定されています。別々のポートを指定してください。',
  },
  'doctor.noAnswer': {
    en: 'The device on {port} did not finish its set-up. Check the port, the choice of module and the baud rate.',
    ja: '{port} の機器の設定が完了しません。ポート、モジュールの種類、ボーレートを確認してください。',
  },
  'doctor.lost': {
    en: 'The device on {port} answered, and then restarted or went away. Try another cable or USB socket.',
    ja: '{port} の機器は応答した後に再起動したか切断されました。別のケーブルや USB ポートを試してください。',
  },
  'doctor.heard': {
    en: 'Heard {count} {count|packet|packets} in {seconds} s, from {weakest} to {strongest} dBm.',
    ja: '{seconds} 秒間に {count} パケットを受信しました ({weakest}〜{strongest} dBm)。',
  },
  'doctor.heardNothing': {
    en: 'No packet came in {seconds} s. If a transmitter is running, check its antenna, and that both ends have the same profile.',
    ja: '{seconds} 秒間にパケットは届きませんでした。送信機が動作中なら、アンテナと、両側の無線設定が同じかどうかを確認してください。',
  },
  'doctor.heardNoNode': {
    en: 'Nothing that can be mapped came in {seconds} s, which is usual on a quiet mesh. Send beacons from another node with the same radio settings and channel.',
    ja: '{seconds} 秒間に地図に使えるパケットは届きませんでした。通信の少ないメッシュでは普通のことです。同じ無線設定とチャンネルの別ノードからビーコンを送ってください。',
  },
  'doctor.ignored': {
    en: '{count} other {count|packet was|packets were} not a direct, usable reception.',
    ja: 'ほかに、直接受信でないなどの理由で使えないパケットが {count} 個ありました。',
  },
  'doctor.ifTransmitting': {
    en: 'If this node is to transmit: {reason}',
    ja: 'このノードで送信する場合: {reason}',
  },
  'doctor.fix': {
    en: 'It has a fix: {satellites} satellites, HDOP {hdop}.',
    ja: '測位しています: 衛星 {satellites} 機、HDOP {hdop}。',
  },
  'doctor.noFix': {
    en: 'It speaks, but has no fix. Take it under open sky and wait: a first fix can take several minutes.',
    ja: '出力はありますが測位していません。空の開けた場所で待ってください。初回は数分かかることがあります。',
  },
  'doctor.poorFix': {
    en: 'The fix is poor. Move away from walls, and wait for more satellites.',
    ja: '測位精度が低い状態です。壁から離れ、衛星が増えるのを待ってください。',
  },
  'doctor.simulatedFix': {
    en: 'The receiver says that its positions are simulated. For a real survey, use a real receiver with its simulator off.',
    ja: '受信機の位置はシミュレーションです。実際の測定では、シミュレーションを無効にした実機を使ってください。',
  },
  'doctor.clocksDiffer': {
    en: 'The receiver’s time is {minutes} min from the computer’s. Set the computer’s clock; if that is right, update the receiver’s firmware.',
    ja: '受信機とコンピューターの時刻が {minutes} 分ずれています。コンピューターの時計を合わせてください。正しい場合は受信機のファームウェアを更新してください。',
  },
} as const satisfies Messages
