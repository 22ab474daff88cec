import type { Messages } from '../../Message'

export const rylrMessages = {
  'rylr.badNetwork': {
    en: 'The {module} has no network ID {networkId}. Choose from {choices}.',
    ja: '{module} ではネットワーク ID {networkId} を使えません。{choices} から選んでください。',
  },
  'rylr.error1': {
    en: 'The command reached the module without its line end (+ERR=1). Check the cable for noise.',
    ja: 'コマンドの改行がモジュールに届きませんでした (+ERR=1)。ケーブルにノイズが乗っていないか確認してください。',
  },
  'rylr.error2': {
    en: 'The command reached the module without its "AT" (+ERR=2). Check the cable for noise.',
    ja: 'コマンド先頭の「AT」がモジュールに届きませんでした (+ERR=2)。ケーブルにノイズが乗っていないか確認してください。',
  },
  'rylr.error4': {
    en: 'The module does not know the command (+ERR=4). Check whether it is an RYLR896 or an RYLR998.',
    ja: '未定義のコマンドです (+ERR=4)。RYLR896 と RYLR998 のどちらかを確認してください。',
  },
  'rylr.error5': {
    en: 'The payload did not have its stated length (+ERR=5). Check the cable for noise.',
    ja: '送信データの長さが指定と一致しません (+ERR=5)。ケーブルにノイズが乗っていないか確認してください。',
  },
  'rylr.error10': {
    en: 'The module did not finish sending in time (+ERR=10). Check its power supply.',
    ja: '送信が時間内に完了しませんでした (+ERR=10)。電源を確認してください。',
  },
  'rylr.error13': {
    en: 'The module found the payload too long (+ERR=13). Check the cable for noise.',
    ja: '送信データが長すぎます (+ERR=13)。ケーブルにノイズが乗っていないか確認してください。',
  },
  'rylr.error17': {
    en: 'The module was still sending the previous packet (+ERR=17). Lengthen the interval.',
    ja: '前のパケットを送信中です (+ERR=17)。送信間隔を長くしてください。',
  },
} as const satisfies Messages
