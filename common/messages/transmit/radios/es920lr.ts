import type { Messages } from '../../Message'

export const es920lrMessages = {
  'es920lr.pressReset': {
    en: 'The radio at {port} does not answer, as when it is in operation mode. Press its reset button. If nothing happens, check the port, the choice of module and the baud rate.',
    ja: '{port} の無線機が応答しません。オペレーションモードの可能性があるため、リセットボタンを押してください。変化がない場合はポート、モジュールの種類、ボーレートを確認してください。',
  },
  'es920lr.assumed': {
    en: 'The radio on {port} is still running and is taken to have kept its settings. If it is another module, or packets do not get through, press its reset button.',
    ja: '{port} の無線機は動作を続けているため、設定は変わっていないものとして扱います。別のモジュールに交換した場合やパケットが届かない場合はリセットボタンを押してください。',
  },
  'es920lr.takenAsFound': {
    en: 'The radio on {port} was already receiving beacons. They are being recorded, but its settings could not be checked. If you have changed any, press its reset button.',
    ja: '{port} の無線機はすでにビーコンを受信していました。記録は行っていますが、設定は確認できていません。設定を変更した場合はリセットボタンを押してください。',
  },
  'es920lr.pressResetAgain': {
    en: 'The radio at {port} started in operation mode again. Press its reset button once more.',
    ja: '{port} の無線機が再びオペレーションモードで起動しました。もう一度リセットボタンを押してください。',
  },
  'es920lr.ng001': {
    en: 'The module does not know the command (NG 001). Check that it is an ES920LR with current firmware.',
    ja: '未定義のコマンドです (NG 001)。ES920LR かどうか、ファームウェアが新しいかどうかを確認してください。',
  },
  'es920lr.ng002': {
    en: 'The module does not accept the value (NG 002). Change that setting of the radio profile.',
    ja: '設定値が正しくありません (NG 002)。無線設定の該当項目を変更してください。',
  },
  'es920lr.ng003': {
    en: 'The module could not erase its flash memory (NG 003). Power it off and on; replace it if this repeats.',
    ja: 'フラッシュメモリを消去できません (NG 003)。電源を入れ直し、繰り返す場合は交換してください。',
  },
  'es920lr.ng004': {
    en: 'The module could not write its flash memory (NG 004). Power it off and on; replace it if this repeats.',
    ja: 'フラッシュメモリに書き込めません (NG 004)。電源を入れ直し、繰り返す場合は交換してください。',
  },
  'es920lr.ng005': {
    en: 'The module could not read its flash memory (NG 005). Power it off and on; replace it if this repeats.',
    ja: 'フラッシュメモリを読み出せません (NG 005)。電源を入れ直し、繰り返す場合は交換してください。',
  },
  'es920lr.ng006': {
    en: 'The module’s flash memory failed its check (NG 006). Power it off and on; replace it if this repeats.',
    ja: 'フラッシュメモリの照合に失敗しました (NG 006)。電源を入れ直し、繰り返す場合は交換してください。',
  },
  'es920lr.ng100': {
    en: 'The module found the payload too long or too short (NG 100). Check the cable for noise.',
    ja: '送信データ長が正しくありません (NG 100)。ケーブルにノイズが乗っていないか確認してください。',
  },
  'es920lr.ng101': {
    en: 'The module was still sending the previous packet (NG 101). Lengthen the interval.',
    ja: '前のパケットを送信中です (NG 101)。送信間隔を長くしてください。',
  },
  'es920lr.ng102': {
    en: 'The channel was busy, so nothing was sent (NG 102). Choose another frequency if this is frequent.',
    ja: 'キャリアセンスで電波を検出したため送信しませんでした (NG 102)。頻発する場合は周波数を変更してください。',
  },
  'es920lr.ng103': {
    en: 'No acknowledgement came from the receiver (NG 103). It may be off or out of range.',
    ja: '受信機から ACK が届きません (NG 103)。電源が入っていないか、圏外の可能性があります。',
  },
  'es920lr.ng104': {
    en: 'The module did not finish sending in time (NG 104). Check its power supply, and reset it if this repeats.',
    ja: '送信が時間内に完了しませんでした (NG 104)。電源を確認し、繰り返す場合はリセットしてください。',
  },
  'es920lr.ng105': {
    en: 'The packet would be on the air longer than the channel allows (NG 105). Lower the spreading factor.',
    ja: '送信時間がこのチャンネルの上限を超えます (NG 105)。拡散率を下げてください。',
  },
  'es920lr.no500Khz': {
    en: 'This module is an ES920LR3, which has no bandwidth of 500 kHz. Choose 62.5, 125 or 250 kHz.',
    ja: 'このモジュールは ES920LR3 で、帯域幅 500 kHz はありません。62.5、125、250 kHz から選んでください。',
  },
} as const satisfies Messages
