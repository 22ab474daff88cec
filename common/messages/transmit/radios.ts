import type { Messages } from '../Message'
import { e220Messages } from './radios/e220'
import { es920lrMessages } from './radios/es920lr'
import { meshcoreMessages } from './radios/meshcore'
import { meshtasticMessages } from './radios/meshtastic'
import { patternMessages } from './radios/pattern'
import { rak3172Messages } from './radios/rak3172'
import { rylrMessages } from './radios/rylr'

/** What any radio may have to say, after what is peculiar to each. */
export const radioMessages = {
  ...e220Messages,
  ...es920lrMessages,
  ...meshcoreMessages,
  ...meshtasticMessages,
  ...patternMessages,
  ...rak3172Messages,
  ...rylrMessages,
  'radio.notFound': {
    en: 'No {module} answers on {port}. Check the port, the choice of module and the baud rate.',
    ja: '{port} で {module} が応答しません。ポート、モジュールの種類、ボーレートを確認してください。',
    cli: 'No {module} answers on {port}. Check --radio, --driver and --baud.',
  },
  'radio.isGnss': {
    en: 'The device on {port} is a GNSS receiver, not a radio. Choose the radio’s port.',
    ja: '{port} の機器は無線機ではなく GNSS 受信機です。無線機のポートを選んでください。',
  },
  'radio.otherModule': {
    en: 'The device on {port} answers as {module}, and not as {chosen}. Choose it as the module, or choose another port.',
    ja: '{port} の機器の応答は {chosen} ではなく {module} のものです。モジュールの種類を変更するか、別のポートを選んでください。',
    cli: 'The device on {port} answers as {module}, and not as {chosen}. Use --driver {driver}, or another --radio.',
  },
  'radio.either': { en: '{first} or {second}', ja: '{first} または {second}' },
  'radio.serialOnly': {
    en: '{module} cannot be reached at {port}: only a mesh node can. Choose a serial port, or another module.',
    ja: '{module} には {port} のようなアドレスで接続できません。接続できるのはメッシュのノードだけです。シリアルポートか別のモジュールを選んでください。',
    cli: '{module} cannot be reached at {port}: only a mesh node can. Give a serial port, or another --driver.',
  },
  'radio.unusedFlag': {
    en: '{flag} has no effect with --driver {driver}.',
    ja: '{flag} は --driver {driver} では無効です。',
  },
  'radio.ownSettings': {
    en: '{flag} has no effect: a {module} node keeps its own settings. Change them in the {module} app.',
    ja: '{flag} は無効です。{module} ノードは自身の設定を使います。{module} アプリで変更してください。',
  },
  'radio.step.asking': {
    en: 'Carry the node with its antenna fitted. It asks the repeaters in range to answer, so nothing is needed at a station.',
    ja: 'アンテナを付けたノードを持ち歩きます。圏内のリピーターに応答を求めるため、固定局側の準備は不要です。',
  },
  'radio.promptTitle': { en: 'Set the radio by hand', ja: '無線機の手動設定' },
  'radio.continue': { en: 'Done: continue', ja: '設定したので続行' },
  'radio.pressEnter': { en: 'Press Enter once that is done.', ja: '設定したら Enter キーを押してください。' },
  'radio.noKeyboard': {
    en: 'This radio’s set-up needs an answer, and there is no input to read it from. Run the command in a terminal.',
    ja: 'この無線機の設定には確認の入力が必要ですが、入力を読み取れません。端末でコマンドを実行してください。',
  },
  'radio.noReply': {
    en: 'The radio on {port} did not answer "{command}". Check its cable, reset it and try again.',
    ja: '{port} の無線機が「{command}」に応答しません。ケーブルを確認し、リセットしてやり直してください。',
  },
  'radio.noReplyToSend': {
    en: 'The radio on {port} did not confirm a beacon. Check its cable, and press its reset button if this goes on.',
    ja: '{port} の無線機から送信完了の応答がありません。ケーブルを確認し、続く場合はリセットボタンを押してください。',
  },
  'radio.refused': {
    en: 'The radio refused "{command}". {reason}',
    ja: '無線機が「{command}」を拒否しました。{reason}',
  },
  'radio.notKept': {
    en: 'The radio’s "{setting}" reads back as {found} instead of {wanted}. Reset it, and check that the right module is chosen.',
    ja: '無線機の「{setting}」を読み戻すと {wanted} ではなく {found} でした。リセットし、モジュールの種類が正しいか確認してください。',
  },
  'radio.errorCode': {
    en: 'The module reported the error {code}. Look it up in the module’s manual.',
    ja: 'モジュールがエラー {code} を返しました。モジュールの説明書で確認してください。',
  },
  'radio.restarted': {
    en: 'The radio on {port} restarted and lost its settings. Kagemap is setting it up again.',
    ja: '{port} の無線機が再起動し、設定が失われました。設定し直しています。',
  },
  'radio.unreadable': {
    en: 'The radio on {port} prints lines that are not packets, such as "{line}". Check its cable, and press its reset button if this goes on.',
    ja: '{port} の無線機がパケットではない行 (「{line}」など) を出力しています。ケーブルを確認し、続く場合はリセットボタンを押してください。',
  },
} as const satisfies Messages
