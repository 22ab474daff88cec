import type { Messages } from '../Message'

export const deviceMessages = {
  'port.missing': {
    en: 'There is no port {port}. Plug the device in and choose its port from the list.',
    ja: 'ポート {port} が見つかりません。機器を接続し、一覧からポートを選んでください。',
    cli: 'The port {port} was not found. Plug the device in, and run "kagemap ports" to see its name.',
  },
  'port.busy': {
    en: 'The port {port} is busy: another program is using it. Close any terminal program (Tera Term, Arduino IDE, screen), gpsd or other Kagemap, then try again.',
    ja: 'ポート {port} は別のプログラムが使用中です。ターミナルソフト (Tera Term、Arduino IDE、screen)、gpsd、ほかの Kagemap を終了してやり直してください。',
  },
  'port.inUse': {
    en: 'Kagemap is already using {port}. Stop transmitting or recording there, or choose another port.',
    ja: '{port} は Kagemap が使用中です。そのポートでの送信または測定を停止するか、別のポートを選んでください。',
  },
  'port.denied': {
    en: 'Permission denied for the port {port}. On Linux, run "sudo usermod -aG dialout $USER", then log out and in again.',
    ja: 'ポート {port} を使う権限がありません。Linux では「sudo usermod -aG dialout $USER」を実行し、ログインし直してください。',
  },
  'port.notSerial': {
    en: '{port} is not a serial port. Choose one from the list.',
    ja: '{port} はシリアルポートではありません。一覧から選んでください。',
    cli: '{port} is not a serial port. Run "kagemap ports" to see those that are.',
  },
  'port.failed': {
    en: 'The port {port} could not be opened ({detail}). Unplug the device, plug it in again, and check that its USB driver is installed.',
    ja: 'ポート {port} を開けません ({detail})。機器を接続し直し、USB ドライバーが入っているか確認してください。',
  },
  'port.unplugged': {
    en: 'The device on {port} was disconnected. Plug it in again: Kagemap reconnects by itself.',
    ja: '{port} の機器が切断されました。接続し直すと自動的に再開します。',
  },
  'port.none': {
    en: 'No serial ports were found. Plug a device in; if it still does not appear, install its USB driver.',
    ja: 'シリアルポートが見つかりません。機器を接続してください。表示されない場合は USB ドライバーをインストールしてください。',
  },
  'tcp.badAddress': {
    en: '"{address}" is not a network address. Write tcp://HOST:PORT, as in tcp://192.168.1.20:4403.',
    ja: '「{address}」はネットワークアドレスではありません。tcp://192.168.1.20:4403 のように tcp://ホスト:ポート の形で指定してください。',
  },
  'tcp.unreachable': {
    en: 'Nothing answers at {address} ({code}). Check the address, and that the device is on and on the same network.',
    ja: '{address} に接続できません ({code})。アドレスと、機器の電源が入っていて同じネットワークにあることを確認してください。',
  },
  'tcp.lost': {
    en: 'The connection to {address} was lost. Check the device and the network: Kagemap reconnects by itself.',
    ja: '{address} との接続が切れました。機器とネットワークを確認してください。自動的に再接続します。',
  },
  'device.connecting': { en: 'Setting up the device on {port}…', ja: '{port} の機器を設定しています…' },
  'device.ready': { en: 'Connected to {port} ({detail}).', ja: '{port} に接続しました ({detail})。' },
  'device.closed': { en: '{port} is closed.', ja: '{port} を閉じました。' },
  'gnss.noSentences': {
    en: 'No NMEA sentences are arriving on {port}. Check that this is the GNSS receiver’s port and that its NMEA output is on.',
    ja: '{port} から NMEA センテンスが届きません。GNSS 受信機のポートかどうか、NMEA 出力が有効かどうかを確認してください。',
  },
  'gnss.silent': {
    en: 'The GNSS receiver on {port} has fallen silent. Check its cable: Kagemap reconnects by itself.',
    ja: '{port} の GNSS 受信機から出力がありません。ケーブルを確認してください。自動的に再接続します。',
  },
  'gpsd.badAddress': {
    en: '"{address}" is not a gpsd address. Write gpsd, gpsd://HOST or gpsd://HOST:PORT.',
    ja: '「{address}」は gpsd のアドレスではありません。gpsd、gpsd://ホスト、gpsd://ホスト:ポート のいずれかで指定してください。',
  },
  'gpsd.unreachable': {
    en: 'gpsd does not answer at {address} ({code}). Start gpsd, or give the receiver’s serial port instead.',
    ja: '{address} の gpsd に接続できません ({code})。gpsd を起動するか、受信機のシリアルポートを指定してください。',
  },
  'gpsd.notGpsd': {
    en: 'The program at {address} does not answer as gpsd does. Check the host and the port number.',
    ja: '{address} の応答は gpsd のものではありません。ホストとポート番号を確認してください。',
  },
  'gpsd.lost': {
    en: 'The connection to {address} was lost. Check that gpsd is running: Kagemap reconnects by itself.',
    ja: '{address} との接続が切れました。gpsd が動いているか確認してください。自動的に再接続します。',
  },
  'simulation.otherRadios': {
    en: 'The other simulated radio is running with another module. Stop it, or choose the same.',
    ja: 'もう一方の模擬無線機が別のモジュールで動作中です。停止するか、同じモジュールを選んでください。',
  },
  'simulation.needsSocat': {
    en: 'Simulated serial ports need socat, on Linux or macOS. Install it, or use the ports simulated:transmitter, simulated:receiver and simulated:gnss, which work everywhere.',
    ja: '模擬シリアルポートには Linux または macOS と socat が必要です。socat をインストールするか、どの環境でも使えるポート simulated:transmitter、simulated:receiver、simulated:gnss を使ってください。',
  },
  'simulation.ptyFailed': {
    en: 'socat could not make the port {port} ({detail}). Choose another folder for the ports.',
    ja: 'socat がポート {port} を作成できません ({detail})。別のフォルダーを指定してください。',
  },
  'simulation.running': {
    en: 'Simulated devices are running. Type a fault ({faults}), or press Ctrl-C to stop.',
    ja: '模擬機器が動作中です。障害 ({faults}) を入力するか、Ctrl-C で終了します。',
  },
  'simulation.unknownFault': {
    en: '"{fault}" is not a fault. Type one of: {faults}.',
    ja: '「{fault}」という障害はありません。次のいずれかを入力してください: {faults}。',
  },
} as const satisfies Messages
