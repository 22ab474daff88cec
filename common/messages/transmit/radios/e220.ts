import type { Messages } from '../../Message'

export const e220Messages = {
  'e220.hint': {
    en: 'For the JP model only. Kagemap tells you when to move its M0 and M1 switches.',
    ja: 'JP 版専用です。M0・M1 スイッチを切り替えるタイミングは画面で案内します。',
  },
  'e220.toConfiguration': {
    en: 'Step 1 of 2: put the E220 on {port} in configuration mode, with M0 and M1 both high (1). Check both, since in any other mode it would transmit the settings. On some boards a switch that is ON, or a fitted jumper, means low.',
    ja: '手順 1/2: {port} の E220 の M0 と M1 を両方 High (1) にして、コンフィグモードにしてください。ほかのモードでは設定コマンドが電波として送信されるため、両方を確認してください。スイッチの ON やジャンパーの装着が Low になる基板もあります。',
  },
  'e220.noAnswer': {
    en: 'The E220 on {port} did not answer. If it was not in configuration mode, it may have transmitted 3 bytes. Check that M0 and M1 are both high (1), and that this is its port, before you go on.',
    ja: '{port} の E220 が応答しません。コンフィグモードでなかった場合、3 バイトが送信された可能性があります。M0 と M1 が両方 High (1) であることと、ポートが正しいことを確認してから続行してください。',
  },
  'e220.toNormal': {
    en: 'Step 2 of 2: the settings are stored. Put the E220 on {port} in normal mode, with M0 and M1 both low (0).',
    ja: '手順 2/2: 設定を保存しました。{port} の E220 の M0 と M1 を両方 Low (0) にして、通常モードにしてください。',
  },
  'e220.international': {
    en: 'The module on {port} looks like an international E220, which would transmit outside Japan’s band on these settings. Nothing was changed. Use an E220-900T22S(JP).',
    ja: '{port} のモジュールは海外版の E220 と思われます。この設定では国内の周波数帯の外で送信してしまうため、何も変更していません。E220-900T22S(JP) を使ってください。',
  },
  'e220.notWritten': {
    en: 'The E220 on {port} did not take its settings. Leave M0 and M1 high until Kagemap asks, check its cable, and try again.',
    ja: '{port} の E220 に設定を書き込めません。案内があるまで M0 と M1 は High のままにし、ケーブルを確認してやり直してください。',
  },
  'e220.takenAsFound': {
    en: 'The E220 on {port} was already receiving beacons. They are being recorded, but its settings could not be checked. If you have changed any, stop, set M0 and M1 high, and start again.',
    ja: '{port} の E220 はすでにビーコンを受信していました。記録は行っていますが、設定は確認できていません。設定を変更した場合は停止し、M0 と M1 を High にしてから開始し直してください。',
  },
  'e220.stillConfiguring': {
    en: 'The E220 on {port} is still in configuration mode, so nothing was sent. Set M0 and M1 both low (0).',
    ja: '{port} の E220 がコンフィグモードのままのため、送信していません。M0 と M1 を両方 Low (0) にしてください。',
  },
  'e220.unconfirmed': {
    en: 'An E220 never says that it has sent, so its beacons count as only queued. Check on the receiver that they arrive.',
    ja: 'E220 は送信完了を通知しないため、ビーコンは「受付のみ」と数えます。届いていることを受信側で確認してください。',
  },
} as const satisfies Messages
