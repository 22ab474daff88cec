import type { Messages } from '../Message'

export const exportingMessages = {
  'exporting.wrote': { en: 'Wrote {path}', ja: '{path} に書き出しました' },
  'exporting.unknownExtension': {
    en: 'Cannot tell the format of {path}. End its name in one of: {formats}.',
    ja: '{path} の形式が分かりません。拡張子を次のいずれかにしてください: {formats}',
  },
  'exporting.layerNeedsFigure': {
    en: 'A {format} file always holds the estimate and its standard deviation. Leave out --layer, or write a png, svg or pdf.',
    ja: '{format} ファイルには常に推定値と標準偏差が入ります。--layer を外すか、png、svg、pdf に書き出してください。',
  },
  'exporting.outIsInput': {
    en: '{path} is an input and would be overwritten. Give --out another name.',
    ja: '{path} は入力ファイルのため上書きできません。--out に別の名前を指定してください。',
  },
  'exporting.foreignIndex': {
    en: '{path} is not a Kagemap report and would be overwritten. Choose another folder.',
    ja: '{path} は Kagemap のレポートではないため上書きできません。別のフォルダーを選んでください。',
  },
  'exporting.tooManyPixels': {
    en: 'A PNG of {width} × {height} pixels is too large. Lower the width or the dpi.',
    ja: '{width} × {height} ピクセルの PNG は大きすぎます。幅か dpi を下げてください。',
  },
  'exporting.gone': {
    en: 'That is no longer among the results. Choose it again from the list.',
    ja: 'その項目は結果に含まれなくなりました。一覧から選び直してください。',
  },
  'exporting.computing': { en: 'Computing: {title}', ja: '計算しています: {title}' },
  'exporting.drawing': { en: 'Drawing the preview', ja: 'プレビューを描画しています' },
  'exporting.saving': { en: 'Preparing the file', ja: 'ファイルを準備しています' },
  'exporting.writingReport': { en: 'Writing the report', ja: 'レポートを作成しています' },
  'exporting.firstRows': {
    en: 'The first {shown} of {rows} rows. The files hold them all.',
    ja: '{rows} 行中、先頭の {shown} 行です。ファイルには全行が入ります。',
  },

  'exporting.contents': { en: 'Figures and tables', ja: '図と表' },
  'exporting.report.full': { en: 'Write the full report', ja: 'レポートをすべて書き出す' },
  'exporting.reportHint.full': {
    en: 'Every figure, table and surface, in every format.',
    ja: 'すべての図・表・推定値を、全形式で書き出します。',
  },
  'exporting.report.paper': { en: 'Write the report for a paper', ja: '論文用レポートを書き出す' },
  'exporting.reportHint.paper': {
    en: 'The method and about a dozen figures and tables, as PDF and LaTeX.',
    ja: '手法の説明と十数点の図表を、PDF と LaTeX で書き出します。',
  },
  'exporting.withInputs': {
    en: 'Include the surveys, so others can repeat it',
    ja: '再現用に測定データを含める',
  },
  'exporting.edit': { en: 'Labels and limits', ja: 'ラベルと表示範囲' },
  'exporting.label.x': { en: 'Horizontal axis', ja: '横軸' },
  'exporting.label.y': { en: 'Vertical axis', ja: '縦軸' },
  'exporting.label.bar': { en: 'Colour bar', ja: 'カラーバー' },
  'exporting.label.key': { en: 'Key entry {number}', ja: '凡例 {number}' },
  'exporting.limit.x.low': { en: 'Left', ja: '左端' },
  'exporting.limit.x.high': { en: 'Right', ja: '右端' },
  'exporting.limit.y.low': { en: 'Bottom', ja: '下端' },
  'exporting.limit.y.high': { en: 'Top', ja: '上端' },
  'exporting.cropHint': {
    en: 'The edges are in metres east and north of the station, or of a network’s middle. They crop every map.',
    ja: '端の位置は、固定局 (複数局では中心) から東・北への距離です。すべてのマップに適用されます。',
  },
  'exporting.resetEdits': { en: 'Reset', ja: '元に戻す' },
  'exporting.badLimits': {
    en: 'The limits of the {axis} axis are not used. Make the first lower than the second, and above 0 on a logarithmic axis.',
    ja: '{axis} 軸の範囲は適用していません。下限を上限より小さく、対数軸では 0 より大きくしてください。',
  },
  'exporting.badCrop': {
    en: 'The crop leaves nothing along {axis}, so it is not used. Put west before east, and south before north.',
    ja: '{axis} 方向の範囲が空になるため適用していません。左端を右端より、下端を上端より小さくしてください。',
  },
  'exporting.noSuchItem': {
    en: 'This survey has no figure or table named "{name}". "kagemap figure --list SURVEY" names those that it has.',
    ja: 'この測定に「{name}」という名前の図表はありません。"kagemap figure --list SURVEY" で名前を確認できます。',
  },
  'exporting.otherFormat': {
    en: '"{name}" cannot be written as {format}. End the name of --out in one of: {formats}.',
    ja: '「{name}」は {format} では書き出せません。--out の拡張子を次のいずれかにしてください: {formats}',
  },
  'exporting.noSuchLabel': {
    en: 'This figure has no label "{label}". It has: {labels}.',
    ja: 'この図にラベル「{label}」はありません。指定できるのは次のものです: {labels}',
  },
  'exporting.notEditable': {
    en: '{flag} does not apply to "{name}". A chart takes --x-limits and --y-limits, a map --crop, and both --label.',
    ja: '{flag} は「{name}」には使えません。グラフには --x-limits と --y-limits、マップには --crop、どちらにも --label を使えます。',
  },
  'exporting.expectedLimits': {
    en: '{form}, each lower limit below its upper one. Leave a number out to have it chosen',
    ja: '{form} (下限は上限より小さくします。省いた値は自動で決まります)',
  },
  'exporting.expectedLabel': {
    en: 'x=TEXT, y=TEXT, bar=TEXT, or an entry of the key as OLD=NEW, of up to {most} characters',
    ja: 'x=文字列、y=文字列、bar=文字列、または凡例の項目を 旧=新 の形で ({most} 文字まで)',
  },
  'exporting.working': { en: 'Computing…', ja: '計算中…' },
  'exporting.kind.figure': { en: 'Figure', ja: '図' },
  'exporting.kind.table': { en: 'Table', ja: '表' },
  'exporting.kind.data': { en: 'Data', ja: 'データ' },
  'exporting.noPreview': {
    en: 'This is data for other programs. Choose a format to save it in.',
    ja: '他のソフトで使うデータです。形式を選んで保存してください。',
  },
  'exporting.preview': { en: 'Preview', ja: 'プレビュー' },
  'exporting.options': { en: 'Export options', ja: '書き出しの設定' },
  'exporting.save': { en: 'Save as', ja: '保存' },
  'exporting.saveAs': { en: 'Save as {format}', ja: '{format} で保存' },
  'exporting.size': { en: 'Size', ja: 'サイズ' },
  'exporting.preset.one-column': { en: 'One column', ja: '1 段幅' },
  'exporting.preset.two-column': { en: 'Two columns', ja: '2 段幅' },
  'exporting.preset.slide': { en: 'Slide', ja: 'スライド' },
  'exporting.width': { en: 'Width', ja: '幅' },
  'exporting.fontSize': { en: 'Letters', ja: '文字' },
  'exporting.dpi': { en: 'PNG', ja: 'PNG' },
  'exporting.style': { en: 'Style', ja: 'スタイル' },
  'exporting.language': { en: 'Language of figures and tables', ja: '図と表の言語' },
  'exporting.windowLanguage': { en: 'Same as the window', ja: '画面と同じ' },
  'exporting.coordinates': { en: 'Latitude and longitude on maps', ja: 'マップに緯度・経度の目盛り' },
  'exporting.contours': { en: 'Contours on maps', ja: 'マップに等値線' },
  'exporting.basemap': { en: 'Under maps', ja: 'マップの背景' },
  'exporting.basemap.none': { en: 'Nothing', ja: 'なし' },
  'exporting.basemap.tiles': { en: 'Basemap', ja: '背景地図' },
  'exporting.basemap.plan': { en: 'Site plan', ja: '構内図' },
  'exporting.basemap.relief': { en: 'Terrain relief', ja: '地形の陰影' },
  'exporting.greyscale': { en: 'Greyscale', ja: 'グレースケール' },
  'exporting.outlineText': { en: 'SVG text as outlines', ja: 'SVG の文字をアウトライン化' },
  'exporting.coloursHint': {
    en: 'Maps take their colours and range from Analyse › Map.',
    ja: 'マップの配色と範囲は「解析 › マップ」の設定に従います。',
  },
  'exporting.printSize': { en: 'Actual size', ja: '原寸で表示' },
  'exporting.dimensions': {
    en: '{widthMm} × {heightMm} mm, or {width} × {height} pixels',
    ja: '{widthMm} × {heightMm} mm ({width} × {height} ピクセル)',
  },
  'exporting.view': { en: 'Current map view', ja: '現在のマップ表示' },
  'exporting.viewHint': {
    en: 'Pan, zoom and tilt the map as you want it. The PNG shows it with its legend and credits.',
    ja: 'マップを移動・拡大・傾けて構図を決めてください。凡例とクレジット付きの PNG になります。',
  },
  'exporting.viewReduced': {
    en: 'The graphics card can draw the map only {width} pixels wide, so it is less sharp than its legend. Lower the width or the dpi.',
    ja: 'グラフィックカードの上限により、マップ部分は幅 {width} ピクセルで描画しました。鮮明にするには幅か dpi を下げてください。',
  },
  'exporting.viewIncomplete': {
    en: 'Some map tiles had not arrived. Save again once they have, or choose another basemap.',
    ja: '一部の地図タイルを読み込めていません。読み込み後に保存し直すか、別の背景地図を選んでください。',
  },
  'exporting.viewLost': {
    en: 'The map could not be drawn at that size. Lower the width or the dpi, and save again.',
    ja: 'そのサイズではマップを描画できませんでした。幅か dpi を下げて保存し直してください。',
  },
} as const satisfies Messages
