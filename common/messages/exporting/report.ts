import type { Messages } from '../Message'
import { methodMessages } from './method'

export const reportMessages = {
  'report.title': { en: 'Survey report: {name}', ja: '測定レポート: {name}' },
  'report.ownTitle': { en: '{title}', ja: '{title}' },
  'report.madeBy': { en: 'Written by Kagemap {version}', ja: 'Kagemap {version} で作成' },
  'report.simulated': {
    en: 'This report rests on simulated data, not on measurements.',
    ja: 'このレポートは実測ではなく、模擬データに基づいています。',
  },
  'report.simulatedNote': { en: '{note} Simulated data.', ja: '{note} 模擬データ。' },
  'report.captionTitle': { en: '{title}.', ja: '{title}。' },
  'report.missing': {
    en: '"{title}" is left out. {reason}',
    ja: '「{title}」は作成できませんでした。{reason}',
  },

  'report.maps': { en: 'Maps', ja: 'マップ' },
  'report.model': { en: 'Model', ja: 'モデル' },
  'report.experiment': { en: 'Experiment: {name}', ja: '実験: {name}' },
  'report.learning': { en: 'Learning curve: {name}', ja: '学習曲線: {name}' },
  'report.surface': { en: 'Estimated surface', ja: '推定値のグリッド' },
  'report.simulatedSurface': { en: 'Surface (simulated data)', ja: '推定値 (模擬データ)' },
  'report.surfaceCaption': {
    en: 'The estimate in $unit and its standard deviation in dB on a WGS84 grid, for a GIS, Google Earth or a spreadsheet.',
    ja: 'WGS84 のグリッド上の推定値 ($unit) と標準偏差 (dB)。GIS、Google Earth、表計算ソフト用。',
  },
  'report.simulatedCells': { en: 'Cells (simulated data)', ja: 'セル (模擬データ)' },
  'report.cellsCaption': {
    en: 'The position, mean $level and packet count of each cell that the estimate rests on.',
    ja: '推定に用いた各セルの位置、平均 $level、パケット数。',
  },
  'report.values': { en: 'Estimated values', ja: '推定値' },
  'report.regions': { en: 'Outlines of the regions', ja: 'エリアの形状' },

  ...methodMessages,
  'report.fittedModel': { en: 'Path loss and shadowing', ja: '伝搬損失とシャドウイング' },
  'report.references': { en: 'References', ja: '参考文献' },
  'report.numbered.figure': { en: 'Figure {number}. {title}', ja: '図 {number} {title}' },
  'report.numbered.table': { en: 'Table {number}. {title}', ja: '表 {number} {title}' },

  'report.repeat': { en: 'Repeating this report', ja: 'レポートの再現' },
  'report.sizes': {
    en: 'The figures are {widthMm} mm wide with {fontPt} pt letters, and any PNGs have {dpi} dpi.',
    ja: '図の幅は {widthMm} mm、文字は {fontPt} pt、PNG は {dpi} dpi です。',
  },
  'report.repeatText': {
    en: 'With input of the same checksums, this command gives the same numbers and figures:',
    ja: 'チェックサムが同じ入力に対して、次のコマンドで同じ数値と図が得られます。',
  },
  'report.repeatCarried': {
    en: 'The inputs are in this report’s folder. Run this command there, on any computer, for the same numbers and figures:',
    ja: '入力はこのレポートのフォルダーに含まれています。どのコンピューターでも、このフォルダーで次のコマンドを実行すると同じ数値と図が得られます。',
  },

  'report.parameters': { en: 'Settings and fitted parameters', ja: '設定値と推定パラメーター' },
  'report.cellSize': { en: 'Cell size', ja: 'セルサイズ' },
  'report.cellsUsed': { en: 'Cells used', ja: '使用したセル数' },
  'report.offered': { en: 'Offered to the method', ja: '候補に含める' },
  'report.notOffered': { en: 'Not used', ja: '使用しない' },
  'report.noBins': {
    en: 'There are too few pairs of cells to bin the variogram, or to compare its models.',
    ja: 'セルの組が少ないため、経験セミバリオグラムとモデルの比較は作成できません。',
  },
  'report.binCount': { en: 'Bins', ja: '距離階級の数' },
  'report.cutoff': { en: 'Cutoff', ja: '打ち切り距離' },
  'report.halfExtent': { en: 'Half the largest distance', ja: '最大距離の半分' },
  'report.fixedModel': { en: 'Variogram model, set by hand', ja: 'セミバリオグラムモデル (手動設定)' },
  'report.slope': { en: 'Slope', ja: '傾き' },
  'report.scale': { en: 'Scale', ja: '係数' },
  'report.exponent': { en: 'Exponent', ja: '指数' },
  'report.practicalRange': { en: 'Practical range', ja: '実用レンジ' },
  'report.neighbours': { en: 'Neighbours', ja: '近傍セル数' },
  'report.allCells': { en: 'All cells', ja: 'すべてのセル' },
  'report.fitsNote': {
    en: 'Sill in dB² and range in m, except that they are the scale and exponent of the power model, and the sill is the slope of the linear one.',
    ja: 'シルの単位は dB²、レンジは m。ただし、べき乗モデルでは係数と指数、線形モデルのシルは傾きを表す。',
  },

  'report.column.parameter': { en: 'Parameter', ja: '項目' },
  'report.column.value': { en: 'Value', ja: '値' },
  'report.column.unit': { en: 'Unit', ja: '単位' },
  'report.column.east': { en: 'East of the station (m)', ja: '固定局から東へ (m)' },
  'report.column.north': { en: 'North of the station (m)', ja: '固定局から北へ (m)' },
  'report.column.nearest': { en: 'Nearest cell (m)', ja: '最寄りのセルまで (m)' },
  'report.column.lag': { en: 'Mean distance (m)', ja: '平均距離 (m)' },
  'report.column.pairs': { en: 'Pairs', ja: '組の数' },
  'report.column.model': { en: 'Variogram model', ja: 'セミバリオグラムモデル' },
  'report.column.nugget': { en: 'Nugget (dB²)', ja: 'ナゲット (dB²)' },
  'report.column.misfit': { en: 'RMS misfit (dB²)', ja: '残差の RMS (dB²)' },
  'report.column.input': { en: 'Input', ja: '入力' },
  'report.column.bytes': { en: 'Bytes', ja: 'バイト数' },
  'report.column.sha256': { en: 'SHA-256', ja: 'SHA-256' },
} as const satisfies Messages
