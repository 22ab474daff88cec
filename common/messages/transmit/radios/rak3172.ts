import type { Messages } from '../../Message'

export const rak3172Messages = {
  'rak3172.busy': {
    en: 'The channel or the module was busy, so nothing was sent (AT_BUSY_ERROR). Choose another frequency if this is frequent.',
    ja: 'チャンネルまたはモジュールが使用中のため送信しませんでした (AT_BUSY_ERROR)。頻発する場合は周波数を変更してください。',
  },
  'rak3172.unconfirmed': {
    en: 'The module takes beacons, but its firmware ({firmware}) never says that one was sent. Update RUI3 to {version} or later.',
    ja: 'モジュールはビーコンを受け付けていますが、このファームウェア ({firmware}) は送信完了を通知しません。RUI3 を {version} 以降に更新してください。',
  },
} as const satisfies Messages
