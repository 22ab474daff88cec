import type { Messages } from './Message'

export const projectMessages = {
  'error.unexpected': {
    en: 'Something went wrong inside Kagemap: {detail}. Your work is saved. Try again, and report it if it repeats.',
    ja: 'Kagemap の内部で問題が発生しました: {detail}。作業内容は保存されています。もう一度試し、繰り返す場合は報告してください。',
  },
  'error.cancelled': { en: 'Cancelled.', ja: '中止しました。' },
  'error.badCall': {
    en: 'The request "{call}" was refused: {detail}. Check the value and try again.',
    ja: '要求「{call}」を受け付けられません: {detail}。値を確認してやり直してください。',
  },
  'error.workerStopped': {
    en: 'A background calculation stopped unexpectedly ({detail}). Your work is saved. Try again.',
    ja: 'バックグラウンドの計算が予期せず停止しました ({detail})。作業内容は保存されています。もう一度試してください。',
  },
  'file.missing': {
    en: '"{path}" does not exist. Check the name and the folder.',
    ja: '「{path}」が見つかりません。名前とフォルダーを確認してください。',
  },
  'file.denied': {
    en: 'Permission to use "{path}" was denied. Close any program that has it open, or choose a place you may write to.',
    ja: '「{path}」へのアクセスが拒否されました。開いているプログラムを閉じるか、書き込める場所を選んでください。',
  },
  'file.readOnly': {
    en: '"{path}" is on a read-only drive. Unlock the drive, or work on a copy in a place you may write to.',
    ja: '「{path}」は読み取り専用のドライブにあります。書き込み禁止を解除するか、書き込める場所にコピーして使ってください。',
  },
  'file.diskFull': {
    en: 'The disk is full, so "{path}" was not written. Free some space and try again.',
    ja: 'ディスクに空きがないため「{path}」を書き込めません。空きを作ってやり直してください。',
  },
  'file.illegalName': {
    en: 'Windows does not allow the name "{name}". Avoid < > : " | ? *, a final dot or space, and device names such as CON, AUX and COM1.',
    ja: '「{name}」という名前は Windows では使えません。< > : " | ? *、末尾のピリオドや空白、CON・AUX・COM1 などのデバイス名を避けてください。',
  },
  'file.isFolder': {
    en: '"{path}" is a folder. Name a file instead.',
    ja: '「{path}」はフォルダーです。ファイルを指定してください。',
  },
  'file.notFolder': {
    en: 'A file is in the way of "{path}". Choose another name.',
    ja: '「{path}」と同じ名前のファイルがあります。別の名前を選んでください。',
  },
  'file.failed': {
    en: '"{path}" could not be read or written ({code}). Check the drive and try again.',
    ja: '「{path}」を読み書きできません ({code})。ドライブを確認してやり直してください。',
  },
  'file.outputFailed': {
    en: 'The output could not be written whole ({code}), so do not use it. If the disk is full, free some space and try again.',
    ja: '出力を最後まで書き込めませんでした ({code})。この出力は使わないでください。ディスクに空きがない場合は、空きを作ってやり直してください。',
  },
  'project.notProject': {
    en: '"{path}" is not a Kagemap project: it has no project.kagemap file. Choose the folder that holds one.',
    ja: '「{path}」は Kagemap のプロジェクトではありません (project.kagemap がありません)。このファイルを含むフォルダーを選んでください。',
  },
  'project.newerFormat': {
    en: '"{path}" uses {format} version {version}, but this Kagemap reads up to version {supported}. Update Kagemap to open it. Nothing was changed.',
    ja: '「{path}」の形式は {format} バージョン {version} ですが、この Kagemap が読めるのはバージョン {supported} までです。Kagemap を更新してください。ファイルは変更していません。',
  },
  'project.damaged': {
    en: '"{path}" is damaged: {detail}. Correct it in a text editor or restore a copy. Nothing was changed.',
    ja: '「{path}」が壊れています: {detail}。テキストエディターで修正するか、コピーから復元してください。ファイルは変更していません。',
  },
  'project.surveyDamaged': {
    en: 'The survey "{name}" is damaged: "{path}" has been cut short or changed since it was imported. Import the original file again to mend it. If the change was meant, import the changed file.',
    ja: '測定「{name}」が壊れています: インポート後に「{path}」が途中で切れたか、変更されました。元のファイルをもう一度インポートすると修復されます。意図した変更であれば、変更後のファイルをインポートしてください。',
  },
  'project.surveyMissing': {
    en: 'The survey "{name}" has lost its file: "{path}" does not exist. Import the original file again to mend it.',
    ja: '測定「{name}」のファイル「{path}」が見つかりません。元のファイルをもう一度インポートすると修復されます。',
  },
  'project.surveyMended': { en: 'Mended the survey "{name}".', ja: '測定「{name}」を修復しました。' },
  'project.surveyAccepted': {
    en: 'The changed file now counts as the original of the survey "{name}".',
    ja: '変更後のファイルを測定「{name}」の元のファイルとして扱います。',
  },
  'project.tooManyStations': {
    en: 'The project would have {count} stations, and a network may have {limit}. Split the survey by district, or leave out the stations that heard least. Nothing was changed.',
    ja: 'プロジェクトの局が {count} 局になります。ネットワークの上限は {limit} 局です。地域ごとに測定を分けるか、受信の少ない局を除いてください。何も変更していません。',
  },
  'project.folderNotEmpty': {
    en: '"{path}" already holds other files. Choose a new or empty folder for the project.',
    ja: '「{path}」には他のファイルがあります。新しいフォルダーか空のフォルダーを選んでください。',
  },
  'project.outside': {
    en: '"{path}" lies outside the project, so it was not opened. Copy the file into the project by importing it.',
    ja: '「{path}」はプロジェクトの外にあるため開けません。インポートしてプロジェクトにコピーしてください。',
  },
  'project.gone': {
    en: 'The project\'s folder "{path}" is no longer there. Plug its drive in again, or open the project where it is now.',
    ja: 'プロジェクトのフォルダー「{path}」が見つかりません。ドライブを接続し直すか、移動先のプロジェクトを開いてください。',
  },
  'project.locked': {
    en: 'Another program is saving "{path}". Wait a few seconds and try again.',
    ja: '別のプログラムが「{path}」を保存中です。数秒待ってやり直してください。',
  },
  'project.noneOpen': {
    en: 'No project is open. Open a survey file or a project first.',
    ja: 'プロジェクトが開かれていません。先に測定ファイルかプロジェクトを開いてください。',
  },
  'project.confined': {
    en: 'This server was started for one project. Restart "kagemap serve" with another project to change it.',
    ja: 'このサーバーは 1 つのプロジェクト専用に起動されています。別のプロジェクトを指定して「kagemap serve」を起動し直してください。',
  },
  'project.notListed': {
    en: 'That project is not in the list of known projects. Choose one from the list.',
    ja: 'そのプロジェクトは一覧にありません。一覧から選んでください。',
  },
  'project.held': {
    en: 'The project cannot be changed now. {reason} Stop it first.',
    ja: '今はプロジェクトを切り替えられません。{reason}先に停止してください。',
  },
  'project.stillRecording': {
    en: 'This survey is still being recorded. Stop the recording in Capture, then remove it.',
    ja: 'この測定は記録中です。記録を停止してから削除してください。',
  },
  'project.keptApart': {
    en: 'This survey goes into the new project "{name}", to keep real and simulated data apart. "{before}" is unchanged.',
    ja: '実測と模擬データを分けるため、この測定は新しいプロジェクト「{name}」に入れます。「{before}」は変更されません。',
  },
  'project.endsBeforeStart': {
    en: 'The time filter would end before it starts. Enter a start that is earlier than the end.',
    ja: '終了が開始より前になります。開始には終了より前の時刻を入力してください。',
  },
  'project.levelled': { en: 'levelled by {db} dB', ja: '{db} dB 補正済み' },
  'project.untitled': { en: 'Untitled survey', ja: '無題の測定' },
  'preferences.newerFormat': {
    en: 'Your preferences were saved by a newer Kagemap. They are left untouched, so changes last only until you quit.',
    ja: '設定は新しい Kagemap で保存されたものです。保存済みの設定は変更しないため、ここでの変更は終了するまで有効です。',
  },
} as const satisfies Messages
