import type { Messages } from '../Message'

export const serveMessages = {
  'serve.ready': {
    en: 'Open this address in a browser. Press Ctrl-C to stop.',
    ja: '次のアドレスをブラウザーで開いてください。Ctrl-C で停止します。',
  },
  'serve.unencrypted': {
    en: 'The connection is not encrypted, and anyone with the address controls the radio and the project. Use a network that you trust.',
    ja: '通信は暗号化されず、アドレスを知っている人は誰でも無線機とプロジェクトを操作できます。信頼できるネットワークで使用してください。',
  },
  'serve.portTaken': {
    en: 'Port {port} is in use or reserved. Choose another with --port, or leave --port out to take a free one.',
    ja: 'ポート {port} は使用中か予約されています。--port で別の番号を指定するか、--port を省略してください。',
  },
  'serve.badHost': {
    en: 'Cannot listen on "{host}" ({code}). Give --host an address of this machine, or 0.0.0.0 for all of them.',
    ja: '「{host}」で待ち受けできません ({code})。--host にこのコンピューターのアドレスか 0.0.0.0 を指定してください。',
  },
  'serve.noToken': {
    en: 'The token is missing or out of date. Open the whole address that "kagemap serve" printed.',
    ja: 'トークンがないか、古くなっています。「kagemap serve」が表示したアドレス全体を開いてください。',
  },
  'serve.foreignHost': {
    en: 'This server does not answer to that host name. Open the address that "kagemap serve" printed.',
    ja: 'このホスト名には応答しません。「kagemap serve」が表示したアドレスを開いてください。',
  },
  'serve.foreignOrigin': {
    en: 'Requests from other web pages are refused. Open the address that "kagemap serve" printed.',
    ja: '他のウェブページからの要求は受け付けません。「kagemap serve」が表示したアドレスを開いてください。',
  },
  'serve.notFound': { en: 'There is no such page.', ja: 'そのページはありません。' },
  'serve.linkLost': {
    en: 'The link to Kagemap is lost. Check the network and that "kagemap serve" is running; if it was restarted, open its new address.',
    ja: 'Kagemap との接続が切れました。ネットワークと「kagemap serve」の動作を確認し、再起動した場合は新しいアドレスを開いてください。',
  },
} as const satisfies Messages
