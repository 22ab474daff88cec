import type { Messages } from './Message'

export const sharingMessages = {
  'sharing.pack': { en: 'Export project as one file…', ja: 'プロジェクトを 1 つのファイルに書き出す…' },
  'sharing.merge': { en: 'Merge a project or send log…', ja: 'プロジェクトや送信ログを統合…' },
  'sharing.open': { en: 'Open an exported project…', ja: '書き出したプロジェクトを開く…' },
  'sharing.packing': { en: 'Packing the project', ja: 'プロジェクトを書き出し中' },
  'sharing.unpacking': { en: 'Checking {name}', ja: '{name} を確認中' },
  'sharing.mergeTitle': { en: 'Merge into this project?', ja: 'このプロジェクトに統合しますか?' },
  'sharing.mergeQuestion': {
    en: 'What "{name}" has and "{project}" lacks will be added. Nothing is removed or counted twice. To keep them apart, cancel and choose "Open an exported project" in the project menu.',
    ja: '「{name}」にあって「{project}」にないものを追加します。削除や重複は生じません。別々に扱う場合はキャンセルし、プロジェクトメニューの「書き出したプロジェクトを開く」を選んでください。',
  },
  'sharing.mergeAction': { en: 'Merge', ja: '統合' },
  'sharing.packed': {
    en: 'Wrote "{path}" with {count} {count|survey|surveys}.',
    ja: '測定 {count} 件を「{path}」に書き出しました。',
  },
  'sharing.created': {
    en: 'Made the project "{path}" from "{name}".',
    ja: '「{name}」からプロジェクト「{path}」を作成しました。',
  },
  'sharing.merged': { en: 'From "{name}": {list}.', ja: '「{name}」から統合しました: {list}。' },
  'sharing.mergedAndKnown': {
    en: '{merged} {count} {count|survey was|surveys were} already here.',
    ja: '{merged}測定 {count} 件は統合済みでした。',
  },
  'sharing.nothingNew': {
    en: '"{name}" holds nothing that this project lacks.',
    ja: '「{name}」に新しい内容はありません。',
  },
  'sharing.list': { en: '{first}, {next}', ja: '{first}、{next}' },
  'sharing.got.surveys': { en: '{count} new {count|survey|surveys}', ja: '測定 {count} 件' },
  'sharing.got.extendedSurveys': {
    en: 'more of {count} {count|survey|surveys}',
    ja: '測定 {count} 件の続き',
  },
  'sharing.name': { en: '"{name}"', ja: '「{name}」' },
  'sharing.unnamed': { en: 'an unnamed building or place', ja: '名前のない建物や地点' },
  'sharing.andMore': { en: '{list} and {count} more', ja: '{list}ほか {count} 件' },
  'sharing.got.mendedSurveys': {
    en: 'a sound copy of {count} damaged {count|survey|surveys}',
    ja: '壊れていた測定 {count} 件の修復',
  },
  'sharing.got.experiments': { en: '{count} {count|experiment|experiments}', ja: '実験 {count} 件' },
  'sharing.got.candidates': { en: '{count} {count|candidate|candidates}', ja: '局の候補地 {count} 件' },
  'sharing.got.link': { en: 'the radio link', ja: '無線回線の設定' },
  'sharing.got.area': { en: 'the planned area', ja: '計画の対象エリア' },
  'sharing.got.filled': { en: 'settings of {names}', ja: '{names}の設定' },
  'sharing.got.sendLogs': { en: '{count} send {count|log|logs}', ja: '送信ログ {count} 件' },
  'sharing.got.regions': { en: '{count} {count|region|regions}', ja: 'エリア {count} 件' },
  'sharing.got.buildings': { en: '{count} {count|building|buildings}', ja: '建物 {count} 棟' },
  'sharing.got.sites': { en: '{count} {count|site|sites}', ja: '設置地点 {count} 件' },
  'sharing.got.station': { en: 'the station’s position', ja: '固定局の位置' },
  'sharing.got.stations': { en: 'the stations’ settings', ja: '固定局の設定' },
  'sharing.got.sitePlan': { en: 'the site plan', ja: '構内図' },
  'sharing.got.radioProfile': { en: 'the radio settings', ja: '無線設定' },
  'sharing.otherStation': {
    en: 'The other project’s station is at {position}, {distance} from this one’s, so its surveys were added switched off. Switch them on if it is the same station.',
    ja: '統合元の固定局 ({position}) がこのプロジェクトの固定局から {distance} 離れているため、測定を無効の状態で追加しました。同じ固定局であれば有効にしてください。',
  },
  'sharing.otherStations': {
    en: 'The two projects put {names} at different places. This project’s positions were kept. If a station was moved between the surveys, give each survey a station of its own.',
    ja: '{names} の位置が 2 つのプロジェクトで異なります。このプロジェクトの位置を残しました。測定の間に固定局を移動した場合は、測定ごとに別の固定局を割り当ててください。',
  },
  'sharing.diverged': {
    en: '"{name}" went on differently in the two projects. The other copy was added switched off, because the part they share would count twice. Switch it on with a time filter that leaves that part out.',
    ja: '「{name}」は 2 つのプロジェクトで続きが異なります。共通部分が重複するため、統合元のものは無効の状態で追加しました。共通部分を時間フィルターで除いてから有効にしてください。',
  },
  'sharing.otherSendLog': {
    en: 'The two projects have different send logs called "{path}". This project’s was kept.',
    ja: '送信ログ「{path}」の内容が 2 つのプロジェクトで異なります。このプロジェクトのものを残しました。',
  },
  'sharing.otherRegions': {
    en: 'The two projects give a region different outlines, so both were kept. The other project’s came as {names}. Delete whichever you do not need.',
    ja: '2 つのプロジェクトで形が異なるエリアがあるため、両方を残しました。統合元のものは {names} です。不要なほうを削除してください。',
  },
  'sharing.differing': {
    en: 'The two projects differ in {names}. This project’s settings were kept.',
    ja: '{names}が 2 つのプロジェクトで異なります。このプロジェクトの設定を残しました。',
  },
  'sharing.tooManyCandidates': {
    en: '{count} of the other project’s candidates {count|was|were} left out, because a project holds {limit}.',
    ja: '局の候補地は {limit} 件までのため、統合元の {count} 件は追加していません。',
  },
  'sharing.notArchive': {
    en: '"{name}" is damaged or is not an exported Kagemap project. Export it again, or copy it again. Nothing was changed.',
    ja: '「{name}」は壊れているか、Kagemap で書き出したプロジェクトではありません。書き出しかコピーをやり直してください。何も変更していません。',
  },
  'sharing.damagedFile': {
    en: '"{name}" is damaged: "{path}" is missing from it or altered. Export it again, or copy it again. Nothing was changed.',
    ja: '「{name}」が壊れています: 「{path}」が欠けているか、変更されています。書き出しかコピーをやり直してください。何も変更していません。',
  },
  'sharing.unsafePath': {
    en: '"{name}" was refused, because the path "{path}" in it leaves its folder or is not safe on every system. Ask for a fresh export from Kagemap. Nothing was changed.',
    ja: '「{name}」に含まれるパス「{path}」がフォルダーの外を指しているか安全でないため、読み込みを中止しました。Kagemap で書き出し直してもらってください。何も変更していません。',
  },
  'sharing.unportableName': {
    en: '"{path}" has a name that not every system accepts. Rename or remove that file, then export again.',
    ja: '「{path}」の名前は一部の OS で使えません。名前を変更するか削除してから、書き出し直してください。',
  },
  'sharing.tooLarge': {
    en: '"{name}" holds more than {limit} MB, which is too much for one file. Copy the project’s folder instead, and give that to "kagemap merge".',
    ja: '「{name}」は {limit} MB を超えるため、1 つのファイルでは扱えません。プロジェクトのフォルダーをコピーし、「kagemap merge」に指定してください。',
  },
  'sharing.badExtension': {
    en: 'The file’s name must end in .kagepack, and "{path}" does not. Change --out.',
    ja: 'ファイル名は .kagepack で終わる必要があります (「{path}」)。--out を変更してください。',
  },
} as const satisfies Messages
