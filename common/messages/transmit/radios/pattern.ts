import type { Messages } from '../../Message'

export const patternMessages = {
  'profile.badPattern': {
    en: 'The pattern is not a regular expression ({detail}). Write one such as RSSI=(-?\\d+).',
    ja: 'パターンが正規表現として正しくありません ({detail})。RSSI=(-?\\d+) のように書いてください。',
  },
  'profile.patternNeedsGroup': {
    en: 'The pattern does not mark the RSSI. Put it in brackets, as in RSSI=(-?\\d+), or name it, as in (?<rssi>-?\\d+).',
    ja: 'パターンに RSSI の位置がありません。RSSI=(-?\\d+) のように括弧で囲むか、(?<rssi>-?\\d+) のように名前を付けてください。',
  },
  'schedule.receiveOnly': {
    en: 'A device read by a pattern can only receive. Choose a radio module to transmit.',
    ja: 'パターンで読み取る機器は受信専用です。送信するには無線モジュールを選んでください。',
    cli: 'The pattern driver can only receive. Choose another --driver to transmit.',
  },
  'radio.notAnRssi': {
    en: 'The pattern matches "{line}" but picks out no RSSI in dBm, so the line was not counted. Check the pattern.',
    ja: 'パターンは「{line}」に一致しましたが dBm の RSSI を取り出せないため、この行は数えていません。パターンを確認してください。',
  },
  'radio.slowPattern': {
    en: 'The pattern took too long on a line, which was not counted. Simplify it: avoid a repeat inside a repeat.',
    ja: 'パターンの照合に時間がかかりすぎたため、数えていない行があります。繰り返しの入れ子を避け、パターンを簡単にしてください。',
  },
} as const satisfies Messages
