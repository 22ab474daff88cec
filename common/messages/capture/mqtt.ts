import type { Messages } from '../Message'

export const mqttMessages = {
  'mqtt.source': { en: 'LoRaWAN server (MQTT)', ja: 'LoRaWAN サーバー (MQTT)' },
  'mqtt.preset': { en: 'Network server', ja: 'ネットワークサーバー' },
  'mqtt.url': { en: 'Address', ja: 'アドレス' },
  'mqtt.user': { en: 'User', ja: 'ユーザー名' },
  'mqtt.userExample': { en: 'application-id@ttn', ja: 'アプリケーションID@ttn' },
  'mqtt.optional': { en: 'If the broker asks', ja: '必要な場合のみ' },
  'mqtt.apiKey': { en: 'API key', ja: 'API キー' },
  'mqtt.password': { en: 'Password', ja: 'パスワード' },
  'mqtt.password.untilQuit': { en: 'Kept until Kagemap quits', ja: 'Kagemap の終了まで保持' },
  'mqtt.password.stored': { en: 'Saved, encrypted', ja: '暗号化して保存済み' },
  'mqtt.forgetPassword': { en: 'Forget the password', ja: 'パスワードを消去' },
  'mqtt.more': { en: 'Topic and certificate', ja: 'トピックと証明書' },
  'mqtt.topic': { en: 'Topic', ja: 'トピック' },
  'mqtt.chooseAuthority': { en: 'Trust my own CA…', ja: '独自の CA を信頼…' },
  'mqtt.authority': { en: 'Trusting only {name}', ja: '{name} だけを信頼' },
  'mqtt.forgetAuthority': { en: 'Trust the usual authorities', ja: '通常の認証局に戻す' },
  'mqtt.position': { en: 'Position', ja: '位置' },
  'mqtt.byPayload': { en: 'From the tracker’s payload', ja: 'トラッカーのペイロードから' },
  'mqtt.gnssHint': {
    en: 'Uplinks without a position get this one, so carry the receiver with the tracker.',
    ja: '位置のないアップリンクにはこの受信機の位置を使います。トラッカーと一緒に持ち歩いてください。',
  },
  'mqtt.startHint': {
    en: 'Type the server’s address first.',
    ja: '先にサーバーのアドレスを入力してください。',
  },
  'mqtt.step.server': {
    en: 'Give your network server and its key, and test the connection.',
    ja: 'ネットワークサーバーとキーを入力し、接続をテストします。',
  },
  'mqtt.step.record': {
    en: 'Switch the tracker on, with ADR off, and start recording.',
    ja: 'ADR をオフにしたトラッカーの電源を入れ、記録を開始します。',
  },
  'mqtt.test': { en: 'Test connection', ja: '接続テスト' },
  'mqtt.testing': { en: 'Testing…', ja: 'テスト中…' },
  'mqtt.test.quiet': {
    en: 'Connected, and listening on {topic}. No uplink came in these few seconds, which is usual.',
    ja: '接続でき、{topic} を購読しました。この数秒間にアップリンクはありませんでしたが、異常ではありません。',
  },
  'mqtt.test.unproven': {
    en: 'Logged in, but no uplink came on {topic} in these few seconds. Only an uplink proves that the key may read traffic: before you set off, start recording and wait for one.',
    ja: 'ログインできましたが、この数秒間に {topic} にアップリンクはありませんでした。キーにトラフィックを読む権限があるかは、届くまで分かりません。出発前に記録を開始し、1 件届くのを確認してください。',
  },
  'mqtt.noTrafficRight': {
    en: 'This key may log in, but will get no uplinks. In the server’s console, give it the right "Read application traffic", or make a key that has it.',
    ja: 'このキーではログインできますが、アップリンクは届きません。サーバーのコンソールで「Read application traffic」の権限を付けるか、その権限を持つキーを作成してください。',
  },
  'mqtt.test.notUplinks': {
    en: 'Connected, but what arrives on {topic} is not uplinks in JSON. Check the topic, that the server’s integration is set to JSON, and that ChirpStack is v4.',
    ja: '接続できましたが、{topic} に届くのは JSON のアップリンクではありません。トピックと、サーバーの連携設定が JSON か、ChirpStack が v4 かを確認してください。',
  },
  'mqtt.test.placed': {
    en: 'Connected. {device} sent its position, and {count} {count|gateway|gateways} heard it.',
    ja: '接続できました。{device} が位置を送信し、{count} 台のゲートウェイが受信しました。',
  },
  'mqtt.test.unplaced': {
    en: 'Connected. {count} {count|gateway|gateways} heard {device}, but its uplink had no position. Give it a payload decoder and a view of the sky, or choose a GNSS receiver.',
    ja: '接続できました。{count} 台のゲートウェイが {device} を受信しましたが、位置がありません。ペイロードのデコーダーと測位状況を確認するか、GNSS 受信機を選んでください。',
  },
  'mqtt.whichDevice': { en: 'Which device are you carrying?', ja: '持ち歩いているデバイスはどれですか？' },
  'mqtt.deviceUplinks': {
    en: '{name} ({count} {count|uplink|uplinks})',
    ja: '{name} (アップリンク {count} 件)',
  },
  'mqtt.mappedDevice': { en: 'Mapped device', ja: 'マップに使うデバイス' },
  'mqtt.mapDevice': { en: 'Map this device', ja: 'このデバイスを使う' },
  'mqtt.choiceNotSaved': {
    en: 'The choice could not be written to "{path}". Check that its disk has room and can be written, then choose again.',
    ja: '選択を「{path}」に書き込めませんでした。ディスクの空きと書き込み権限を確認して、選び直してください。',
  },
  'mqtt.alarm.down': { en: 'The server is out of reach', ja: 'サーバーに接続できません' },
  'mqtt.alarm.whichDevice': { en: 'Several devices are sending', ja: '複数のデバイスが送信中' },
  'mqtt.advice.whichDevice': {
    en: 'Choose yours in Capture: {devices}. The uplinks of all are kept.',
    cli: 'They are {devices}. The uplinks of all are kept. To choose, run this again with --resume --device NAME.',
    ja: '「測定」画面で選んでください: {devices}。アップリンクはすべて記録します。',
  },
  'mqtt.alarm.deviceSilent': { en: '"{device}" is silent', ja: '「{device}」から届きません' },
  'mqtt.advice.deviceSilent': {
    en: 'Still sending: {devices}. If you carry one of those, choose it in Capture: its uplinks are kept.',
    cli: 'Still sending: {devices}. If you carry one of those, run this again with --resume --device NAME: its uplinks are kept.',
    ja: '送信中のデバイス: {devices}。持ち歩いているのがその中のどれかなら、「測定」画面で選んでください。アップリンクは記録してあります。',
  },
  'mqtt.advice.othersNotKept': {
    en: 'Still sending, and not being kept: {devices}. If you carry one of those, choose it in Capture now.',
    cli: 'Still sending, and not being kept: {devices}. If you carry one of those, run this again now with --resume --device NAME.',
    ja: '送信中で、記録していないデバイス: {devices}。持ち歩いているのがその中のどれかなら、すぐに「測定」画面で選んでください。',
  },
  'mqtt.advice.noUplinksYet': {
    en: 'Check the topic, that the key may read application traffic, and that the server’s console shows uplinks of the tracker.',
    ja: 'トピック、キーにトラフィックを読む権限があるか、サーバーのコンソールにトラッカーのアップリンクが表示されるかを確認してください。',
  },
  'mqtt.advice.noPosition': {
    en: 'They are kept, but not mapped. Wait until the tracker has a fix, and check that the server decodes its latitude and longitude.',
    ja: '記録はしますがマップには使いません。トラッカーの測位を待ち、サーバーが緯度と経度をデコードしているか確認してください。',
  },
  'mqtt.badUrl': {
    en: 'That is not an MQTT server’s address. Write mqtts://HOST or mqtt://HOST, with :PORT if need be, and nothing after it.',
    ja: 'MQTT サーバーのアドレスではありません。mqtts://ホスト または mqtt://ホスト (必要なら :ポート) の形で指定し、後ろには何も付けないでください。',
  },
  'mqtt.badTopic': {
    en: 'That is not an MQTT topic. + must stand alone between slashes, and # alone at the end, as in application/+/device/+/event/up.',
    ja: 'MQTT のトピックではありません。+ はスラッシュの間に単独で、# は末尾に単独で書きます (例: application/+/device/+/event/up)。',
  },
  'mqtt.keyMisplaced': {
    en: 'That looks like an API key, which would be shown and stored there. Put it in the key field.',
    cli: 'An API key was given as the user, host, topic or device, where it would be shown and stored. Put it in KAGEMAP_MQTT_PASSWORD.',
    ja: 'API キーのようです。ここに入力すると表示・保存されてしまいます。キーの欄に入力してください。',
  },
  'mqtt.needsUser': {
    en: 'A password needs a user. On The Things Network, that is the application ID followed by @ttn.',
    cli: 'KAGEMAP_MQTT_PASSWORD needs a user. Give --mqtt-user NAME, or write mqtts://USER@HOST.',
    ja: 'パスワードにはユーザー名が必要です。The Things Network では、アプリケーション ID に @ttn を付けたものです。',
  },
  'mqtt.needsTopic': {
    en: '--mqtt needs --topic: "v3/APP@ttn/devices/+/up" for The Things Stack, or "application/+/device/+/event/up" for ChirpStack.',
    ja: '--mqtt には --topic が必要です。The Things Stack は "v3/APP@ttn/devices/+/up"、ChirpStack は "application/+/device/+/event/up" です。',
  },
  'mqtt.needsMqttFlag': {
    en: 'A network server is given with --mqtt URL, in place of --radio. --topic, --device, --mqtt-user and --mqtt-ca need it.',
    ja: 'ネットワークサーバーは --radio の代わりに --mqtt URL で指定します。--topic、--device、--mqtt-user、--mqtt-ca にはこれが必要です。',
  },
  'mqtt.passwordFlag': {
    en: 'A password on the command line is visible to other users. Put it in the environment variable KAGEMAP_MQTT_PASSWORD.',
    ja: 'コマンドラインのパスワードは他のユーザーから見えます。環境変数 KAGEMAP_MQTT_PASSWORD に設定してください。',
  },
  'mqtt.passwordInUrl': {
    en: 'A password in the URL stays in the shell’s history and is visible to other users. Put it in KAGEMAP_MQTT_PASSWORD.',
    ja: 'URL のパスワードはシェルの履歴に残り、他のユーザーからも見えます。KAGEMAP_MQTT_PASSWORD に設定してください。',
  },
  'mqtt.unprotected': {
    en: 'mqtt:// sends the password unencrypted. Use mqtts:// if the server has it.',
    ja: 'mqtt:// ではパスワードが暗号化されません。サーバーが対応していれば mqtts:// を使ってください。',
  },
  'mqtt.authorityWithoutTls': {
    en: 'A certificate authority is of use only with TLS. Write mqtts:// in the address.',
    ja: '認証局の指定は TLS でのみ有効です。アドレスを mqtts:// にしてください。',
  },
  'mqtt.notCertificate': {
    en: '"{name}" holds no certificate. Choose the CA’s .pem or .crt file.',
    ja: '「{name}」に証明書がありません。CA の .pem または .crt ファイルを選んでください。',
  },
  'mqtt.noSuchHost': {
    en: 'The name in {url} was not found. Check its spelling, and that this computer is online.',
    ja: '{url} のホスト名が見つかりません。つづりと、インターネットに接続しているかを確認してください。',
  },
  'mqtt.unreachable': {
    en: 'Nothing answers at {url} ({code}). Check the address, the port and the network. Campus firewalls often block MQTT.',
    ja: '{url} に接続できません ({code})。アドレス、ポート、ネットワークを確認してください。学内のファイアウォールは MQTT を遮断することがあります。',
  },
  'mqtt.hungUp': {
    en: '{url} hung up without answering as an MQTT server. Check the port: if it is for TLS, as 8883 is, write mqtts://.',
    ja: '{url} は MQTT サーバーとして応答せずに切断しました。ポートを確認してください。8883 など TLS 用のポートなら mqtts:// と書きます。',
  },
  'mqtt.noTls': {
    en: '{url} did not complete TLS. Check the port: if it is a plain one, as 1883 is, write mqtt://. Kagemap cannot present a client certificate.',
    ja: '{url} との TLS 接続を確立できません。ポートを確認してください。1883 など暗号化なしのポートなら mqtt:// と書きます。クライアント証明書には対応していません。',
  },
  'mqtt.untrusted': {
    en: 'The certificate of {url} is not from a trusted authority ({code}). If the server has a CA of its own, choose its file under "Topic and certificate".',
    cli: 'The certificate of {url} is not from a trusted authority ({code}). If the server has a CA of its own, give its file with --mqtt-ca.',
    ja: '{url} の証明書は信頼できる認証局のものではありません ({code})。独自の CA を使うサーバーなら、「トピックと証明書」でそのファイルを選んでください。',
  },
  'mqtt.otherName': {
    en: 'The certificate of {url} is for another name. Write the host exactly as the certificate has it.',
    ja: '{url} の証明書は別のホスト名のものです。証明書と同じホスト名を指定してください。',
  },
  'mqtt.outOfDate': {
    en: 'The certificate of {url} has expired or is not yet valid. Check this computer’s date, or have the certificate renewed.',
    ja: '{url} の証明書は有効期間外です。このコンピューターの日付を確認するか、証明書を更新してもらってください。',
  },
  'mqtt.needsLogin': {
    en: '{url} wants a login. Give the user, and the password or API key.',
    cli: '{url} wants a login. Put the password or API key in KAGEMAP_MQTT_PASSWORD, and give the user with --mqtt-user.',
    ja: '{url} にはログインが必要です。ユーザー名と、パスワードまたは API キーを入力してください。',
  },
  'mqtt.loginRefused': {
    en: '{url} refused the user or the password. On The Things Network, the user ends in @ttn, and the key must be one of that application.',
    ja: '{url} がユーザー名またはパスワードを拒否しました。The Things Network では、ユーザー名の末尾は @ttn で、キーはそのアプリケーションのものでなければなりません。',
  },
  'mqtt.refused': {
    en: '{url} refused the connection (MQTT code {code}). Check that the server is running and accepts MQTT 3.1.1.',
    ja: '{url} が接続を拒否しました (MQTT コード {code})。サーバーが稼働中で、MQTT 3.1.1 に対応しているか確認してください。',
  },
  'mqtt.topicRefused': {
    en: '{url} accepted the login, but not the topic {topic}. Check the application in it, and that this user may read it.',
    ja: '{url} にログインできましたが、トピック {topic} は拒否されました。トピック内のアプリケーションと、このユーザーの読み取り権限を確認してください。',
  },
  'mqtt.lost': {
    en: 'The connection to {url} was lost. Kagemap reconnects by itself, and does not count uplinks sent meanwhile as lost.',
    ja: '{url} との接続が切れました。自動的に再接続します。その間のアップリンクは未受信に数えません。',
  },
} as const satisfies Messages
